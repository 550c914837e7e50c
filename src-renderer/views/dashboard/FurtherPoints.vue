<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import { pointAxes, shownPoint } from '../../../src-shared/analysis/shown-units'
import { MOST_FURTHER_POINTS } from '../../../src-shared/study/figure-settings'
import { describePoint, type Plan } from '../../../src-shared/study/plan'
import CheckList from './CheckList.vue'
import PopoverButton from './PopoverButton.vue'

/** Of a larger sweep, only the points in line with the first are listed. */
const MOST_LISTED = 60

const { plan, points } = defineProps<{ plan: Plan; points: number[] }>()
defineEmits<{ choose: [also: number[][]] }>()

const choices = computed(() =>
  plan.points.flatMap(({ at }, point) => {
    const isInLine = at.length === 1 || at.some((value, axis) => value === plan.points[points[0]].at[axis])
    const isListed = plan.points.length <= MOST_LISTED || isInLine || points.includes(point)
    if (!isListed || point === points[0]) return []
    return { value: point, label: describePoint(pointAxes(plan), shownPoint(plan, point)) }
  })
)
const atOf = (point: number): number[] => plan.points[point].at
</script>

<template>
  <PopoverButton label="More points">
    <template #icon><Plus :size="14" /></template>
    <CheckList
      label="On the same plot"
      :choices
      :chosen="points.slice(1)"
      :most="MOST_FURTHER_POINTS"
      @change="$emit('choose', $event.map(atOf))"
    />
  </PopoverButton>
</template>
