<script setup lang="ts">
import { NButton, NRadio, NRadioGroup } from 'naive-ui'
import { computed, ref } from 'vue'
import {
  REPORT_SECTIONS,
  type DataFormat,
  type Exported,
  type ReportFormat,
  type ReportSection,
  type TableKind
} from '../../../src-shared/api/exports'
import type { StudyEntry } from '../../../src-shared/api/state'
import { studiesDrawnOn } from '../../../src-shared/figures/saved/references'
import { formatCount } from '../../../src-shared/limits'
import { api } from '../../bridge/api'
import { useWorkbench } from '../../stores/workbench'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'
import CheckBox from '../figure/CheckBox.vue'
import { leftOutFigures, leftOutSections } from './figure-choices'
import ReportFigures from './ReportFigures.vue'
import { useExport } from './use-export'

type Format = ReportFormat | DataFormat | 'table'

const FORMATS: { value: Format; label: string; help: string }[] = [
  { value: 'html', label: 'HTML report', help: 'One file with findings, figures, tables and the model.' },
  { value: 'pdf', label: 'PDF report', help: 'The same report on A4 pages.' },
  { value: 'csv', label: 'Means as CSV', help: 'Every metric’s mean and 95% interval.' },
  { value: 'samples', label: 'Samples as CSV', help: 'Every metric of every trial.' },
  { value: 'mat', label: 'MATLAB file', help: 'Means and samples, also for Octave and SciPy.' },
  { value: 'table', label: 'LaTeX table', help: 'Ready to \\input in a paper.' }
]
const SCOPES = [
  { value: 'study', label: 'This study' },
  { value: 'project', label: 'The whole project' }
] as const
const TABLES: { value: TableKind; label: string }[] = [
  { value: 'means', label: 'Means with intervals' },
  { value: 'gain', label: 'Paired gains' },
  { value: 'quality', label: 'Solver quality' },
  { value: 'scenario', label: 'Scenario' }
]

const SECTIONS: Record<ReportSection, string> = {
  findings: 'Findings',
  notes: 'Your notes',
  figures: 'Saved figures',
  results: 'Results',
  claims: 'Published claims',
  quality: 'Solver quality',
  setup: 'Set-up',
  model: 'Model',
  repeat: 'How to repeat it'
}

const { entry } = defineProps<{ entry: StudyEntry }>()
const show = defineModel<boolean>('show', { required: true })
const workbench = useWorkbench()
const { isBusy, run } = useExport(show)

const format = ref<Format>('html')
const scope = ref<(typeof SCOPES)[number]['value']>('study')
const table = ref<TableKind>('means')

const isReport = computed(() => format.value === 'html' || format.value === 'pdf')
const sections = computed(() => REPORT_SECTIONS.filter((section) => !leftOutSections.has(section)))
const figures = computed(() => {
  const { figures: all = [], studies = [] } = workbench.project ?? {}
  return all.filter(
    (figure) => scope.value === 'project' || studiesDrawnOn(figure, studies).some((drawn) => drawn?.id === entry.id)
  )
})
const tables = computed(() => TABLES.filter(({ value }) => value !== 'gain' || entry.schemes.length > 1))
const unfinished = computed(() => {
  const { done = 0, total = 0 } = workbench.progress[entry.id] ?? {}
  if (done >= total) return null
  return done === 0
    ? 'This study has no results yet. Run it first to export them.'
    : `This study is unfinished: the export holds ${formatCount(done)} of ${formatCount(total)} trials.`
})

function exportAs(chosen: Format): Promise<Exported | null> {
  const { id } = entry
  if (chosen === 'table') return api.exportTable({ id, table: table.value })
  if (chosen !== 'html' && chosen !== 'pdf') return api.exportData({ id, format: chosen })
  return api.exportReport({
    id: scope.value === 'study' ? id : null,
    format: chosen,
    sections: sections.value,
    figures: figures.value.map((figure) => figure.id).filter((figure) => !leftOutFigures.has(figure))
  })
}
</script>

<template>
  <AppDialog v-model:show="show" title="Export report or data" :width="560">
    <NRadioGroup v-model:value="format" class="formats" name="export-format" role="radiogroup" aria-label="Format">
      <template v-for="{ value, label, help } in FORMATS" :key="value">
        <NRadio :value="value">{{ label }}</NRadio>
        <span class="muted">{{ help }}</span>
      </template>
    </NRadioGroup>
    <div class="option">
      <template v-if="isReport">
        Covers <ChoiceInput v-model:value="scope" label="Covers" :choices="SCOPES" />
      </template>
      <template v-else-if="format === 'table'">
        Table <ChoiceInput v-model:value="table" label="Table" :choices="tables" />
      </template>
      <span v-else-if="entry.study.units.rate || entry.study.units.power" class="muted whole">
        The values are in the units that this study shows.
      </span>
    </div>
    <div v-if="isReport" class="sections" role="group" aria-label="Sections">
      <CheckBox
        v-for="(label, section) in SECTIONS"
        :key="section"
        :label
        :checked="!leftOutSections.has(section)"
        @update:checked="$event ? leftOutSections.delete(section) : leftOutSections.add(section)"
      />
    </div>
    <ReportFigures v-if="isReport && sections.includes('figures') && figures.length > 0" :figures />
    <p v-if="unfinished" class="warning" role="status">{{ unfinished }}</p>
    <p class="muted">To export one figure, use the button at its top right.</p>
    <template #actions>
      <NButton @click="show = false">Cancel</NButton>
      <NButton
        type="primary"
        :loading="isBusy"
        :disabled="isReport && sections.length === 0"
        @click="run(() => exportAs(format))"
        >Export</NButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
.formats,
.option {
  display: grid;
  grid-template-columns: 150px 1fr;
  align-items: center;
  gap: 10px 8px;
}

.option {
  height: 28px;
  margin-top: 14px;
}

.whole {
  grid-column: 1 / -1;
}

.sections {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 4px 8px;
  margin-top: 10px;
}

p {
  margin: 10px 0 0;
}

.warning {
  color: var(--warning);
}
</style>
