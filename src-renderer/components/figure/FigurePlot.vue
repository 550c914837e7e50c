<script setup lang="ts">
import { computed, ref, shallowRef, toRaw } from 'vue'
import VChart from 'vue-echarts'
import { clamp } from '../../../src-shared/figures/draw/canvas'
import { describeFigure } from '../../../src-shared/figures/draw/describe'
import { screenChart } from '../../../src-shared/figures/draw/option'
import { nearestTarget, targetsOf } from '../../../src-shared/figures/draw/pick'
import type { Curve, Datum, Figure } from '../../../src-shared/figures/figure'
import FigureTooltip from './FigureTooltip.vue'
import FigureUnderlay from './FigureUnderlay.vue'
import { useScreenScene } from './use-screen-scene'

const INIT = { renderer: 'svg' } as const
const REPLACE = { notMerge: true }
const RESIZE = { throttle: 0 }
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Home: [0, -Infinity],
  End: [0, Infinity]
}

/** `focus` is the id of a curve to single out. */
const { figure, focus } = defineProps<{ figure: Figure; focus?: string }>()
const emit = defineEmits<{ pick: [picked: { curve?: Curve; datum: Datum }] }>()

const element = ref<HTMLElement>()
const scene = useScreenScene(() => toRaw(figure), element)
const chart = computed(() => scene.value && screenChart(scene.value, focus))
const targets = computed(() => (scene.value ? targetsOf(scene.value) : []))

/** Kept as a row and column, so that the tooltip stays and follows while results arrive. */
const chosen = shallowRef<[row: number, column: number] | null>(null)
const target = computed(() => chosen.value && targets.value[chosen.value[0]]?.[chosen.value[1]])
const highlight = computed(() => {
  if (!target.value) return null
  const [x, y] = target.value.at
  const { left, top, right, bottom } = target.value.box ?? { left: x - 8, right: x + 8, top: y - 8, bottom: y + 8 }
  const size = { width: `${right - left}px`, height: `${bottom - top}px`, borderRadius: target.value.box ? '0' : '50%' }
  return { left: `${left}px`, top: `${top}px`, ...size }
})

function follow({ clientX, clientY }: MouseEvent): void {
  if (!element.value || !scene.value) return
  const { left, top } = element.value.getBoundingClientRect()
  chosen.value = nearestTarget(targets.value, [clientX - left, clientY - top], scene.value.canvas.fontSize)
}

function pick(): void {
  if (target.value) emit('pick', { curve: target.value.curve, datum: target.value.datum })
}

function click(event: MouseEvent): void {
  follow(event)
  pick()
}

function move(event: KeyboardEvent): void {
  const step = MOVES[event.key]
  if (!step || targets.value.length === 0) return
  event.preventDefault()
  const [row, column] = chosen.value ? [chosen.value[0] + step[0], chosen.value[1] + step[1]] : [0, step[1] - 1]
  const nextRow = clamp(row, 0, targets.value.length - 1)
  chosen.value = [nextRow, clamp(column, 0, targets.value[nextRow].length - 1)]
}
</script>

<template>
  <div
    ref="element"
    class="plot"
    :class="{ pickable: target && target.datum.point !== undefined }"
    role="img"
    tabindex="0"
    :aria-label="describeFigure(figure)"
    aria-description="The arrow keys move between values, and Enter chooses one."
    @mousemove="follow"
    @mouseleave="chosen = null"
    @blur="chosen = null"
    @click="click"
    @keydown="move"
    @keydown.enter.prevent="pick"
    @keydown.esc="chosen = null"
  >
    <FigureUnderlay v-if="chart && scene" class="chart" :underlay="chart.underlay" :plot="scene.layout.plot" />
    <VChart
      v-if="chart"
      class="chart"
      aria-hidden="true"
      :option="chart.option"
      :init-options="INIT"
      :update-options="REPLACE"
      :autoresize="RESIZE"
    />
    <div v-if="highlight" class="highlight" :style="highlight" />
    <FigureTooltip v-if="target && scene && element" :figure="scene.figure" :target :plot="element" />
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  overflow: hidden;
  border-radius: 4px;
}

.plot:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

.pickable {
  cursor: pointer;
}

.chart {
  position: absolute;
  inset: 0;
  pointer-events: none;
}

.highlight {
  position: absolute;
  outline: 1.5px solid var(--text);
  pointer-events: none;
}
</style>
