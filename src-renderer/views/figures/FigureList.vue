<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { ProjectState } from '../../../src-shared/api/state'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'

const { project } = defineProps<{ project: ProjectState }>()
const workbench = useWorkbench()
const attempt = useAction()
const list = useTemplateRef('list')

/** The list is one stop for Tab, and the arrow keys move within it. */
const tabStop = computed(() => (workbench.shownFigure ?? project.figures.at(0))?.id)
const show = (id: string): Promise<void> => attempt(() => workbench.showFigure(id))

async function step(event: KeyboardEvent, from: number): Promise<void> {
  const last = project.figures.length - 1
  const to = { ArrowUp: Math.max(0, from - 1), ArrowDown: Math.min(last, from + 1), Home: 0, End: last }[event.key]
  if (to === undefined) return
  event.preventDefault()
  list.value?.querySelectorAll('button')[to].focus()
  await show(project.figures[to].id)
}
</script>

<template>
  <section v-if="project.figures.length > 0" class="figures">
    <h2 class="muted">Figures</h2>
    <nav ref="list" aria-label="Figures">
      <button
        v-for="({ id, name }, index) in project.figures"
        :key="id"
        class="plain-button"
        :aria-current="id === workbench.shownFigure?.id"
        :tabindex="id === tabStop ? 0 : -1"
        :title="name"
        @click="show(id)"
        @keydown="step($event, index)"
      >
        <ChartSpline :size="14" class="muted" />
        <span class="one-line">{{ name }}</span>
      </button>
    </nav>
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 34%;
  border-top: 1px solid var(--border);
}

h2 {
  margin: 0;
  padding: 8px 16px 4px;
  font-size: 13px;
}

nav {
  padding: 0 8px 6px;
  overflow: auto;
}

button {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 6px;
  width: 100%;
  padding: 4px 8px;
  font-size: 13px;
}

button[aria-current='true'] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
