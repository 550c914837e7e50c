<script setup lang="ts">
import { Download, Ellipsis } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { causeOf } from '../../../src-shared/errors'
import { systemOf } from '../../../src-shared/systems/registry'
import { api } from '../../bridge/api'
import ActionMenu from '../../components/ActionMenu.vue'
import IconButton from '../../components/IconButton.vue'
import NameDialog from '../../components/NameDialog.vue'
import { useCommands } from '../../composables/use-commands'
import { useShell } from '../../stores/shell'
import { useStudyMenu } from '../shell/use-study-menu'
import RunControls from './RunControls.vue'

const props = defineProps<{ entry: StudyEntry }>()
const shell = useShell()
const perform = useCommands()
const groups = useStudyMenu()

const subtitle = computed(() => {
  const { name, system, notes } = props.entry.study
  const { label, paper } = systemOf(system)
  return [name === label ? `${paper.authors}, ${paper.year}` : label, notes.trim().split('\n', 1)[0].slice(0, 300)]
    .filter(Boolean)
    .join(' · ')
})

async function rename(name: string): Promise<string | undefined> {
  try {
    await api.updateStudy({ id: props.entry.id, changes: { name } })
    shell.close('rename')
    return undefined
  } catch (error) {
    return causeOf(error)
  }
}
</script>

<template>
  <header>
    <div class="titles">
      <div class="title">
        <h1 class="one-line" :title="entry.study.name">{{ entry.study.name }}</h1>
        <ActionMenu v-slot="{ trigger }" :groups="groups">
          <IconButton v-bind="trigger" :icon="Ellipsis" label="Study menu" />
        </ActionMenu>
      </div>
      <div class="subtitle muted one-line" :title="subtitle">{{ subtitle }}</div>
    </div>
    <RunControls :entry="entry" />
    <NButton @click="perform('exportReport')">
      <template #icon><Download :size="16" /></template>
      Export
    </NButton>
  </header>
  <NameDialog
    v-if="shell.dialog === 'rename'"
    title="Rename the study"
    verb="Rename"
    :suggested="entry.study.name"
    :submit="rename"
    @cancel="shell.dialog = null"
  />
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 8px 16px 2px;
  background: var(--surface);
}

.titles {
  flex: 1;
  min-width: 0;
  margin-right: 16px;
}

.title {
  display: flex;
  align-items: center;
  gap: 6px;
}

h1 {
  margin: 0;
  font-size: 17px;
}

.subtitle {
  font-size: 12px;
}
</style>
