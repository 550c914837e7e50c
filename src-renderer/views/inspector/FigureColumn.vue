<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Figure } from '../../../src-shared/figures/figure'
import FigureView from '../../components/figure/FigureView.vue'
import LabelledChoice from '../dashboard/LabelledChoice.vue'

/** Several figures are the traces of one algorithm, and one is shown at a time. */
const { figures } = defineProps<{ figures: Figure[] }>()
const wanted = ref('')
const figure = computed(() => figures.find(({ y }) => y.label === wanted.value) ?? figures[0])
</script>

<template>
  <div class="column">
    <FigureView :figure />
    <LabelledChoice
      v-if="figures.length > 1"
      label="Trace"
      :value="figure.y.label"
      :choices="figures.map(({ y }) => ({ value: y.label, label: y.label }))"
      @choose="wanted = $event"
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
