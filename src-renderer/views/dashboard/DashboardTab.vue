<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { claimsOf } from '../../../src-shared/papers/check-claims'
import { findPreset } from '../../../src-shared/papers/presets'
import {
  APPEARANCE_KEYS,
  FIGURE_KINDS,
  type FigureKind,
  type FigureSettings
} from '../../../src-shared/study/figure-settings'
import { api } from '../../bridge/api'
import NoticeBar from '../../components/NoticeBar.vue'
import { useAction } from '../../composables/use-action'
import { useWorkbench } from '../../stores/workbench'
import BusyLabel from './BusyLabel.vue'
import ClaimsView from './ClaimsView.vue'
import FigurePane from './FigurePane.vue'
import NoResults from './NoResults.vue'
import PillGroup from './PillGroup.vue'
import UnitsMenu from './UnitsMenu.vue'
import { useFigureSettings } from './use-figure-settings'
import { usePlan, useStudyQuery } from './use-study-query'
import { VIEW_LABELS, type View } from './views'

const { entry } = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const attempt = useAction()
const { settingsOf, change, changeUnits } = useFigureSettings(() => entry)
const plan = usePlan(() => entry)
const wanted = computed(() => entry.view.dashboardView ?? findPreset(entry.study.preset ?? undefined)?.preset.opensWith)

/** The saved view may no longer apply. The means then stand in, and it is their settings that must be followed. */
const kinds = shallowRef<readonly FigureKind[]>(FIGURE_KINDS)
const kind = computed(() => kinds.value.find((known) => known === wanted.value) ?? 'metric')
/** The window applies the rest itself, so an edited label reads no trial again. */
const content = computed<FigureSettings>(() => {
  const looks: string[] = [...APPEARANCE_KEYS, 'setAside']
  const entries = Object.entries(settingsOf(kind.value)).filter(([key]) => !looks.includes(key))
  return { ...Object.fromEntries(entries), units: plan.value.study.units }
})
const overlaid = computed(
  () => workbench.project?.studies.filter(({ id }) => content.value.studies?.includes(id)) ?? []
)

const { data, error, isLoading } = useStudyQuery(
  () => [entry, ...overlaid.value],
  () => ({ id: entry.id, kind: kind.value, settings: content.value }),
  async (input) => ({ asked: JSON.stringify([input.kind, input.settings]), view: await api.getStudyView(input) })
)
const view = computed(() => data.value?.view)
watch(view, (shown) => (kinds.value = shown?.kinds ?? FIGURE_KINDS))
const isStale = computed(() => isLoading.value && data.value?.asked !== JSON.stringify([kind.value, content.value]))

const views = computed(() =>
  (Object.keys(VIEW_LABELS) as View[]).filter((known) =>
    known === 'claims' ? claimsOf(entry.study).length > 0 : kinds.value.includes(known)
  )
)
const chosen = computed(() => views.value.find((known) => known === wanted.value) ?? 'metric')
const choose = (dashboardView: View): Promise<void> => attempt(() => workbench.setView(entry.id, { dashboardView }))
</script>

<template>
  <div class="dashboard">
    <header v-if="view?.hasResults || error">
      <PillGroup label="View" :choices="views" :labels="VIEW_LABELS" :value="chosen" @update:value="choose" />
      <BusyLabel v-if="isStale">Reading the trials…</BusyLabel>
      <UnitsMenu :plan @change="changeUnits" />
    </header>
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <BusyLabel v-else-if="!view">Reading the results…</BusyLabel>
    <NoResults v-else-if="!view.hasResults" :entry />
    <ClaimsView v-else-if="chosen === 'claims'" :entry />
    <FigurePane
      v-else
      :class="{ stale: isStale }"
      :aria-busy="isStale"
      :entry
      :plan
      :view
      :settings="settingsOf(view.kind)"
      @change="change(view.kind, $event)"
    />
  </div>
</template>

<style scoped>
.dashboard {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-height: 100%;
  padding: 8px 16px 16px;
}

header {
  display: flex;
  align-items: start;
  gap: 8px;
}

header > :first-child {
  flex: 1;
}

.stale {
  opacity: 0.5;
  transition: opacity 0s 0.2s;
}
</style>
