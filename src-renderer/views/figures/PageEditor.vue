<script setup lang="ts">
import { NInput } from 'naive-ui'
import { computed, ref, watchEffect } from 'vue'
import { columnsOf, widthOf } from '../../../src-shared/figures/saved/compose'
import {
  COLUMN_INCHES,
  FONT_POINTS,
  INCHES,
  USUAL_FONT_POINTS,
  type SavedFigure
} from '../../../src-shared/figures/saved/recipe'
import ChoiceInput from '../../components/ChoiceInput.vue'
import { FONT_CHOICES } from '../../components/export/figure-choices'
import CheckBox from '../../components/figure/CheckBox.vue'
import QuantityInput from '../../components/QuantityInput.vue'
import OptionalNumber from './OptionalNumber.vue'

const WIDTHS = [
  { value: String(COLUMN_INCHES['one-column']), label: '1 column' },
  { value: String(COLUMN_INCHES['two-column']), label: '2 columns' }
]
const SHARED = { sharesX: 'x axis', sharesY: 'y axis', sharesLegend: 'legend' } as const

const { figure } = defineProps<{ figure: SavedFigure }>()
const emit = defineEmits<{ change: [edit: (figure: SavedFigure) => SavedFigure] }>()
const set = (changes: Partial<SavedFigure>): void => emit('change', (old) => ({ ...old, ...changes }))

const width = computed(() => String(widthOf(figure)))
const widths = computed(() =>
  WIDTHS.some(({ value }) => value === width.value) ? WIDTHS : [...WIDTHS, { value: width.value, label: 'Other' }]
)
const grids = computed(() =>
  figure.panels.map((_, index) => {
    const rows = Math.ceil(figure.panels.length / (index + 1))
    return { value: String(index + 1), label: `${rows} × ${index + 1}` }
  })
)
const caption = ref('')
watchEffect(() => (caption.value = figure.caption ?? ''))
</script>

<template>
  <div class="group">
    <span class="muted">Size</span>
    <div class="fields">
      <ChoiceInput label="Page width" :choices="widths" :value="width" @update:value="set({ width: Number($event) })" />
      <QuantityInput
        label="Width"
        prefix="w"
        unit="in"
        :range="INCHES"
        :value="widthOf(figure)"
        @update:value="set({ width: $event })"
      />
      <OptionalNumber
        label="Height"
        prefix="h"
        unit="in"
        :range="INCHES"
        :value="figure.height"
        @change="set({ height: $event })"
      />
    </div>
    <div class="fields">
      <ChoiceInput
        label="Font"
        :choices="FONT_CHOICES"
        :value="figure.font ?? 'sans'"
        @update:value="set({ font: $event })"
      />
      <QuantityInput
        label="Font size"
        unit="pt"
        :range="FONT_POINTS"
        :value="figure.fontSize ?? USUAL_FONT_POINTS"
        @update:value="set({ fontSize: $event })"
      />
      <CheckBox label="Grid lines" :checked="figure.hasGrid ?? true" @update:checked="set({ hasGrid: $event })" />
    </div>
    <div v-if="figure.panels.length > 1" class="line">
      <ChoiceInput
        class="grid"
        label="Rows and columns"
        :choices="grids"
        :value="String(columnsOf(figure))"
        @update:value="set({ columns: Number($event) })"
      />
      <span class="muted">Share</span>
      <CheckBox
        v-for="(label, key) in SHARED"
        :key
        :label
        :checked="figure[key] ?? false"
        @update:checked="set({ [key]: $event })"
      />
    </div>
    <NInput
      v-model:value="caption"
      type="textarea"
      size="small"
      placeholder="Caption, for reports"
      :autosize="{ minRows: 1, maxRows: 5 }"
      :maxlength="2000"
      :input-props="{ 'aria-label': 'Caption' }"
      @blur="caption.trim() !== (figure.caption ?? '') && set({ caption: caption.trim() || undefined })"
    />
  </div>
</template>

<style scoped>
.grid {
  flex: 0 0 68px;
}
</style>
