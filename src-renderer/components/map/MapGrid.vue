<script setup lang="ts">
import { formatNumber } from '../../../src-shared/format'
import { ticks, type MapView } from './map-view'

defineProps<{ view: MapView }>()
</script>

<template>
  <g aria-hidden="true">
    <template v-for="{ value, pixel } in ticks(view, 0)" :key="value">
      <line :x1="pixel" :x2="pixel" :y2="view.height" />
      <text v-if="pixel > 30 && pixel < view.width - 16" :x="pixel" :y="view.height - 4" text-anchor="middle">
        {{ formatNumber(value) }}
      </text>
    </template>
    <template v-for="{ value, pixel } in ticks(view, 1)" :key="value">
      <line :y1="pixel" :y2="pixel" :x2="view.width" />
      <text v-if="pixel > 14 && pixel < view.height - 16" x="4" :y="pixel - 3">{{ formatNumber(value) }}</text>
    </template>
  </g>
</template>

<style scoped>
line {
  stroke: var(--border);
  stroke-opacity: 0.6;
}

text {
  fill: var(--muted);
  font-size: 10px;
}
</style>
