<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Figure } from '../../../src-shared/figures/figure'
import type { InspectorSource } from '../../../src-shared/figures/saved/recipe'
import FigureView from '../../components/figure/FigureView.vue'
import LabelledChoice from '../dashboard/LabelledChoice.vue'

/** One of several figures is shown at a time. `source` lacks only its row. */
const { figures, source } = defineProps<{ figures: Figure[]; source: InspectorSource }>()

/** An algorithm's traces share their title. */
const isOfTraces = computed(() => source.panel === 'convergence')
const names = computed(() => figures.map(({ title, y }) => (isOfTraces.value ? y.label : title.split(':')[0])))
const wanted = ref({ panel: source.panel, row: 0 })
const row = computed(() =>
  wanted.value.panel === source.panel && wanted.value.row < figures.length ? wanted.value.row : 0
)
</script>

<template>
  <div class="column">
    <FigureView :figure="figures[row]" :source="{ ...source, row }" />
    <LabelledChoice
      v-if="figures.length > 1"
      :label="isOfTraces ? 'Trace' : 'Chart'"
      :value="row"
      :choices="names.map((label, value) => ({ value, label }))"
      @choose="wanted = { panel: source.panel, row: $event }"
    />
  </div>
</template>

<style scoped>
.column {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  justify-items: stretch;
}

.column > :nth-child(2) {
  justify-self: center;
  margin-top: 4px;
}
</style>
