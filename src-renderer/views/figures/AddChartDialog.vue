<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import type { SavedFigure } from '../../../src-shared/figures/saved/recipe'
import { sourcesOf } from '../../../src-shared/figures/saved/references'
import { withAppearance } from '../../../src-shared/figures/study/appearance'
import type { FigureKind } from '../../../src-shared/study/figure-settings'
import { api } from '../../bridge/api'
import AppDialog from '../../components/AppDialog.vue'
import ChoiceInput from '../../components/ChoiceInput.vue'
import FigurePlot from '../../components/figure/FigurePlot.vue'
import { useAction } from '../../composables/use-action'
import { useQuery } from '../../composables/use-query'
import { useWorkbench } from '../../stores/workbench'
import { VIEW_LABELS } from '../dashboard/views'

/** Without a `panel`, the chart becomes a new one. */
const { figure, panel } = defineProps<{ figure: SavedFigure; panel?: number }>()
const emit = defineEmits<{ added: []; close: [] }>()
const workbench = useWorkbench()
const attempt = useAction()

const entries = computed(() => workbench.project?.studies ?? [])
const study = ref((entries.value.find(({ id }) => sourcesOf(figure).includes(id)) ?? entries.value.at(0))?.id ?? '')
const kind = ref<FigureKind>('metric')
const metric = ref<string>()

const {
  data: shown,
  error,
  isLoading
} = useQuery(
  () => ({ id: study.value, kind: kind.value, metric: metric.value }),
  async (asked) => {
    const saved = entries.value.find(({ id }) => id === asked.id)?.study.figures[asked.kind] ?? {}
    // The dashboard's labels and ranges were typed for its own metric.
    const isOther = asked.metric !== undefined && asked.metric !== (saved.metric ?? 'objective')
    const settings = isOther
      ? { names: saved.names, at: saved.at, baseline: saved.baseline, metric: asked.metric }
      : saved
    return { study: asked.id, settings, view: await api.getStudyView({ id: asked.id, kind: asked.kind, settings }) }
  }
)

async function add(): Promise<void> {
  if (!shown.value) return
  const { view, ...rest } = shown.value
  const source = { type: 'dashboard', kind: view.kind, ...rest } as const
  if (!(await attempt(() => api.saveChart({ source, into: { id: figure.id, panel } })))) return
  emit('added')
  emit('close')
}
</script>

<template>
  <AppDialog show :title="panel === undefined ? 'Add a panel' : 'Add curves'" :width="640" @update:show="emit('close')">
    <div class="choices">
      <ChoiceInput
        v-model:value="study"
        label="Study"
        :choices="entries.map(({ id, study: { name } }) => ({ value: id, label: name }))"
      />
      <template v-if="shown">
        <ChoiceInput
          label="Chart"
          :value="shown.view.kind"
          :choices="shown.view.kinds.map((value) => ({ value, label: VIEW_LABELS[value] }))"
          @update:value="kind = $event"
        />
        <ChoiceInput
          v-if="shown.view.choices.metrics.length > 0"
          label="Metric"
          :value="shown.view.choices.metric.key"
          :choices="shown.view.choices.metrics.map(({ key, label }) => ({ value: key, label }))"
          @update:value="metric = $event"
        />
      </template>
    </div>
    <p v-if="error" class="fault" role="alert">{{ error }}</p>
    <FigurePlot v-else-if="shown" class="chart" :figure="withAppearance(shown.view.figure, shown.settings)" />
    <p class="muted">For any other chart, open it in the dashboard or the inspector and choose Save as figure.</p>
    <template #actions>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" :disabled="!shown || isLoading || error !== ''" @click="add">Add</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.choices {
  display: grid;
  grid-template-columns: 3fr 2fr 3fr;
  gap: 8px;
}

.chart {
  height: 260px;
  margin-top: 10px;
}

p {
  margin: 8px 0 0;
}
</style>
