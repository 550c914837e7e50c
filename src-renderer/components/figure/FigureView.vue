<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, ref, shallowRef, toRaw } from 'vue'
import { legendOf } from '../../../src-shared/figures/draw/describe'
import { marksOf } from '../../../src-shared/figures/draw/marks'
import type { Curve, Datum, Figure } from '../../../src-shared/figures/figure'
import type { DashboardSource, InspectorSource } from '../../../src-shared/figures/saved/recipe'
import FigureExportDialog from '../export/FigureExportDialog.vue'
import IconButton from '../IconButton.vue'
import FigurePlot from './FigurePlot.vue'
import SchemeSwatch from './SchemeSwatch.vue'

/** Without a `height` in pixels, it fills its parent. */
const { figure, height } = defineProps<{
  figure: Figure
  height?: number
  source?: DashboardSource | InspectorSource
}>()
defineEmits<{ pick: [picked: { curve?: Curve; datum: Datum }] }>()

const legend = computed(() => legendOf(figure))
const notes = computed(() => marksOf(toRaw(figure)).notes)
/** The figure as it was when its export began, so that the preview stands still while results arrive. */
const exported = shallowRef<Figure | null>(null)
const isExporting = ref(false)
const hovered = ref<string>()
const focus = computed(() => legend.value.find(({ id }) => id === hovered.value)?.id)

function beginExport(): void {
  exported.value = figure
  isExporting.value = true
}
</script>

<template>
  <figure class="figure" :style="{ height: height ? `${height}px` : '100%' }" :aria-label="figure.title">
    <header>
      <span class="title">{{ figure.title }}</span>
      <slot name="actions" />
      <IconButton :icon="Download" label="Export figure" @click="beginExport" />
    </header>
    <ul v-if="legend.length > 0" class="legend" aria-label="Legend" @mouseleave="hovered = undefined">
      <li v-for="curve in legend" :key="curve.id" @mouseenter="hovered = curve.id">
        <SchemeSwatch :curve-style="curve.style" :shape="curve.shape" />{{ curve.name }}
      </li>
    </ul>
    <FigurePlot class="body" :figure :focus @pick="$emit('pick', $event)" />
    <p v-if="notes.length > 0" class="notes muted">{{ notes.join(' ') }}</p>
    <FigureExportDialog v-if="exported" v-model:show="isExporting" :figure="exported" />
  </figure>
</template>

<style scoped>
.figure {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
  margin: 0;
  overflow-wrap: anywhere;
}

header {
  display: flex;
  align-items: center;
  gap: 6px;
}

.title {
  flex: 1;
  font-weight: 600;
  line-height: 1.3;
}

.legend,
.notes {
  flex: none;
  max-height: 22%;
  margin: 0;
  padding: 0;
  overflow-y: auto;
  font-size: 12px;
  line-height: 1.4;
}

.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 14px;
  list-style: none;
}

.legend li {
  display: flex;
  align-items: center;
  gap: 5px;
}

.body {
  flex: 1;
  min-height: 90px;
}
</style>
