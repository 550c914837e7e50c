<script setup lang="ts">
import { formatNumber, withUnit } from '../../../src-shared/format'
import type { PlannedAxis } from '../../../src-shared/study/plan'
import LabelledChoice from './LabelledChoice.vue'

defineProps<{ axes: PlannedAxis[]; at: number[] }>()
defineEmits<{ choose: [at: number[]] }>()
</script>

<template>
  <LabelledChoice
    v-for="({ path, label, unit, values }, index) in axes"
    :key="path"
    :label
    :value="at[index]"
    :choices="values.map((value) => ({ value, label: withUnit(formatNumber(value, 6), unit) }))"
    @choose="$emit('choose', at.with(index, $event))"
  />
</template>
