<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { onBeforeUnmount } from 'vue'
import { useDrafts } from '../../stores/drafts'

const props = defineProps<{ studyId: string }>()
const draft = useDrafts().of(props.studyId)

function onKey(event: KeyboardEvent): void {
  if (event.key.toLowerCase() !== 'z' || !(event.ctrlKey || event.metaKey) || event.altKey) return
  // A field undoes its own typing.
  if (event.target instanceof Element && event.target.closest('input, textarea, [role=dialog]')) return
  event.preventDefault()
  if (event.shiftKey) draft.redo()
  else draft.undo()
}

addEventListener('keydown', onKey)
onBeforeUnmount(() => removeEventListener('keydown', onKey))
</script>

<template>
  <NButton size="small" quaternary aria-label="Undo edit" :disabled="draft.past.length === 0" @click="draft.undo()">
    <template #icon><Undo2 :size="15" /></template>
    Undo
  </NButton>
  <NButton size="small" quaternary aria-label="Redo edit" :disabled="draft.future.length === 0" @click="draft.redo()">
    <template #icon><Redo2 :size="15" /></template>
    Redo
  </NButton>
</template>
