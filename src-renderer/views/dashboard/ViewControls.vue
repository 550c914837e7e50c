<script setup lang="ts">
import { computed } from 'vue'
import {
  canBeHeatMap,
  offeredMetrics,
  WITH_FURTHER_POINTS,
  WITH_PERCENTILE,
  hasBaseline
} from '../../../src-shared/analysis/choices'
import { gainUnit } from '../../../src-shared/analysis/comparison'
import { senseOf } from '../../../src-shared/analysis/metrics'
import { shownQuantity } from '../../../src-shared/analysis/shown-units'
import type { StudyView } from '../../../src-shared/figures/study/view'
import { AT_ONE_POINT, DRAWS_SHOWN, PERCENTILES } from '../../../src-shared/study/figure-settings'
import type { FigureKind, FigureSettings, GainMeasure } from '../../../src-shared/study/figure-settings'
import type { Plan } from '../../../src-shared/study/plan'
import type { ShownScheme } from '../../../src-shared/study/results'
import { TRACED_REALIZATIONS } from '../../../src-shared/study/traces'
import FurtherPoints from './FurtherPoints.vue'
import LabelledChoice from './LabelledChoice.vue'
import LabelledNumber from './LabelledNumber.vue'
import SweepPointPicker from './SweepPointPicker.vue'
import { THRESHOLDS } from './views'

const STATISTICS = [
  { value: 'mean', label: 'Mean' },
  { value: 'percentile', label: 'Percentile' }
]

const { view, plan, schemes } = defineProps<{ view: StudyView; plan: Plan; schemes: ShownScheme[] }>()
const emit = defineEmits<{ change: [changes: FigureSettings] }>()

const is = (...kinds: FigureKind[]): boolean => kinds.includes(view.kind)
const choices = computed(() => view.choices)
/** For a moment after an edit of the sweep, the view is still that of the old one. */
const hasPoints = computed(() => choices.value.points.every((point) => point < plan.points.length))
const unit = computed(() => shownQuantity(plan, choices.value.metric).unit)
const metrics = computed(() =>
  offeredMetrics(plan, choices.value).map((metric) => ({ value: metric.key, label: shownQuantity(plan, metric).label }))
)
const mostDraws = computed(() =>
  Math.min(plan.study.realizations, is('convergence') ? TRACED_REALIZATIONS : DRAWS_SHOWN.max)
)
const measures = computed<{ value: GainMeasure; label: string }[]>(() => [
  { value: 'relative', label: `Ratio (${gainUnit(choices.value.metric)})` },
  { value: 'difference', label: 'Difference' },
  { value: 'won', label: 'Draws won' }
])
const layouts = computed(() => [
  { value: '', label: 'Family of curves' },
  ...schemes
    .filter(({ name }) => !hasBaseline(view.kind) || name !== choices.value.baseline.name)
    .map(({ name, label }) => ({ value: name, label: `Heat map of ${label}` }))
])

/** A pooled list has percentiles, and no one mean. */
function chooseStatistic(statistic: string): void {
  if (statistic === 'percentile') emit('change', { percentile: 5 })
  else emit('change', { percentile: undefined, ...(choices.value.metric.per && { metric: undefined }) })
}
</script>

<template>
  <div class="controls">
    <LabelledChoice
      v-if="choices.metrics.length > 0"
      label="Metric"
      :value="choices.metric.key"
      :choices="metrics"
      @choose="$emit('change', { metric: $event })"
    />
    <LabelledChoice
      v-if="WITH_PERCENTILE.includes(view.kind) && plan.study.realizations > 1"
      label="Statistic"
      :value="choices.percentile === null ? 'mean' : 'percentile'"
      :choices="STATISTICS"
      @choose="chooseStatistic"
    />
    <LabelledNumber
      v-if="choices.percentile !== null"
      label="Percentile"
      before="at"
      unit="%"
      :value="choices.percentile"
      :range="PERCENTILES"
      @choose="$emit('change', { percentile: $event })"
    />
    <LabelledChoice
      v-if="choices.traces.length > 1"
      label="Trace"
      :value="choices.trace ?? ''"
      :choices="choices.traces.map((trace) => ({ value: trace ?? '', label: trace ?? 'Objective' }))"
      @choose="$emit('change', { trace: $event || undefined })"
    />
    <LabelledChoice
      v-if="hasBaseline(view.kind)"
      label="Baseline"
      :value="choices.baseline.name"
      :choices="schemes.map(({ name, label }) => ({ value: name, label }))"
      @choose="$emit('change', { baseline: $event })"
    />
    <LabelledChoice
      v-if="is('gain')"
      label="Show"
      :value="choices.measure"
      :choices="measures"
      @choose="$emit('change', { measure: $event })"
    />
    <SweepPointPicker
      v-if="AT_ONE_POINT.includes(view.kind) && hasPoints"
      :plan
      :at="plan.points[choices.points[0]].at"
      @choose="$emit('change', { at: $event })"
    />
    <FurtherPoints
      v-if="WITH_FURTHER_POINTS.includes(view.kind) && plan.points.length > 1 && hasPoints"
      :plan
      :points="choices.points"
      @choose="$emit('change', { also: $event.length > 0 ? $event : undefined })"
    />
    <LabelledNumber
      v-if="is('draws', 'convergence')"
      label="Draws shown"
      before="First"
      after="draws"
      :value="choices.draws"
      :range="{ ...DRAWS_SHOWN, max: mostDraws }"
      @choose="$emit('change', { draws: $event })"
    />
    <LabelledNumber
      v-if="is('outage')"
      label="Outage threshold"
      :before="`Outage ${senseOf(choices.metric) < 0 ? 'above' : 'below'}`"
      :value="choices.threshold"
      :unit="choices.metric.shownIn ? unit : ''"
      :after="choices.metric.shownIn ? '' : unit"
      :range="THRESHOLDS"
      @choose="$emit('change', { threshold: $event })"
    />
    <LabelledChoice
      v-if="plan.axes.length === 2 && canBeHeatMap(view.kind)"
      label="Layout"
      :value="choices.heat?.name ?? ''"
      :choices="layouts"
      @choose="$emit('change', { heat: $event })"
    />
  </div>
</template>

<style scoped>
.controls {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 6px 16px;
}

.controls:not(:has(*)) {
  display: none;
}
</style>
