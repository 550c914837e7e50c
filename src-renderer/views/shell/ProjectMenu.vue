<script setup lang="ts">
import { Check, ChevronDown, Lock } from '@lucide/vue'
import { NButton, useMessage } from 'naive-ui'
import { computed, ref } from 'vue'
import type { ProjectState } from '../../../src-shared/api/state'
import { formatNumber } from '../../../src-shared/format'
import { api } from '../../bridge/api'
import ActionMenu from '../../components/ActionMenu.vue'
import AppDialog from '../../components/AppDialog.vue'
import { useAction } from '../../composables/use-action'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import { useMenuItem } from './use-menu-item'

const MOST_RECENT = 6

const props = defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const shell = useShell()
const item = useMenuItem()
const attempt = useAction()
const message = useMessage()
const isCompacting = ref(false)

const groups = computed(() => [
  [item('New project…', 'newProject'), item('Open project…', 'openProject')],
  (workbench.state?.recent ?? [])
    .filter(({ path, exists }) => exists && path !== props.project.path)
    .slice(0, MOST_RECENT)
    .map(({ name, path }) => ({ label: `Open “${name}”`, action: () => attempt(() => api.openRecent({ path })) })),
  [
    item('Import a study file…', 'importStudy', props.project.readOnly),
    item('Save a copy…', 'saveCopy'),
    { label: 'Compact…', disabled: props.project.readOnly, action: () => (shell.dialog = 'compact') }
  ],
  [item('Preferences…', 'preferences'), item('Close project', 'closeProject')]
])

async function compact(): Promise<void> {
  isCompacting.value = true
  const bytes = await attempt(() => api.compactProject({}))
  isCompacting.value = false
  shell.close('compact')
  if (bytes === undefined) return
  shell.deleted = []
  message.success(bytes > 0 ? `Freed ${formatNumber(bytes / 1e6, 2)} MB.` : 'The project was already compact.')
}
</script>

<template>
  <ActionMenu v-slot="{ trigger }" :groups="groups">
    <button
      v-bind="trigger"
      class="plain-button project"
      :aria-label="`Project menu: ${project.name}`"
      :title="project.path"
    >
      <strong class="one-line">{{ project.name }}</strong>
      <ChevronDown :size="16" />
      <small v-if="project.readOnly" class="muted"><Lock :size="12" /> Read-only</small>
      <small v-else class="muted"><Check :size="12" /> Saves automatically</small>
    </button>
  </ActionMenu>
  <AppDialog v-bind="shell.dialogProps('compact')" title="Compact the project?">
    This removes deleted studies, results of settings that no study has any more, and imported channels that no study
    uses. It cannot be undone.
    <template #actions>
      <NButton @click="shell.dialog = null">Cancel</NButton>
      <NButton type="error" :loading="isCompacting" @click="compact">Compact</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.project {
  display: grid;
  flex: none;
  grid-template-columns: minmax(0, 1fr) auto;
  align-items: center;
  margin: 6px 8px;
  padding: 4px 8px;
  column-gap: 6px;
}

small {
  display: flex;
  align-items: center;
  gap: 4px;
  font-size: 12px;
}
</style>
