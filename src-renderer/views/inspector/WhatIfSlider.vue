<script setup lang="ts">
import { computed } from 'vue'
import { withUnit } from '../../../src-shared/format'
import type { NumberParameter } from '../../../src-shared/parameters'
import { tidy } from '../../../src-shared/study/quantity'
import QuantityInput from '../../components/QuantityInput.vue'

const REACH_DB = 30
const REACH_OF_RATIO_DB = 10

/** `base` is the study's own value, which lies in the middle of the slider. */
const { parameter, base } = defineProps<{ parameter: NumberParameter; base: number; value: number }>()
defineEmits<{ change: [value: number] }>()

const track = computed(() => {
  const { isPowerDb, unit, integer, min, max } = parameter
  const isDb = isPowerDb || unit === 'dB'
  const reach = isPowerDb ? REACH_DB : isDb ? REACH_OF_RATIO_DB : Math.abs(base) || 1
  const step = isDb ? 0.5 : integer ? 1 : tidy(reach / 100)
  const stepsTo = (limit: number): number => Math.floor(Math.min(reach, Math.abs(limit - base)) / step + 1e-9)
  return { step, min: tidy(base - step * stepsTo(min)), max: tidy(base + step * stepsTo(max)) }
})
</script>

<template>
  <div class="slider">
    <span aria-hidden="true">{{ parameter.label }}</span>
    <QuantityInput
      :class="{ wide: parameter.unit.length > 6 }"
      :label="parameter.label"
      :value
      :unit="parameter.unit"
      :range="parameter"
      @update:value="$emit('change', $event)"
    />
    <input
      type="range"
      v-bind="track"
      :value
      :aria-label="`${parameter.label} slider`"
      :aria-valuetext="withUnit(String(value), parameter.unit)"
      @input="$emit('change', tidy(($event.target as HTMLInputElement).valueAsNumber))"
    />
  </div>
</template>

<style scoped>
.slider {
  display: grid;
  grid-template-columns: 1fr 96px;
  align-items: baseline;
  gap: 4px;
}

.wide,
input {
  grid-column: 1 / -1;
}

.wide {
  margin-bottom: 4px;
}

input {
  margin: 2px 0;
  accent-color: var(--accent);
}
</style>
