<script setup lang="ts">
import { computed } from 'vue'
import type { Curve, CurveStyle } from '../../../src-shared/figures/figure'
import { colourOf, DASH_PATTERNS, MARKER_PATHS } from '../../../src-shared/figures/style'
import { useWorkbench } from '../../stores/workbench'

const LINE_WIDTH = 1.8

const { curveStyle, shape = 'line' } = defineProps<{ curveStyle: CurveStyle; shape?: Curve['shape'] }>()
const workbench = useWorkbench()

const colour = computed(() => colourOf(curveStyle.colour, workbench.theme))
const dashes = computed(() => DASH_PATTERNS[curveStyle.dash].map((length) => length * LINE_WIDTH).join(' '))
const isLine = computed(() => shape === 'line' || shape === 'steps')
const width = computed(() => (isLine.value ? 44 : 14))
const marker = computed(() => {
  if (curveStyle.marker !== 'none') return MARKER_PATHS[curveStyle.marker]
  return isLine.value ? null : MARKER_PATHS.circle
})
</script>

<template>
  <svg class="swatch" :width="width" height="14" :stroke="colour" :fill="colour" aria-hidden="true">
    <rect v-if="shape === 'bars'" x="2" y="2" width="10" height="10" rx="1" />
    <template v-else>
      <path v-if="isLine" :d="`M0 7H${width}`" :stroke-width="LINE_WIDTH" :stroke-dasharray="dashes || undefined" />
      <path
        v-if="marker"
        :d="marker"
        :transform="`translate(${width / 2} 7) scale(4)`"
        :fill-opacity="isLine ? 0.25 : 1"
        stroke-width="0.33"
      />
    </template>
  </svg>
</template>

<style scoped>
.swatch {
  flex: none;
  vertical-align: middle;
}
</style>
