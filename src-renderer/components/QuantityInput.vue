<script setup lang="ts">
import type { Range } from '../../src-shared/parameters'
import { numberText, readTypedNumber } from './typed-numbers'
import TypedInput from './TypedInput.vue'

defineProps<{ value: number; unit: string; range: Range; label: string }>()
defineEmits<{ 'update:value': [value: number] }>()
</script>

<template>
  <TypedInput
    :shown="numberText(value)"
    :read="(text: string) => readTypedNumber(text, range, unit)"
    :unit="unit"
    :label="label"
    @commit="$emit('update:value', $event)"
  />
</template>
