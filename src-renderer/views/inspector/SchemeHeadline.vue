<script setup lang="ts">
import { Check, Info, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { gapInPercent } from '../../../src-shared/analysis/gap'
import type { Report } from '../../../src-shared/analysis/replay'
import type { CurveStyle } from '../../../src-shared/figures/figure'
import { formatNumber } from '../../../src-shared/format'
import { toDb } from '../../../src-shared/units'
import SchemeSwatch from '../../components/figure/SchemeSwatch.vue'
import { capitalised } from '../../components/typed-numbers'
import { objectiveText, objectiveUnit, quantityText, signed, type Place } from './shown-text'
import StatusTag from './StatusTag.vue'

const ICONS = { matches: Check, differs: TriangleAlert, unchecked: Info }

const { place, report } = defineProps<{ place: Place; report: Report; curveStyle: CurveStyle }>()
const metric = computed(() => place.plan.system.metrics[0])

/** How far a what-if has moved the objective. */
const shift = computed(() => {
  const { objective, storedObjective: stored, isWhatIf } = report
  if (!isWhatIf || objective === null || !stored) return ''
  const ratio = objective / stored
  const change = metric.value.shownIn ? `${signed(toDb(ratio))} dB` : `${signed(100 * (ratio - 1))}%`
  return ` ${change} from the stored ${objectiveText(place, stored)}.`
})

/** What the objective alone does not tell: how much of it arrives, or how far it can be from the best. */
const remark = computed(() => {
  const { delivery, gap, boundFrom, status } = report
  if (delivery) {
    const goodput = quantityText(place, { label: '', unit: place.plan.system.rateUnit }, delivery.goodput)
    return `Goodput ${goodput}; ${formatNumber(100 * delivery.symbolOutage, 3)}% of the symbols are lost.`
  }
  if (gap === null || (status === 'optimal' && !boundFrom)) return ''
  return `${formatNumber(gapInPercent(gap), 3)}% from the bound${boundFrom ? ` proved by ${boundFrom}` : ''}.`
})
</script>

<template>
  <section class="panel" :class="{ tried: report.isWhatIf }" :aria-label="`Result of ${report.scheme.label}`">
    <header>
      <SchemeSwatch :curve-style shape="points" />
      <h3>{{ report.scheme.label }}</h3>
      <StatusTag v-if="report.status" :status="report.status" />
    </header>
    <p v-if="report.objective !== null">
      <output :aria-label="metric.label">{{ objectiveText(place, report.objective) }}</output>
      <span class="muted unit">{{ objectiveUnit(place.plan) }}</span>
    </p>
    <p v-else-if="report.status" class="fault">{{ capitalised(report.violations[0]?.message ?? report.note ?? '') }}</p>
    <p v-if="remark" class="remark">{{ remark }}</p>
    <p class="check" :class="report.check.outcome" :role="report.check.outcome === 'differs' ? 'alert' : undefined">
      <component :is="ICONS[report.check.outcome]" :size="14" />
      <span>{{ report.check.text + shift }}</span>
    </p>
  </section>
</template>

<style scoped>
section {
  padding: 8px 12px;
  overflow-wrap: break-word;
}

.tried {
  border-color: var(--warning);
}

header {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px;
}

h3 {
  flex: 1 1 min-content;
  min-width: 0;
  font-size: 14px;
  font-weight: 600;
}

h3,
p {
  margin: 0;
}

output {
  margin-right: 6px;
  font-size: 22px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  line-height: 1.35;
}

.unit {
  display: inline-block;
}

.remark {
  font-size: 12px;
}

.check {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  gap: 4px;
  color: var(--muted);
  font-size: 12px;
}

.check svg {
  margin-top: 2px;
}

.matches svg {
  color: var(--good);
}

.differs {
  color: var(--danger);
}

.tried .check {
  color: var(--warning);
}
</style>
