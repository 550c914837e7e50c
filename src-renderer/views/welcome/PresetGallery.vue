<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { useId } from 'vue'
import { PUBLISHED_FIGURES } from '../../../src-shared/papers/figures'
import { presetsOf } from '../../../src-shared/papers/presets'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'
import { isOverDraws, openPublishedFigure } from './open-published-figure'
import PresetCard from './PresetCard.vue'

const emit = defineEmits<{ added: [] }>()
const attempt = useAction()
let isAdding = false

const papers = SYSTEMS.map((system) => ({
  ...system,
  figures: PUBLISHED_FIGURES.filter((figure) => figure.system === system.id),
  presets: presetsOf(system).filter(({ isForClaims }) => !isForClaims),
  forClaims: presetsOf(system).filter(({ isForClaims }) => isForClaims)
}))

/** A double click adds one study. */
async function add(click: MouseEvent, request: () => Promise<string>): Promise<void> {
  if (isAdding || click.detail > 1) return
  isAdding = true
  if (await attempt(request)) emit('added')
  isAdding = false
}

const addPreset = (click: MouseEvent, preset: string): Promise<void> => add(click, () => api.addPreset({ preset }))

const anchor = useId()
const jumpTo = (system: string): void => document.getElementById(anchor + system)?.scrollIntoView()
</script>

<template>
  <nav aria-label="Systems">
    <NButton v-for="{ id, label } in papers" :key="id" size="tiny" round secondary @click="jumpTo(id)">{{
      label
    }}</NButton>
  </nav>
  <section
    v-for="{ id, label, paper, figures, presets, forClaims } in papers"
    :id="anchor + id"
    :key="id"
    :aria-label="label"
  >
    <header>
      <div>
        <h3>{{ label }}</h3>
        <small class="muted">
          {{ paper.authors }} ({{ paper.year }}), <cite>{{ paper.title }}</cite>
        </small>
      </div>
      <NButton
        size="small"
        quaternary
        type="primary"
        :aria-label="`Blank study: ${label}`"
        @click="add($event, () => api.addStudy({ system: id }))"
      >
        <template #icon><Plus :size="16" /></template>
        Blank study
      </NButton>
    </header>
    <div class="figures" role="group" :aria-label="`Published figures: ${label}`">
      <small class="muted">The paper’s figures</small>
      <NButton
        v-for="figure in figures"
        :key="figure.number"
        size="tiny"
        secondary
        :title="isOverDraws(figure.recipe) ? `${figure.title}. Opening it starts a run.` : figure.title"
        @click="add($event, () => openPublishedFigure(figure))"
        >Fig. {{ figure.number }}</NButton
      >
    </div>
    <div class="cards">
      <PresetCard v-for="preset in presets" :key="preset.id" :preset @click="addPreset($event, preset.id)" />
    </div>
    <details v-if="forClaims.length > 0">
      <summary class="muted">More presets behind the figures and claims</summary>
      <div class="cards">
        <PresetCard v-for="preset in forClaims" :key="preset.id" :preset @click="addPreset($event, preset.id)" />
      </div>
    </details>
  </section>
</template>

<style scoped>
nav {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  padding: 3px 0;
}

section {
  padding-top: 18px;
}

header {
  display: flex;
  justify-content: space-between;
  gap: 16px;
  margin-bottom: 8px;
}

h3 {
  margin: 0;
  font-size: 15px;
}

small {
  font-size: 12px;
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 10px;
}

.figures {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
  margin-bottom: 10px;
}

summary {
  padding: 8px 0;
  font-size: 12px;
  cursor: pointer;
}
</style>
