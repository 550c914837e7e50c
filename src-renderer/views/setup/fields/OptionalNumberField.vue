<script setup lang="ts">
import { UNSET, type Range, type Value } from '../../../../src-shared/parameters'
import { numberText, readTypedNumber, type Reading } from '../../../components/typed-numbers'
import DraftInput from './DraftInput.vue'

/** An empty field stands for `empty`. */
const props = withDefaults(
  defineProps<{ field: string; label: string; value: Value; range: Range; unit: string; empty?: Value }>(),
  { empty: UNSET }
)
defineEmits<{ commit: [value: Value] }>()

function read(text: string): Reading<Value> {
  return text.trim() === '' ? { value: props.empty } : readTypedNumber(text, props.range, props.unit)
}
</script>

<template>
  <DraftInput
    v-bind="{ field, label, unit, read }"
    :shown="typeof value === 'number' && value !== empty ? numberText(value) : ''"
    @commit="$emit('commit', $event)"
  />
</template>
