<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { plural } from '../../../src-shared/format'
import CheckBox from '../figure/CheckBox.vue'
import { leftOutFigures } from './figure-choices'

/** Those that the report could hold. */
const { figures } = defineProps<{ figures: SavedFigure[] }>()

const count = computed(() => figures.filter(({ id }) => !leftOutFigures.has(id)).length)

function choose(some: SavedFigure[], isHeld: boolean): void {
  for (const { id } of some) {
    if (isHeld) leftOutFigures.delete(id)
    else leftOutFigures.add(id)
  }
}
</script>

<template>
  <details>
    <summary class="muted">With {{ count }} of {{ plural(figures.length, 'saved figure') }}</summary>
    <div class="list" role="group" aria-label="Figures in the report">
      <CheckBox
        v-for="figure in figures"
        :key="figure.id"
        :label="figure.name"
        :checked="!leftOutFigures.has(figure.id)"
        @update:checked="choose([figure], $event)"
      />
    </div>
    <div v-if="figures.length > 1" class="buttons">
      <NButton size="tiny" @click="choose(figures, true)">All</NButton>
      <NButton size="tiny" @click="choose(figures, false)">None</NButton>
    </div>
  </details>
</template>

<style scoped>
details {
  margin-top: 10px;
}

summary {
  cursor: pointer;
}

.list {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 4px 8px;
  max-height: 100px;
  margin: 4px 0;
  overflow-y: auto;
}

.list > label {
  white-space: normal;
  overflow-wrap: anywhere;
}

.buttons {
  display: flex;
  gap: 6px;
}
</style>
