<script setup lang="ts">
import { X } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { FigurePreview } from '../../../src-shared/api/figures'
import { appliesTo } from '../../../src-shared/figures/saved/compose'
import {
  editsOf,
  moved,
  withCurve,
  withNewSources,
  withOrder,
  withPanel
} from '../../../src-shared/figures/saved/edits'
import type { CurveEdits, PanelRecipe, SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { withMetric, withThreshold } from '../../../src-shared/figures/saved/source-metric'
import { typedText } from '../../../src-shared/label'
import type { FigureSettings } from '../../../src-shared/study/figure-settings'
import ChoiceInput from '../../components/ChoiceInput.vue'
import CheckBox from '../../components/figure/CheckBox.vue'
import IconButton from '../../components/IconButton.vue'
import { useWorkbench } from '../../stores/workbench'
import AxisEditor from '../dashboard/AxisEditor.vue'
import TextSetting from '../dashboard/TextSetting.vue'
import AddChartDialog from './AddChartDialog.vue'
import CurveEditor from './CurveEditor.vue'
import InsetEditor from './InsetEditor.vue'
import { LEGEND_CHOICES } from './places'
import PointsDialog from './PointsDialog.vue'
import SourceMetric from './SourceMetric.vue'

type OutlinedCurve = FigurePreview['panels'][number]['curves'][number]

const AXES = { x: 'Horizontal axis', y: 'Vertical axis' } as const

const { figure, index, preview } = defineProps<{ figure: SavedFigure; index: number; preview: FigurePreview }>()
const emit = defineEmits<{ change: [edit: (figure: SavedFigure) => SavedFigure] }>()
const workbench = useWorkbench()

const adding = ref<'chart' | 'points' | null>(null)
const panel = computed(() => figure.panels[index])
const outline = computed(() => preview.panels[index])
/** What the panels share is kept by the first of them. */
const legendOwner = computed(() => (figure.sharesLegend ? 0 : index))

const set = (changes: Partial<PanelRecipe>, at = index): void => emit('change', (old) => withPanel(old, at, changes))

function axisSettings(name: keyof typeof AXES): FigureSettings['x'] {
  const edits = figure.panels.at(outline.value.owners[name])?.[name]
  if (!edits || !appliesTo(edits, outline.value[name])) return undefined
  return { ...edits, label: edits.label === undefined ? undefined : { math: edits.label } }
}

function setAxis(name: keyof typeof AXES, { label, scale, min, max }: NonNullable<FigureSettings['x']>): void {
  const edits = { label: label && typedText(label), scale, min, max, madeFor: outline.value[name].label }
  set({ [name]: edits }, outline.value.owners[name])
}

function curveEdits(curve: OutlinedCurve): CurveEdits {
  const owner = figure.panels.at(curve.owner.panel) ?? panel.value
  return { ...editsOf(owner, curve.owner), isHidden: editsOf(panel.value, curve).isHidden }
}

function setCurve(curve: OutlinedCurve, changes: CurveEdits): void {
  const place = 'isHidden' in changes ? { ...curve, panel: index } : curve.owner
  emit('change', (old) => withPanel(old, place.panel, withCurve(old.panels[place.panel], place, changes)))
}
</script>

<template>
  <div class="group">
    <span class="muted">Caption under the panel</span>
    <TextSetting
      label="Panel caption"
      automatic=""
      :value="panel.caption && { math: panel.caption }"
      @change="set({ caption: $event && typedText($event) })"
    />
    <small class="muted">Any label takes mathematics: $P_t/\sigma^2$</small>
  </div>
  <AxisEditor
    v-for="(label, name) in AXES"
    :key="name"
    :name="label"
    :axis="outline[name]"
    :settings="axisSettings(name)"
    @change="setAxis(name, $event)"
  />
  <div class="fields">
    <span class="muted centred">Legend</span>
    <ChoiceInput
      class="wide"
      label="Legend"
      :choices="LEGEND_CHOICES"
      :value="figure.panels[legendOwner].legend ?? 'auto'"
      @update:value="set({ legend: $event === 'auto' ? undefined : $event }, legendOwner)"
    />
  </div>
  <InsetEditor
    v-if="outline.canHaveInset || panel.inset"
    :inset="panel.inset"
    :scale="outline.scales.x"
    @change="set({ inset: $event })"
  />
  <div v-if="outline.curves.length > 0" class="group">
    <div class="line">
      <span class="muted">Curves</span>
      <CheckBox
        v-if="outline.hasBands"
        label="Bands and whiskers"
        :checked="panel.bands ?? true"
        @update:checked="set({ bands: $event })"
      />
    </div>
    <CurveEditor
      v-for="(curve, place) in outline.curves"
      :key="`${curve.source} ${curve.id}`"
      :curve
      :edits="curveEdits(curve)"
      :is-first="place === 0"
      :is-last="place === outline.curves.length - 1"
      @change="setCurve(curve, $event)"
      @move="set(withOrder(panel, moved(outline.curves, place, place + $event)))"
    />
  </div>
  <div class="group">
    <span class="muted">Drawn from</span>
    <template v-for="({ description, metric }, source) in outline.sources" :key="source">
      <div class="line">
        <span class="source">{{ description }}</span>
        <IconButton
          v-if="panel.sources.length > 1"
          :icon="X"
          :label="`Remove ${description}`"
          @click="set({ sources: panel.sources.toSpliced(source, 1) })"
        />
      </div>
      <SourceMetric
        v-if="metric"
        :choice="metric"
        :of="outline.sources.length > 1 ? ` of source ${source + 1}` : ''"
        @metric="set(withMetric(panel, source, metric, $event))"
        @threshold="set(withThreshold(panel, source, $event))"
      />
    </template>
    <div class="fields">
      <NButton size="small" :disabled="workbench.project?.readOnly" @click="adding = 'chart'">Add curves</NButton>
      <NButton size="small" @click="adding = 'points'">Add points</NButton>
    </div>
  </div>
  <AddChartDialog v-if="adding === 'chart'" :figure :panel="index" @close="adding = null" />
  <PointsDialog
    v-if="adding === 'points'"
    :axes="outline"
    @add="(source) => emit('change', (old) => withNewSources(old, index, [source]))"
    @close="adding = null"
  />
</template>

<style scoped>
.centred {
  align-self: center;
}

.wide {
  grid-column: span 3;
}

.source {
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
