<script setup lang="ts">
import { computed } from 'vue'
import { budgetParameter, linkSnrs } from '../../../../src-shared/analysis/link-snr'
import { atPoint } from '../../../../src-shared/analysis/sweep-lines'
import { LINK_NAMES } from '../../../../src-shared/channels/gains'
import { formatNumber } from '../../../../src-shared/format'
import type { Plan } from '../../../../src-shared/study/plan'
import { capitalised } from '../../../components/typed-numbers'

const { plan } = defineProps<{ plan: Plan }>()

const ends = computed(() =>
  [...new Set([0, plan.points.length - 1])].map((point) => ({
    heading: capitalised(atPoint(plan, point).trim()),
    snrs: linkSnrs(plan, plan.points[point])
  }))
)
const decibels = (value: number, decimals: number): string => formatNumber(Number(value.toFixed(decimals)) + 0, 5)
</script>

<template>
  <div class="snr">
    <table aria-label="Mean SNR">
      <thead>
        <tr>
          <th scope="col">Mean SNR</th>
          <th v-for="{ heading } in ends" :key="heading" scope="col" class="muted">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ link }, row) in ends[0].snrs" :key="link">
          <th scope="row">{{ capitalised(LINK_NAMES[link]) }}</th>
          <td v-for="({ mean, low, high }, end) in ends.map(({ snrs }) => snrs[row])" :key="end">
            {{ decibels(mean, 1) }} dB
            <span v-if="high - low >= 1" class="muted">({{ decibels(low, 0) }} to {{ decibels(high, 0) }})</span>
          </td>
        </tr>
      </tbody>
    </table>
    <p class="muted">
      With {{ budgetParameter(plan) ? 'the budget' : '1 W' }} spread evenly over the subcarriers, and no interference.
      Brackets hold 90% of the links.
    </p>
  </div>
</template>

<style scoped>
/* It stays in view while the fields below it are edited. */
.snr {
  position: sticky;
  z-index: 2;
  top: 0;
  background: var(--surface);
  padding: 6px 10px;
  border: 1px solid var(--border);
  border-radius: 6px;
  font-size: 12px;
}

table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
  font-variant-numeric: tabular-nums;
}

th {
  font-weight: 400;
  text-align: left;
}

thead th:first-child {
  font-weight: 600;
}

p {
  margin: 2px 0 0;
  font-size: 11.5px;
  line-height: 1.35;
}
</style>
