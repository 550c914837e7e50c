<script setup lang="ts">
import { Check, Info, TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { shownUnit, shownValue } from '../../../src-shared/analysis/metrics'
import type { Report } from '../../../src-shared/analysis/replay'
import type { CurveStyle } from '../../../src-shared/figures/figure'
import type { System } from '../../../src-shared/systems/system'
import SchemeSwatch from '../../components/figure/SchemeSwatch.vue'
import { capitalised } from '../../components/typed-numbers'
import { objectiveText, signed } from './objective-text'
import StatusTag from './StatusTag.vue'

const ICONS = { matches: Check, differs: TriangleAlert, unchecked: Info }

const { system, report, isWhatIf } = defineProps<{
  system: System
  report: Report
  curveStyle: CurveStyle
  isWhatIf: boolean
}>()

/** How far a what-if has moved the objective. */
const shift = computed(() => {
  const { objective, storedObjective: stored } = report
  const [metric] = system.metrics
  if (!isWhatIf || objective === null || !stored) return ''
  const change = metric.shownIn
    ? `${signed(shownValue(metric, objective) - shownValue(metric, stored))} dB`
    : `${signed(100 * (objective / stored - 1))}%`
  return ` ${change} from the stored ${objectiveText(system, stored)}.`
})
</script>

<template>
  <section class="panel" :class="{ tried: isWhatIf }" :aria-label="`Result of ${report.scheme.label}`">
    <header>
      <SchemeSwatch :curve-style shape="points" />
      <h3>{{ report.scheme.label }}</h3>
      <StatusTag v-if="report.status" :status="report.status" />
    </header>
    <p v-if="report.objective !== null">
      <output :aria-label="system.metrics[0].label">{{ objectiveText(system, report.objective) }}</output>
      <span class="muted">{{ shownUnit(system.metrics[0]) }}</span>
    </p>
    <p v-else-if="report.status" class="fault">{{ capitalised(report.violations[0]?.message ?? report.note ?? '') }}</p>
    <p class="check" :class="report.check.outcome" :role="report.check.outcome === 'differs' ? 'alert' : undefined">
      <component :is="ICONS[report.check.outcome]" :size="14" />
      <span>{{ report.check.text + shift }}</span>
    </p>
  </section>
</template>

<style scoped>
section {
  padding: 8px 12px;
}

.tried {
  border-color: var(--warning);
}

header {
  display: flex;
  align-items: center;
  gap: 4px;
}

h3 {
  flex: 1;
  overflow-wrap: anywhere;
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

.check {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px;
  color: var(--muted);
  font-size: 12px;
  overflow-wrap: anywhere;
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
