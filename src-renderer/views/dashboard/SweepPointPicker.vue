<script setup lang="ts">
import { computed } from 'vue'
import { gridAxes } from '../../../src-shared/analysis/shown-units'
import { findPoint, type Plan } from '../../../src-shared/study/plan'
import { axisChoices } from './axis-choices'
import LabelledChoice from './LabelledChoice.vue'

const { plan, at } = defineProps<{ plan: Plan; at: number[] }>()
defineEmits<{ choose: [at: number[]] }>()

/** A point that the plan leaves out is not offered. */
const pickers = computed(() =>
  gridAxes(plan).map(({ path, label }, axis) => {
    const choices = axisChoices(plan, axis).filter(({ value }) => findPoint(plan, at.with(axis, value)) >= 0)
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
