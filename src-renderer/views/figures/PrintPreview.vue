<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import type { FigurePreview } from '../../../src-shared/api/figures'
import { clamp, contains, type Point, type Rect } from '../../../src-shared/figures/draw/canvas'
import type { Inset } from '../../../src-shared/figures/saved/recipe'
import ChoiceInput from '../../components/ChoiceInput.vue'
import { figureChoices, svgAddress } from '../../components/export/figure-choices'
import { rangeBetween } from './zoom'

const ZOOMS = [
  { value: '0.5', label: '50%' },
  { value: '0.75', label: '75%' },
  { value: '1', label: 'Printed size' },
  { value: '1.5', label: '150%' },
  { value: '2', label: '200%' },
  { value: '3', label: '300%' }
]
/** In points. A shorter drag is a click. */
const LEAST_DRAG = 3

const { preview } = defineProps<{ preview: FigurePreview | null; error: string; isLoading: boolean }>()
const emit = defineEmits<{ choose: [panel: number]; zoom: [panel: number, ranges: Inset] }>()

const sheet = ref<HTMLElement>()
const drag = shallowRef<{ panel: number; from: Point; to: Point } | null>(null)
const points = (length: number): string => `${length * Number(figureChoices.zoom)}pt`
const inches = (length: number): number => Number((length / 72).toFixed(2))

const dragged = computed<Rect | null>(() => {
  if (!drag.value) return null
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [drag.value?.from[axis] ?? 0, drag.value?.to[axis] ?? 0].sort((a, b) => a - b)
  )
  return Math.min(right - left, bottom - top) < LEAST_DRAG ? null : { left, right, top, bottom }
})

const styleOf = ({ left, top, right, bottom }: Rect): Record<string, string> => ({
  left: points(left),
  top: points(top),
  width: points(right - left),
  height: points(bottom - top)
})

function pointOf({ clientX, clientY }: PointerEvent): Point {
  const { left = 0, top = 0, width = 1 } = sheet.value?.getBoundingClientRect() ?? {}
  const scale = (preview?.width ?? 0) / width
  return [(clientX - left) * scale, (clientY - top) * scale]
}

function begin(event: PointerEvent): void {
  const from = pointOf(event)
  const panel = preview?.panels.findIndex(({ plot }) => contains(plot, from)) ?? -1
  if (panel < 0 || event.button !== 0) return
  emit('choose', panel)
  if (!preview?.panels[panel].canHaveInset) return
  sheet.value?.setPointerCapture(event.pointerId)
  drag.value = { panel, from, to: from }
}

function follow(event: PointerEvent): void {
  const plot = drag.value && preview?.panels.at(drag.value.panel)?.plot
  if (!drag.value || !plot) return
  const [x, y] = pointOf(event)
  drag.value = { ...drag.value, to: [clamp(x, plot.left, plot.right), clamp(y, plot.top, plot.bottom)] }
}

function end(): void {
  const [box, index = 0] = [dragged.value, drag.value?.panel]
  const panel = preview?.panels.at(index)
  drag.value = null
  if (!box || !panel) return
  const { plot, scales } = panel
  const [left, right] = [box.left, box.right].map((x) => (x - plot.left) / (plot.right - plot.left))
  const [low, high] = [box.bottom, box.top].map((y) => (plot.bottom - y) / (plot.bottom - plot.top))
  emit('zoom', index, { x: rangeBetween(scales.x, left, right), y: rangeBetween(scales.y, low, high) })
}
</script>

<template>
  <section class="preview" aria-label="Preview" :aria-busy="isLoading">
    <div class="desk" tabindex="0">
      <div
        v-if="preview"
        ref="sheet"
        class="sheet"
        :style="{ width: points(preview.width), height: points(preview.height) }"
        @pointerdown="begin"
        @pointermove="follow"
        @pointerup="end"
        @pointercancel="drag = null"
      >
        <img :src="svgAddress(preview.svg)" alt="The figure as it prints" draggable="false" />
        <div v-if="dragged" class="dragged" :style="styleOf(dragged)" />
      </div>
      <p v-else-if="!error" class="muted">Drawing the figure…</p>
    </div>
    <div class="remarks" role="status">
      <p v-if="error" class="warning">{{ error }}</p>
      <p v-for="fault in preview?.faults" :key="fault" class="warning">{{ fault }}</p>
      <p v-if="preview?.notes.length" class="muted">For your caption: {{ preview.notes.join(' ') }}</p>
    </div>
    <footer>
      <span v-if="preview" class="muted">{{ inches(preview.width) }} × {{ inches(preview.height) }} in</span>
      <ChoiceInput v-model:value="figureChoices.zoom" class="zoom" label="Zoom" :choices="ZOOMS" />
    </footer>
  </section>
</template>

<style scoped>
.preview {
  display: grid;
  grid-template: minmax(0, 1fr) auto auto / minmax(0, 1fr);
  font-size: 13px;
}

.desk {
  display: flex;
  padding: 20px 10px;
  overflow: auto;
}

.desk > * {
  flex: none;
  margin: auto;
}

.sheet {
  position: relative;
  box-shadow:
    0 0 0 10px #fff,
    0 1px 6px 10px rgb(0 0 0 / 25%);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}

img {
  display: block;
  width: 100%;
  height: 100%;
}

.dragged {
  position: absolute;
  outline: 1px dashed #0b5fa5;
  background: rgb(11 95 165 / 12%);
}

.remarks {
  max-height: 25vh;
  padding: 0 16px;
  overflow-y: auto;
  overflow-wrap: anywhere;
}

.remarks p {
  margin: 4px 0;
}

.warning {
  color: var(--warning);
}

footer {
  display: flex;
  align-items: center;
  justify-content: flex-end;
  gap: 10px;
  padding: 6px 16px 10px;
}

.zoom {
  flex: 0 0 120px;
}
</style>
