<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import type { FigureSize } from '../../../src-shared/api/exports'
import type { Figure } from '../../../src-shared/figures/figure'
import { api } from '../../bridge/api'
import { useQuery } from '../../composables/use-query'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'
import { figureChoices as choices, FONT_CHOICES, svgAddress } from './figure-choices'
import FormatChoice from './FormatChoice.vue'
import { useExport } from './use-export'

const SIZES: { value: FigureSize; label: string }[] = [
  { value: 'one-column', label: 'One column, 3.5 in' },
  { value: 'two-column', label: 'Two columns, 7.16 in' }
]

const { figure } = defineProps<{ figure: Figure }>()
const show = defineModel<boolean>('show', { required: true })
const { isBusy, run } = useExport(show)

const request = computed(() => ({ figure, size: choices.size, font: choices.font, isBare: choices.isBare }))
const { data: svg, error } = useQuery(
  () => (show.value ? request.value : null),
  async (asked) => asked && api.previewFigure(asked)
)

const save = (): Promise<void> =>
  run(() => api.exportFigure({ ...request.value, format: choices.format, dpi: choices.dpi }))
</script>

<template>
  <AppDialog v-model:show="show" title="Export figure" :width="760">
    <div class="choices">
      <div>Format <FormatChoice /></div>
      <div>Size <ChoiceInput v-model:value="choices.size" label="Size" :choices="SIZES" /></div>
      <div>Font <ChoiceInput v-model:value="choices.font" label="Font" :choices="FONT_CHOICES" /></div>
    </div>
    <NCheckbox v-model:checked="choices.isBare">Leave the title and notes to my caption</NCheckbox>
    <div class="preview">
      <p v-if="error" role="alert">{{ error }}</p>
      <img v-else-if="svg" :src="svgAddress(svg)" alt="Preview of the exported figure" />
      <p v-else>Drawing the preview…</p>
    </div>
    <p v-if="choices.format === 'tex'" class="muted hint">
      The file holds the data and takes your document’s font. Compile it on its own, or \input it.
    </p>
    <template #actions>
      <NButton @click="show = false">Cancel</NButton>
      <NButton type="primary" :loading="isBusy" @click="save">Export</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 12px;
  margin-bottom: 10px;
}

.preview {
  display: grid;
  place-items: center;
  height: 390px;
  margin-top: 10px;
  padding: 8px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--page);
}

img {
  max-width: 100%;
  box-shadow: 0 1px 4px rgb(0 0 0 / 25%);
}

.hint {
  margin: 6px 0 0;
}
</style>
