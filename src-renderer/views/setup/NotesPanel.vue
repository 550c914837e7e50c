<script setup lang="ts">
import { NInput } from 'naive-ui'
import { onBeforeUnmount, ref } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'
import { useEditor } from './editor'
import SetupPanel from './SetupPanel.vue'

const PAUSE_MS = 400

const props = defineProps<{ entry: StudyEntry }>()
const { readOnly } = useEditor()
const attempt = useAction()

// Notes go round the draft, so that discarding an invalid edit never takes them along.
const notes = ref(props.entry.study.notes)
let timer: ReturnType<typeof setTimeout> | undefined

function type(text: string): void {
  notes.value = text
  clearTimeout(timer)
  timer = setTimeout(save, PAUSE_MS)
}

function save(): void {
  if (timer === undefined) return
  clearTimeout(timer)
  timer = undefined
  void attempt(() => api.updateStudy({ id: props.entry.id, changes: { notes: notes.value } }))
}

onBeforeUnmount(save)
</script>

<template>
  <SetupPanel title="Notes">
    <NInput
      type="textarea"
      size="small"
      placeholder="Why this study, and what it showed"
      :value="notes"
      :readonly="readOnly"
      :maxlength="100_000"
      :rows="4"
      :input-props="{ 'aria-label': 'Notes' }"
      @update:value="type"
      @blur="save"
    />
  </SetupPanel>
</template>
