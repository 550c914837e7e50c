<script setup lang="ts">
import type { Range } from '../../../src-shared/parameters'
import { numberText, readTypedNumber, type Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'

/** An empty field is automatic. */
const { range, unit = '' } = defineProps<{ value: number | undefined; range: Range; label: string; unit?: string }>()
defineEmits<{ change: [value: number | undefined] }>()

const read = (text: string): Reading<number | undefined> =>
  text.trim() === '' ? { value: undefined } : readTypedNumber(text, range, unit)
</script>

<template>
  <TypedInput
    :label
    :unit
    :read
    :shown="value === undefined ? '' : numberText(value)"
    placeholder="auto"
    @commit="$emit('change', $event)"
  />
</template>
