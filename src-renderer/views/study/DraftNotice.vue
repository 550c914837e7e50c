<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import NoticeBar from '../../components/NoticeBar.vue'
import { useDrafts, type StudyPart } from '../../stores/drafts'
import { scrollToFault } from '../setup/editor'
import { fieldLabel } from '../setup/fields/field-label'
import { tabOf } from './tabs'

const props = defineProps<{ entry: StudyEntry; part: StudyPart }>()
defineEmits<{ show: [] }>()
const draft = useDrafts().of(props.entry.id, props.part)

const isOnForm = computed(() => tabOf(props.entry) === 'setup')
const fault = computed(() => {
  if (!draft.issue.value) return null
  const { field, message } = draft.issue.value
  const label = fieldLabel({ ...props.entry.study, ...draft.changes.value }, field)
  return label ? `${label}: ${message}` : message
})
</script>

<template>
  <NoticeBar v-if="fault" tone="danger">
    <strong v-if="part !== 'setup'">The {{ part }} are not saved yet.</strong>
    <strong v-else>{{ isOnForm ? 'Not saved yet.' : 'This tab shows the study without your unsaved edits.' }}</strong>
    {{ fault }}
    <template #actions>
      <NButton v-if="part !== 'setup'" size="small" @click="draft.isSaved()">Try again</NButton>
      <NButton v-else-if="isOnForm" size="small" @click="scrollToFault">Show</NButton>
      <NButton v-else size="small" @click="$emit('show')">Go to the set-up</NButton>
      <NButton size="small" @click="draft.discard()">Discard edits</NButton>
    </template>
  </NoticeBar>
</template>
