<script setup lang="ts">
import { Check, ChevronDown, Lock } from '@lucide/vue'
import { computed } from 'vue'
import type { ProjectState } from '../../../src-shared/api/state'
import { api } from '../../bridge/api'
import ActionMenu from '../../components/ActionMenu.vue'
import { useAction } from '../../composables/use-action'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import CompactDialog from './CompactDialog.vue'
import { useMenuItem } from './use-menu-item'

const MOST_RECENT = 6

const props = defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const shell = useShell()
const item = useMenuItem()
const attempt = useAction()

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
  <CompactDialog v-if="shell.dialog === 'compact'" @close="shell.close('compact')" />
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
