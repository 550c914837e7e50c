<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { ProjectState } from '../../../src-shared/api/state'
import NoticeBar from '../../components/NoticeBar.vue'
import { useCommands } from '../../composables/use-commands'
import { useWorkbench } from '../../stores/workbench'
import FigureList from '../figures/FigureList.vue'
import FigureScreen from '../figures/FigureScreen.vue'
import StudyScreen from '../study/StudyScreen.vue'
import PresetGallery from '../welcome/PresetGallery.vue'
import ProjectMenu from './ProjectMenu.vue'
import StudyList from './StudyList.vue'

defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const perform = useCommands()
</script>

<template>
  <NoticeBar v-if="project.readOnly" tone="warning">
    This project is read-only. You can look and export; to edit or run, save a copy and open that.
    <template #actions><NButton size="small" @click="perform('saveCopy')">Save a copy</NButton></template>
  </NoticeBar>
  <div class="project">
    <aside>
      <ProjectMenu :project="project" />
      <StudyList :project><FigureList :project /></StudyList>
    </aside>
    <FigureScreen v-if="workbench.shownFigure" :key="workbench.shownFigure.id" :figure="workbench.shownFigure" />
    <StudyScreen v-else-if="workbench.selected" :key="workbench.selected.id" :entry="workbench.selected" />
    <main v-else class="empty">
      <h1>Add a study to this project</h1>
      <PresetGallery />
    </main>
  </div>
</template>

<style scoped>
.project {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / 232px minmax(0, 1fr);
  min-height: 0;
}

aside {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.empty {
  padding: 16px 24px;
  overflow: auto;
}

h1 {
  margin: 0 0 12px;
  font-size: 18px;
}
</style>
