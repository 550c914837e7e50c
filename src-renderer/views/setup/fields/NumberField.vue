<script setup lang="ts">
import type { Range } from '../../../../src-shared/parameters'
import { numberText, readTypedNumber } from '../../../components/typed-numbers'
import DraftInput from './DraftInput.vue'

const { unit = '' } = defineProps<{ field: string; label: string; value: number; range: Range; unit?: string }>()
defineEmits<{ commit: [value: number] }>()
</script>

<template>
  <DraftInput
    v-bind="{ field, label, unit }"
    :shown="numberText(value)"
    :read="(text: string) => readTypedNumber(text, range, unit)"
    @commit="$emit('commit', $event)"
  />
</template>
