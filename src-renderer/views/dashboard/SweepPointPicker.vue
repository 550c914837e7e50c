<script setup lang="ts">
import { computed } from 'vue'
import { gridAxes } from '../../../src-shared/analysis/shown-units'
import { formatNumber, withUnit } from '../../../src-shared/format'
import { findPoint, type Plan } from '../../../src-shared/study/plan'
import LabelledChoice from './LabelledChoice.vue'

const { plan, at } = defineProps<{ plan: Plan; at: number[] }>()
defineEmits<{ choose: [at: number[]] }>()

/** A point that the plan leaves out is not offered. */
const pickers = computed(() =>
  gridAxes(plan).map(({ path, label, unit, values }, axis) => {
    const choices = plan.axes[axis].values
      .map((value, index) => ({ value, label: withUnit(formatNumber(values[index], 6), unit) }))
      .filter(({ value }) => findPoint(plan, at.with(axis, value)) >= 0)
    return { path, label, choices }
  })
)
</script>

<template>
  <LabelledChoice
    v-for="({ path, label, choices }, axis) in pickers"
    :key="path"
    :label
    :value="at[axis]"
    :choices
    @choose="$emit('choose', at.with(axis, $event))"
  />
</template>
