<script setup lang="ts">
import { computed } from 'vue'
import type { Rect } from '../../../src-shared/figures/draw/canvas'
import type { Underlay } from '../../../src-shared/figures/draw/option'
import type { PaintedPath } from '../../../src-shared/figures/draw/series'

const { plot } = defineProps<{ underlay: Underlay; plot: Rect }>()

/** An inner SVG with the same coordinates cuts what it holds at its edges. */
const cut = computed(() => {
  const box = { x: plot.left, y: plot.top, width: plot.right - plot.left, height: plot.bottom - plot.top }
  return { ...box, viewBox: Object.values(box).join(' ') }
})

function attributesOf([d, { fill = 'none', stroke, lineWidth, opacity }]: PaintedPath): Record<string, unknown> {
  return { d, fill, stroke, 'stroke-width': lineWidth, 'fill-opacity': opacity, 'stroke-opacity': opacity }
}
</script>

<template>
  <svg width="100%" height="100%" aria-hidden="true">
    <path v-for="(path, index) in underlay.grid" :key="index" v-bind="attributesOf(path)" />
    <svg v-bind="cut">
      <path v-for="(path, index) in underlay.fills" :key="index" v-bind="attributesOf(path)" />
    </svg>
  </svg>
</template>
