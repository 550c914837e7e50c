<script setup lang="ts">
import type { Range } from '../../../src-shared/parameters'
import QuantityInput from '../../components/QuantityInput.vue'

/** `before` and `after` stand around the field, and `label` names it for a screen reader. */
const { unit = '', after = '' } = defineProps<{
  label: string
  before: string
  value: number
  range: Range
  unit?: string
  after?: string
}>()
defineEmits<{ choose: [value: number] }>()
</script>

<template>
  <div class="number">
    <span class="muted" aria-hidden="true">{{ before }}</span>
    <QuantityInput :label :value :unit :range @update:value="$emit('choose', $event)" />
    <span v-if="after" class="muted">{{ after }}</span>
  </div>
</template>

<style scoped>
.number {
  display: grid;
  grid-template-columns: auto 96px auto;
  align-items: baseline;
  gap: 6px;
  font-size: 13px;
}
</style>
