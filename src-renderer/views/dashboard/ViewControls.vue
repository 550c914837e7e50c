<script setup lang="ts">
import { computed } from 'vue'
import { gainUnit } from '../../../src-shared/analysis/comparison'
import { senseOf } from '../../../src-shared/analysis/metrics'
import type { StudyView } from '../../../src-shared/figures/study/view'
import type { FigureKind, FigureSettings, GainMeasure } from '../../../src-shared/study/figure-settings'
import type { Plan } from '../../../src-shared/study/plan'
import type { ShownScheme } from '../../../src-shared/study/results'
import QuantityInput from '../../components/QuantityInput.vue'
import LabelledChoice from './LabelledChoice.vue'
import PointPicker from './PointPicker.vue'

const ANY_NUMBER = { min: -1e15, max: 1e15 }

const { view, schemes } = defineProps<{ view: StudyView; plan: Plan; schemes: ShownScheme[] }>()
defineEmits<{ change: [changes: FigureSettings] }>()

const is = (...kinds: FigureKind[]): boolean => kinds.includes(view.kind)
const choices = computed(() => view.choices)
const measures = computed<{ value: GainMeasure; label: string }[]>(() => [
  { value: 'relative', label: `Ratio (${gainUnit(choices.value.metric)})` },
  { value: 'difference', label: 'Difference' },
  { value: 'won', label: 'Draws won' }
])
const layouts = computed(() => [
  { value: '', label: 'Family of curves' },
  ...schemes
    .filter(({ name }) => !is('gain', 'power-saved') || name !== choices.value.baseline.name)
    .map(({ name, label }) => ({ value: name, label: `Heat map of ${label}` }))
])
</script>

<template>
  <div class="controls">
    <LabelledChoice
      v-if="choices.metrics.length > 0"
      label="Metric"
      :value="choices.metric.key"
      :choices="choices.metrics.map(({ key, label }) => ({ value: key, label }))"
      @choose="$emit('change', { metric: $event })"
    />
    <LabelledChoice
      v-if="is('gain', 'power-saved')"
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
    <PointPicker
      v-if="is('cdf', 'users') && plan.points[choices.point]"
      :axes="plan.axes"
      :at="plan.points[choices.point].at"
      @choose="$emit('change', { at: $event })"
    />
    <div v-if="is('outage')" class="threshold">
      <span class="muted" aria-hidden="true">Outage {{ senseOf(choices.metric) < 0 ? 'above' : 'below' }}</span>
      <QuantityInput
        label="Outage threshold"
        :value="choices.threshold"
        :unit="choices.metric.shownIn ?? ''"
        :range="ANY_NUMBER"
        @update:value="$emit('change', { threshold: $event })"
      />
      <span v-if="!choices.metric.shownIn" class="muted">{{ choices.metric.unit }}</span>
    </div>
    <LabelledChoice
      v-if="plan.axes.length === 2 && !is('cdf', 'users', 'status', 'overlay')"
      label="Layout"
      :value="choices.heat?.name ?? ''"
      :choices="layouts"
      @choose="$emit('change', { heat: $event || undefined })"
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

.threshold {
  display: grid;
  grid-template-columns: auto 110px auto;
  align-items: baseline;
  gap: 6px;
  font-size: 13px;
}
</style>
