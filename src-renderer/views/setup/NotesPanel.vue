<script setup lang="ts">
import { NInput } from 'naive-ui'
import type { StudyEntry } from '../../../src-shared/api/state'
import { useDrafts } from '../../stores/drafts'
import { useEditor } from './editor'
import SetupPanel from './SetupPanel.vue'

const props = defineProps<{ entry: StudyEntry }>()
const { readOnly } = useEditor()
const draft = useDrafts().of(props.entry.id, 'notes')
</script>

<template>
  <SetupPanel title="Notes">
    <NInput
      type="textarea"
      size="small"
      placeholder="Why this study, and what it showed"
      :value="draft.changes.value.notes ?? entry.study.notes"
      :readonly="readOnly"
      :maxlength="100_000"
      :rows="4"
      :input-props="{ 'aria-label': 'Notes' }"
      @update:value="draft.type({ notes: $event })"
      @blur="draft.isSaved()"
    />
  </SetupPanel>
</template>
