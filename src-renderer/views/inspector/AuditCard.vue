<script setup lang="ts">
import { computed } from 'vue'
import { gapInPercent } from '../../../src-shared/analysis/gap'
import { metricOf } from '../../../src-shared/analysis/metrics'
import type { Report } from '../../../src-shared/analysis/replay'
import { shownQuantity } from '../../../src-shared/analysis/shown-units'
import { formatNumber, plural } from '../../../src-shared/format'
import type { Violation } from '../../../src-shared/systems/audit'
import { STATUS_LABELS } from '../../../src-shared/systems/problem'
import type { Budget } from '../../../src-shared/systems/system'
import { capitalised } from '../../components/typed-numbers'
import { quantityText, type Place } from './shown-text'

const { place, report } = defineProps<{ place: Place; report: Report }>()

const facts = computed(() => {
  const { objective, bound, boundFrom, gap, status, seconds, note } = report
  const exact = (value: number): string => quantityText(place, place.plan.system.metrics[0], value, 9)
  const boundText = bound === null ? 'None is known' : exact(bound) + (boundFrom ? `, from ${boundFrom}` : '')
  const all: [string, string | null][] = [
    ['Objective', objective === null ? 'None' : exact(objective)],
    ['Bound', objective === null ? null : boundText],
    ['Gap', gap === null ? null : `${formatNumber(gapInPercent(gap), 3)}%`],
    ['Status', status && STATUS_LABELS[status]],
    ['Solve time', seconds === null ? null : `${formatNumber(1000 * seconds, 3)} ms`],
    ['Note', note && capitalised(note)]
  ]
  return all.filter(([, text]) => text !== null)
})

const metrics = computed(() =>
  Object.entries(report.metrics).map(([key, value]) => {
    const metric = metricOf(place.plan.system, key)
    return [shownQuantity(place.plan, metric).label, quantityText(place, metric, value)]
  })
)

/** A budget is no SNR, so under that choice it stays in watts. */
const amountText = ({ name, unit }: Budget, amount: number): string =>
  quantityText(place, { label: name, unit, isPowerDb: false }, amount)

/** A budget's message names it already. Each message holds the amount, with its unit. */
const describe = ({ constraint, message }: Violation): string =>
  capitalised(message.includes(constraint) ? message : `${constraint}, ${message}`)

const isBroken = ({ name }: Budget): boolean => report.violations.some(({ constraint }) => constraint === name)
const filled = ({ used, limit }: Budget): string => `${used >= limit ? 100 : (100 * used) / limit}%`
</script>

<template>
  <section :aria-label="`Audit of ${report.scheme.label}`">
    <dl>
      <template v-for="[name, text] in facts" :key="name">
        <dt class="muted">{{ name }}</dt>
        <dd>{{ text }}</dd>
      </template>
    </dl>
    <template v-if="report.violationCount > 0">
      <h4 class="broken">{{ plural(report.violationCount, 'violation') }}</h4>
      <ul>
        <li v-for="(violation, index) in report.violations" :key="index">{{ describe(violation) }}</li>
      </ul>
      <p v-if="report.violationCount > report.violations.length" class="muted">
        The first {{ report.violations.length }} are listed.
      </p>
      <p v-if="report.budgets.length === 0" class="muted">These messages count from 0, as files do.</p>
    </template>
    <h4 v-else-if="report.budgets.length > 0">Every constraint holds</h4>
    <div v-for="budget in report.budgets" :key="budget.name" class="budget" :class="{ broken: isBroken(budget) }">
      <span>{{ capitalised(budget.name) }}</span>
      <span>
        {{ amountText(budget, budget.used) }} of {{ budget.atLeast ? 'at least' : '' }}
        {{ amountText(budget, budget.limit) }}
      </span>
      <div class="track" aria-hidden="true"><div :style="{ width: filled(budget) }" /></div>
    </div>
    <h4 v-if="metrics.length > 0" class="plain">Metrics</h4>
    <div v-for="[label, text] in metrics" :key="label" class="metric">
      <span class="muted">{{ label }}</span>
      <span>{{ text }}</span>
    </div>
  </section>
</template>

<style scoped>
section {
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  overflow-wrap: break-word;
}

dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: 1px 8px;
}

dl,
dd,
p,
ul {
  margin: 0;
}

ul {
  padding-left: 16px;
}

h4 {
  margin: 10px 0 2px;
  color: var(--good);
  font-weight: 600;
}

.plain {
  color: inherit;
}

.budget,
.metric {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  column-gap: 8px;
}

.budget {
  margin-top: 5px;
}

.broken {
  color: var(--danger);
}

.track {
  width: 100%;
  overflow: hidden;
  border-radius: 2px;
  background: var(--border);
}

.track div {
  height: 4px;
  background: var(--accent);
}

.broken .track div {
  background: var(--danger);
}
</style>
