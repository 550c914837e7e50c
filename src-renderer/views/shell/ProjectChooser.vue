<script setup lang="ts">
import type { ProjectChoice } from '../../../src-shared/api/browser-host'
import AppDialog from '../../components/AppDialog.vue'
import NameDialog from '../../components/NameDialog.vue'
import { useShell } from '../../stores/shell'

const props = defineProps<{ choice: ProjectChoice }>()
const emit = defineEmits<{ answer: [name: string | null] }>()
const shell = useShell()

function submit(name: string): string | undefined {
  const taken = props.choice.existing.find((other) => other.toLowerCase() === name.toLowerCase())
  if (taken) return `this folder already has a project called “${taken}”`
  emit('answer', name)
  return undefined
}
</script>

<template>
  <AppDialog
    v-if="choice.purpose === 'open'"
    show
    :title="shell.isCopyingStudy ? 'Copy the study to' : 'Open project'"
    @update:show="emit('answer', null)"
  >
    <button v-for="name in choice.existing" :key="name" class="plain-button one-line" @click="emit('answer', name)">
      {{ name }}
    </button>
    <p class="muted">
      {{ choice.existing.length > 0 ? 'These are the projects' : 'There is no project' }} in {{ choice.folder }}.
      <template v-if="!shell.isCopyingStudy"
        >To open one elsewhere, start RelayLab with <code>relaylab serve FILE</code>.</template
      >
    </p>
  </AppDialog>
  <NameDialog
    v-else
    :title="choice.purpose === 'create' ? 'New project' : 'Save a copy'"
    :verb="choice.purpose === 'create' ? 'Create' : 'Save'"
    :suggested="choice.suggested"
    :submit="submit"
    @cancel="emit('answer', null)"
  >
    <p class="muted">The file goes in {{ choice.folder }}.</p>
  </NameDialog>
</template>

<style scoped>
.plain-button {
  display: block;
  width: 100%;
  padding: 6px 10px;
}

p {
  margin: 8px 0 0;
  font-size: 13px;
  overflow-wrap: anywhere;
}
</style>
