<script setup lang="ts">
import type { Range } from '../../../../src-shared/parameters'
import { listText, readTypedList } from '../../../components/typed-numbers'
import DraftInput from './DraftInput.vue'

defineProps<{ field: string; label: string; values: number[]; range: Range; unit: string }>()
defineEmits<{ commit: [values: number[]] }>()
</script>

<template>
  <DraftInput
    v-bind="{ field, label, unit }"
    :shown="listText(values)"
    :read="(text: string) => readTypedList(text, range, unit)"
    @commit="$emit('commit', $event)"
  />
</template>
