<script setup lang="ts">
import { DPI, type FigureFormat } from '../../../src-shared/api/exports'
import ChoiceInput from '../ChoiceInput.vue'
import QuantityInput from '../QuantityInput.vue'
import { figureChoices as choices } from './figure-choices'

const FORMATS: { value: FigureFormat; label: string }[] = [
  { value: 'pdf', label: 'PDF (vector)' },
  { value: 'svg', label: 'SVG (vector)' },
  { value: 'png', label: 'PNG' },
  { value: 'tex', label: 'LaTeX (pgfplots)' }
]
</script>

<template>
  <div class="format-choice">
    <ChoiceInput v-model:value="choices.format" label="Format" :choices="FORMATS" />
    <QuantityInput
      v-if="choices.format === 'png'"
      v-model:value="choices.dpi"
      class="dpi"
      label="Resolution"
      unit="dpi"
      :range="{ ...DPI, integer: true }"
    />
  </div>
</template>

<style scoped>
.format-choice {
  display: flex;
  flex: none;
  gap: 4px;
}

.dpi {
  flex: 0 0 90px;
}
</style>
