<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../../../src-shared/format'
import type { LinkPreview } from '../../../src-shared/import/preview'

const { curve } = defineProps<{ curve: LinkPreview }>()

const range = computed(() => {
  const present = curve.firstDb.filter((db) => db !== null)
  return present.length > 0 ? [Math.min(...present), Math.max(...present)] : null
})

/** In a unit square, with a gap where a gain is 0. */
const path = computed(() => {
  const [low, high] = range.value ?? [0, 0]
  const width = 1 / curve.firstDb.length
  const steps = curve.firstDb.map((db, k, all) => {
    if (db === null) return ''
    const y = high > low ? (high - db) / (high - low) : 0.5
    return `${(all[k - 1] ?? null) === null ? 'M' : 'L'}${k * width} ${y}h${width}`
  })
  return steps.join('')
})
</script>

<template>
  <div class="curve">
    <span>
      {{ curve.link }}
      <span class="muted">{{ curve.meanSnrDb === null ? 'all 0' : `SNR ${formatNumber(curve.meanSnrDb, 3)} dB` }}</span>
    </span>
    <svg viewBox="0 0 1 1" preserveAspectRatio="none" role="img" :aria-label="`Gain of ${curve.link} by subcarrier`">
      <path :d="path" />
    </svg>
    <span class="scale muted">
      <span v-for="(db, end) in range?.toReversed()" :key="end">{{ formatNumber(db, 3) }} dB</span>
    </span>
  </div>
</template>

<style scoped>
.curve {
  display: grid;
  grid-template-columns: 120px 1fr 52px;
  align-items: center;
  gap: 6px;
  font-size: 12px;
}

svg {
  width: 100%;
  height: 30px;
  overflow: visible;
}

path {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.25;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.scale {
  display: grid;
  font-size: 11px;
  line-height: 16px;
  text-align: right;
  white-space: nowrap;
}
</style>
