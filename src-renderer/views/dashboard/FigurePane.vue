<script setup lang="ts">
import { Pencil } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { canBeFamily, hasBaseline } from '../../../src-shared/analysis/choices'
import type { RowLink } from '../../../src-shared/analysis/tables'
import type { StudyEntry } from '../../../src-shared/api/state'
import type { Curve, Datum } from '../../../src-shared/figures/figure'
import type { DashboardSource } from '../../../src-shared/figures/saved/recipe'
import { withAppearance } from '../../../src-shared/figures/study/appearance'
import type { StudyView } from '../../../src-shared/figures/study/view'
import { MOST_FAMILY_VALUES, type FigureSettings } from '../../../src-shared/study/figure-settings'
import type { Plan } from '../../../src-shared/study/plan'
import FigureView from '../../components/figure/FigureView.vue'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'
import DataTable from './DataTable.vue'
import FamilyPicker from './FamilyPicker.vue'
import FigureEditor from './FigureEditor.vue'
import FindingList from './FindingList.vue'
import OverlaySources from './OverlaySources.vue'
import ViewControls from './ViewControls.vue'
import { VIEW_HELP } from './views'

const { entry, plan, view, settings } = defineProps<{
  entry: StudyEntry
  plan: Plan
  view: StudyView
  settings: FigureSettings
}>()
defineEmits<{ change: [changes: FigureSettings] }>()
const workbench = useWorkbench()
const attempt = useAction()

const isEditing = ref(false)
const figure = computed(() => withAppearance(view.figure, settings))
const source = computed<DashboardSource>(() => ({
  type: 'dashboard',
  study: entry.id,
  kind: view.kind,
  settings: { ...settings, setAside: undefined, units: plan.study.units }
}))
const isCrowded = computed(
  () => canBeFamily(view.kind) && !view.choices.heat && (plan.axes.at(1)?.values.length ?? 0) > MOST_FAMILY_VALUES
)
const isComparison = computed(() => hasBaseline(view.kind))

/** A lone scheme is shown beside the study's first, or the first beside the baseline. */
async function inspect({ point, schemes, realization }: RowLink): Promise<void> {
  const partners = [entry.schemes[0].name, view.choices.baseline.name]
  const changes = {
    tab: 'inspector',
    inspectAt: plan.points[point].at,
    inspectSchemes: [...new Set([...schemes, ...partners])].slice(0, 2),
    inspectRealization: realization ?? null
  }
  await attempt(() => workbench.setView(entry.id, changes))
}

async function pick({ curve, datum: { point, x } }: { curve?: Curve; datum: Datum }): Promise<void> {
  const { heat, baseline } = view.choices
  const scheme = curve?.scheme ?? heat?.name
  if (point === undefined || scheme === undefined) return
  const realization = view.kind === 'draws' ? x - 1 : undefined
  await inspect({ point, schemes: isComparison.value ? [scheme, baseline.name] : [scheme], realization })
}
</script>

<template>
  <div class="pane">
    <div class="stage" :class="{ choosing: isEditing || view.kind === 'overlay' }">
      <section class="panel chart">
        <ViewControls :view :plan :schemes="entry.schemes" @change="$emit('change', $event)" />
        <FigureView :figure :source @pick="pick">
          <template #actions>
            <NButton
              size="small"
              :quaternary="!isEditing"
              :secondary="isEditing"
              :aria-pressed="isEditing"
              @click="isEditing = !isEditing"
            >
              <template #icon><Pencil :size="14" /></template>
              Edit
            </NButton>
          </template>
        </FigureView>
        <p class="help muted">{{ VIEW_HELP[view.kind] }}</p>
      </section>
      <aside class="panel" tabindex="0" aria-label="About the figure">
        <FigureEditor
          v-if="isEditing"
          :key="view.kind"
          :figure="view.figure"
          :settings
          @change="$emit('change', $event)"
        />
        <template v-else>
          <OverlaySources
            v-if="view.kind === 'overlay'"
            :entry
            :plan
            :metric="view.choices.metric"
            :chosen="settings.studies ?? []"
            @change="$emit('change', { studies: $event })"
          />
          <FamilyPicker
            v-if="isCrowded"
            :plan
            :family="view.choices.family"
            @choose="$emit('change', { family: $event })"
          />
          <FindingList v-if="view.kind === 'metric' || view.kind === 'bounds' || isComparison" :entry />
        </template>
      </aside>
    </div>
    <DataTable v-for="(table, index) in view.tables" :key="`${view.kind} ${index}`" :table @open="inspect" />
  </div>
</template>

<style scoped>
.pane {
  container-type: inline-size;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}

/* The table's head stays in sight below it. */
.stage {
  display: grid;
  grid-template: max(460px, 100vh - 260px) / minmax(0, 1fr);
  grid-auto-columns: clamp(290px, 27%, 400px);
  grid-auto-flow: column;
  gap: 10px;
}

.chart,
aside {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 10px 14px;
}

.chart > figure {
  flex: 1;
  min-height: 0;
}

.help {
  margin: -6px 0 -4px;
  font-size: 12px;
}

aside:not(:has(*)) {
  display: none;
}

aside {
  overflow-y: auto;
  font-size: 13px;
  overflow-wrap: anywhere;
}

aside :deep(p) {
  margin: 0;
}

/* In a narrow window the figure gets the whole width, unless what stands beside it changes it. */
@container (width < 900px) {
  .stage:not(.choosing) {
    grid-auto-flow: row;
  }

  .choosing {
    grid-template-rows: max(520px, 100vh - 180px);
    grid-auto-columns: 270px;
  }
}
</style>
