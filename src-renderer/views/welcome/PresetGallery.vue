<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { useId } from 'vue'
import { plural } from '../../../src-shared/format'
import type { Preset } from '../../../src-shared/papers/preset'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { axisValues } from '../../../src-shared/study/sweep'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { api } from '../../bridge/api'
import { useAction } from '../../composables/use-action'

const emit = defineEmits<{ added: [] }>()
const attempt = useAction()
let isAdding = false

function cardOf({ id, summary }: Preset): { id: string; name: string; summary: string; size: string } {
  const { name, sweep, schemes, realizations } = presetStudy(id)
  const points = sweep.reduce((product, axis) => product * axisValues(axis).length, 1)
  const size = [plural(points, 'point'), plural(schemes.length, 'scheme'), plural(realizations, 'draw')].join(' × ')
  return { id, name, summary, size }
}

const papers = SYSTEMS.map((system) => ({ ...system, cards: presetsOf(system).map(cardOf) }))

/** A double click adds one study. */
async function add(click: MouseEvent, request: () => Promise<string>): Promise<void> {
  if (isAdding || click.detail > 1) return
  isAdding = true
  if (await attempt(request)) emit('added')
  isAdding = false
}

const anchor = useId()
const jumpTo = (system: string): void => document.getElementById(anchor + system)?.scrollIntoView()
</script>

<template>
  <nav aria-label="Systems">
    <NButton v-for="{ id, label } in papers" :key="id" size="tiny" round secondary @click="jumpTo(id)">{{
      label
    }}</NButton>
  </nav>
  <section v-for="{ id, label, paper, cards } in papers" :id="anchor + id" :key="id" :aria-label="label">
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
    <div class="cards">
      <button
        v-for="card in cards"
        :key="card.id"
        class="plain-button card"
        :data-preset="card.id"
        @click="add($event, () => api.addPreset({ preset: card.id }))"
      >
        <strong>{{ card.name }}</strong>
        <span>{{ card.summary }}</span>
        <small class="muted">{{ card.size }}</small>
        <code class="muted">{{ card.id }}</code>
      </button>
    </div>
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

.card {
  display: flex;
  flex-direction: column;
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  font-size: 13px;
}

.card:hover {
  border-color: var(--accent);
}

.card span {
  flex: 1;
  margin: 2px 0 6px;
}

code {
  font-size: 11px;
}
</style>
