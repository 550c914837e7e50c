<script setup lang="ts">
import { Plus, Settings, X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { ProjectState } from '../../../src-shared/api/state'
import IconButton from '../../components/IconButton.vue'
import { useCommands } from '../../composables/use-commands'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import { isActive } from '../study/run-status'
import StudyListItem from './StudyListItem.vue'

defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const shell = useShell()
const perform = useCommands()

const isBusy = computed(() => Object.values(workbench.progress).some(isActive))
const lastDeleted = computed(() => shell.deleted.at(-1))
</script>

<template>
  <div class="heading">
    <h2 class="muted">Studies</h2>
    <NButton size="small" quaternary type="primary" :disabled="project.readOnly" @click="perform('newStudy')">
      <template #icon><Plus :size="16" /></template>
      New study
    </NButton>
  </div>
  <nav aria-label="Studies">
    <StudyListItem v-for="entry in project.studies" :key="entry.id" :entry="entry" />
  </nav>
  <div v-if="lastDeleted" class="deleted" role="status">
    <span class="one-line" :title="lastDeleted.name">Deleted “{{ lastDeleted.name }}”</span>
    <NButton size="small" text type="primary" @click="perform('undoDelete')">Undo</NButton>
    <IconButton :icon="X" label="Dismiss" @click="shell.deleted = []" />
  </div>
  <div class="footer">
    <NButton v-if="project.studies.length > 1" size="small" :disabled="project.readOnly" @click="perform('runAll')">
      Run all
    </NButton>
    <NButton v-if="isBusy && project.studies.length > 1" size="small" @click="perform('cancelAll')">Stop all</NButton>
    <IconButton class="last" :icon="Settings" label="Preferences" @click="perform('preferences')" />
  </div>
</template>

<style scoped>
.heading,
.footer,
.deleted {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 6px 8px 6px 16px;
}

.heading {
  justify-content: space-between;
  border-top: 1px solid var(--border);
}

h2 {
  margin: 0;
  font-size: 13px;
}

nav {
  flex: 1;
  padding: 0 8px;
  overflow: auto;
}

.deleted {
  background: var(--accent-soft);
  font-size: 13px;
}

.deleted span {
  flex: 1;
}

.footer {
  border-top: 1px solid var(--border);
}

.last {
  margin-left: auto;
}
</style>
