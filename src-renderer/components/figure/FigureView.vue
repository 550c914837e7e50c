<script setup lang="ts">
import { BookmarkPlus, Download } from '@lucide/vue'
import { computed, ref, shallowRef, toRaw } from 'vue'
import { legendOf } from '../../../src-shared/figures/draw/describe'
import { marksOf } from '../../../src-shared/figures/draw/marks'
import { formulasOf, sheetOf } from '../../../src-shared/figures/draw/sheet'
import type { Curve, Datum, Figure } from '../../../src-shared/figures/figure'
import type { ChartSource } from '../../../src-shared/figures/saved/recipe'
import { withoutMath } from '../../../src-shared/label'
import { useWorkbench } from '../../stores/workbench'
import FigureExportDialog from '../export/FigureExportDialog.vue'
import IconButton from '../IconButton.vue'
import FigurePlot from './FigurePlot.vue'
import MathText from './MathText.vue'
import SaveChartDialog from './SaveChartDialog.vue'
import SchemeSwatch from './SchemeSwatch.vue'
import { useFormulas } from './use-formulas'

/** Without a `height` in pixels, it fills its parent. With a `source`, it can be saved as a figure. */
const { figure, height } = defineProps<{
  figure: Figure
  height?: number
  source?: ChartSource
}>()
defineEmits<{ pick: [picked: { curve?: Curve; datum: Datum }] }>()

const workbench = useWorkbench()

const legend = computed(() => legendOf(figure))
const { faults } = useFormulas(() => formulasOf(sheetOf(toRaw(figure))))
const notes = computed(() => [...marksOf(toRaw(figure)).notes, ...faults.value])
const isSaving = ref(false)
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
  <figure class="figure" :style="{ height: height ? `${height}px` : '100%' }" :aria-label="withoutMath(figure.title)">
    <header>
      <MathText class="title" :text="figure.title" />
      <slot name="actions" />
      <IconButton
        v-if="source"
        :icon="BookmarkPlus"
        label="Save as figure"
        :disabled="workbench.project?.readOnly"
        @click="isSaving = true"
      />
      <IconButton :icon="Download" label="Export figure" @click="beginExport" />
    </header>
    <ul v-if="legend.length > 0" class="legend" aria-label="Legend" @mouseleave="hovered = undefined">
      <li v-for="curve in legend" :key="curve.id" @mouseenter="hovered = curve.id">
        <SchemeSwatch :curve-style="curve.style" :shape="curve.shape" /><MathText :text="curve.name" />
      </li>
    </ul>
    <FigurePlot class="body" :figure :focus @pick="$emit('pick', $event)" />
    <p v-if="notes.length > 0" class="notes muted">{{ notes.join(' ') }}</p>
    <FigureExportDialog v-if="exported" v-model:show="isExporting" :figure="exported" />
    <SaveChartDialog
      v-if="source && isSaving"
      :source
      :suggested="withoutMath(figure.title)"
      @close="isSaving = false"
    />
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
