<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import { DPI, type FigureFormat, type FigureSize } from '../../../src-shared/api/exports'
import type { Figure } from '../../../src-shared/figures/figure'
import { api } from '../../bridge/api'
import { useQuery } from '../../composables/use-query'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'
import QuantityInput from '../QuantityInput.vue'
import { figureChoices as choices } from './figure-choices'
import { useExport } from './use-export'

const FORMATS: { value: FigureFormat; label: string }[] = [
  { value: 'pdf', label: 'PDF (vector)' },
  { value: 'svg', label: 'SVG (vector)' },
  { value: 'png', label: 'PNG' },
  { value: 'tex', label: 'LaTeX (pgfplots)' }
]
const SIZES: { value: FigureSize; label: string }[] = [
  { value: 'one-column', label: 'One column, 3.5 in' },
  { value: 'two-column', label: 'Two columns, 7.16 in' }
]

const { figure } = defineProps<{ figure: Figure }>()
const show = defineModel<boolean>('show', { required: true })
const { isBusy, run } = useExport(show)

const { data: svg, error } = useQuery(
  () => (show.value ? { figure, size: choices.size, isBare: choices.isBare } : null),
  async (request) => request && api.previewFigure(request)
)
// As an image, it cannot touch the page.
const preview = computed(() => svg.value && `data:image/svg+xml,${encodeURIComponent(svg.value)}`)

const save = (): Promise<void> => run(() => api.exportFigure({ figure, ...choices }))
</script>

<template>
  <AppDialog v-model:show="show" title="Export figure" :width="760">
    <div class="choices">
      <div>Format <ChoiceInput v-model:value="choices.format" label="Format" :choices="FORMATS" /></div>
      <div>Size <ChoiceInput v-model:value="choices.size" label="Size" :choices="SIZES" /></div>
      <div v-if="choices.format === 'png'">
        Resolution
        <QuantityInput v-model:value="choices.dpi" label="Resolution" unit="dpi" :range="{ ...DPI, integer: true }" />
      </div>
    </div>
    <NCheckbox v-model:checked="choices.isBare">Leave the title and notes to my caption</NCheckbox>
    <div class="preview">
      <p v-if="error" role="alert">{{ error }}</p>
      <img v-else-if="preview" :src="preview" alt="Preview of the exported figure" />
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
