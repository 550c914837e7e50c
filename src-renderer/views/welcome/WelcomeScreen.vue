<script setup lang="ts">
import { FilePlus, FolderOpen, Settings, Upload } from '@lucide/vue'
import { NButton } from 'naive-ui'
import icon from '../../../resources/icons/icon.svg'
import type { AppState } from '../../../src-shared/api/state'
import IconButton from '../../components/IconButton.vue'
import { useCommands } from '../../composables/use-commands'
import PresetGallery from './PresetGallery.vue'
import RecentProjects from './RecentProjects.vue'

defineProps<{ state: AppState }>()
const perform = useCommands()

const ACTIONS = [
  { command: 'newProject', label: 'New project', icon: FilePlus },
  { command: 'openProject', label: 'Open project', icon: FolderOpen },
  { command: 'importStudy', label: 'Import a study file', icon: Upload }
] as const
</script>

<template>
  <div class="welcome">
    <aside>
      <h1><img :src="icon" alt="" width="32" height="32" /> RelayLab</h1>
      <p class="muted">Resource allocation in relay-aided OFDM(A)</p>
      <NButton v-for="action in ACTIONS" :key="action.command" class="action" @click="perform(action.command)">
        <template #icon><component :is="action.icon" :size="16" /></template>
        {{ action.label }}
      </NButton>
      <RecentProjects :recent="state.recent" />
      <footer class="muted">
        Version {{ state.version }}
        <IconButton :icon="Settings" label="Preferences" @click="perform('preferences')" />
      </footer>
    </aside>
    <main>
      <h2>Start from a published experiment</h2>
      <p class="muted">Pick one and press Run. RelayLab makes a project for it, and saves as you go.</p>
      <PresetGallery />
    </main>
  </div>
</template>

<style scoped>
.welcome {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 280px minmax(0, 1fr);
  min-height: 0;
}

aside {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 20px 16px 6px;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

h1 {
  display: flex;
  align-items: center;
  gap: 10px;
  margin: 0;
  font-size: 22px;
}

p {
  margin: 0 0 14px;
}

.action {
  flex: none;
  justify-content: flex-start;
}

footer {
  display: flex;
  align-items: center;
  justify-content: space-between;
  font-size: 12px;
}

main {
  padding: 22px 28px;
  overflow: auto;
}

h2 {
  margin: 0;
  font-size: 20px;
}
</style>
