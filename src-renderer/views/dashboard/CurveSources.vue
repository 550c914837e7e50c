<script setup lang="ts">
import { computed } from 'vue'
import { canBeFamily, WITH_FURTHER_POINTS } from '../../../src-shared/analysis/choices'
import { gridAxes, pointAxes, shownPoint } from '../../../src-shared/analysis/shown-units'
import type { StudyView } from '../../../src-shared/figures/study/view'
import { formatNumber, withUnit } from '../../../src-shared/format'
import { MOST_FAMILY_VALUES, MOST_FURTHER_POINTS, type FigureSettings } from '../../../src-shared/study/figure-settings'
import { describePoint, type Plan } from '../../../src-shared/study/plan'
import CheckList from './CheckList.vue'

/** Of a larger sweep, only the points in line with the chosen one are listed. */
const MOST_POINTS_LISTED = 60

const { plan, view } = defineProps<{ plan: Plan; view: StudyView }>()
defineEmits<{ change: [changes: FigureSettings] }>()

/** The second axis, where it has too many values for a curve each. */
const crowded = computed(() => {
  const second = gridAxes(plan).at(1)
  if (!second || view.choices.heat || !canBeFamily(view.kind) || second.values.length <= MOST_FAMILY_VALUES) return null
  const { label, unit, values } = second
  const choices = plan.axes[1].values.map((value, index) => ({
    value,
    label: withUnit(formatNumber(values[index], 6), unit)
  }))
  return { label, choices }
})

const furtherPoints = computed(() => {
  const { points } = view.choices
  const chosen = plan.points.at(points[0])?.at
  if (!chosen || !WITH_FURTHER_POINTS.includes(view.kind)) return []
  return plan.points.flatMap(({ at }, point) => {
    const isInLine = at.some((value, axis) => at.length === 1 || value === chosen[axis])
    const isListed = plan.points.length <= MOST_POINTS_LISTED || isInLine || points.includes(point)
    return isListed && point !== points[0]
      ? { value: point, label: describePoint(pointAxes(plan), shownPoint(plan, point)) }
      : []
  })
})
</script>

<template>
  <CheckList
    v-if="crowded"
    :label="`${crowded.label}: up to ${MOST_FAMILY_VALUES} curves`"
    :choices="crowded.choices"
    :chosen="view.choices.family"
    :most="MOST_FAMILY_VALUES"
    @change="$emit('change', { family: $event })"
  />
  <CheckList
    v-if="furtherPoints.length > 0"
    label="On the same plot"
    :choices="furtherPoints"
    :chosen="view.choices.points.slice(1)"
    :most="MOST_FURTHER_POINTS"
    @change="$emit('change', { also: $event.length > 0 ? $event.map((point) => plan.points[point].at) : undefined })"
  />
</template>
