<script setup lang="ts">
import { ref, watch } from 'vue'
import type { MetricChoice } from '../../../src-shared/figures/saved/source-metric'
import ChoiceInput from '../../components/ChoiceInput.vue'
import QuantityInput from '../../components/QuantityInput.vue'
import { THRESHOLDS } from '../dashboard/views'

/** `of` ends the name of each field, where a panel has several sources. */
const { choice } = defineProps<{ choice: MetricChoice; of: string }>()
const emit = defineEmits<{ metric: [key: string]; threshold: [value: number] }>()

/** The list holds the user's choice until the preview catches up. */
const shown = ref(choice.key)
watch(
  () => choice,
  ({ key }) => (shown.value = key)
)

function choose(key: string): void {
  shown.value = key
  emit('metric', key)
}
</script>

<template>
  <div class="setting">
    <span class="muted" aria-hidden="true">Metric</span>
    <ChoiceInput
      :label="`Metric${of}`"
      :value="shown"
      :choices="choice.metrics.map(({ key, label }) => ({ value: key, label }))"
      @update:value="choose"
    />
    <template v-if="choice.threshold">
      <span class="muted" aria-hidden="true">Threshold</span>
      <QuantityInput
        :label="`Outage threshold${of}`"
        v-bind="choice.threshold"
        :range="THRESHOLDS"
        @update:value="emit('threshold', $event)"
      />
    </template>
  </div>
</template>

<style scoped>
.setting {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 3fr);
  align-items: center;
  gap: 4px;
  margin-bottom: 4px;
}
</style>
