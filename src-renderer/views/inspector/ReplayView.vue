<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, shallowRef, watch } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { panelsFor, type Panel } from '../../../src-shared/figures/replay/panels'
import { clampFocus, type Focus } from '../../../src-shared/figures/replay/scope'
import { schemeStyle } from '../../../src-shared/figures/style'
import { numberOf, type Settings } from '../../../src-shared/parameters'
import type { Plan, SweepPoint } from '../../../src-shared/study/plan'
import { api } from '../../bridge/api'
import NoticeBar from '../../components/NoticeBar.vue'
import { capitalised } from '../../components/typed-numbers'
import { useAction } from '../../composables/use-action'
import PillGroup from '../dashboard/PillGroup.vue'
import { useStudyQuery } from '../dashboard/use-study-query'
import AuditCard from './AuditCard.vue'
import FigureColumn from './FigureColumn.vue'
import FocusControls from './FocusControls.vue'
import SchemeHeadline from './SchemeHeadline.vue'
import WhatIfPanel from './WhatIfPanel.vue'

const SLOW_MS = 400
const PANEL_LABELS: Record<Panel, string> = {
  power: 'Power',
  modes: 'Modes',
  pairing: 'Pairing',
  gains: 'Gains',
  rates: 'Rates',
  users: 'Users',
  dual: 'Dual',
  convergence: 'Convergence',
  objectives: 'All schemes',
  audit: 'Audit'
}

const { entry, plan, point, schemes, realization } = defineProps<{
  entry: StudyEntry
  plan: Plan
  point: SweepPoint
  schemes: string[]
  realization: number
}>()
const panel = defineModel<Panel>('panel', { required: true })
const attempt = useAction()

/** A what-if lives only here, and only for the draw that it was made on. */
const changes = shallowRef<Settings>({})
const options = shallowRef<Record<string, Settings>>({})
watch([() => point.at.join(), () => point.key, () => realization], () => {
  changes.value = {}
  options.value = {}
})

/** A proof can take long, so it is asked for again for each problem and pair of schemes. */
const subject = computed(() => JSON.stringify([point.key, realization, changes.value, schemes]))
const certified = shallowRef('')

const wantedFocus = shallowRef<Focus>({ cell: 0, user: 0, stretch: 0 })
const focus = computed({
  get: () => clampFocus(point.size, wantedFocus.value),
  set: (next) => (wantedFocus.value = next)
})
const tries = shallowRef(0)

const {
  data: replay,
  error,
  isLoading
} = useStudyQuery(
  () => [entry],
  () => ({
    tries: tries.value,
    id: entry.id,
    units: plan.study.units,
    certify: certified.value === subject.value,
    charts: {
      at: point.at,
      schemes,
      realization,
      changes: changes.value,
      options: options.value,
      panel: panel.value,
      focus: focus.value
    }
  }),
  async ({ id, units, certify, charts }) => ({
    ...(await api.replay({ id, units, certify, ...charts })),
    source: { type: 'inspector' as const, study: id, ...charts }
  })
)
const place = computed(() => ({ plan, point }))
const hasEstimate = computed(() => numberOf({ ...point.scenario, ...changes.value }, 'csiCorrelation') < 1)

async function stop(): Promise<void> {
  await attempt(() => api.stopReplay({}))
  certified.value = ''
}

/** No answer has come for a while. A quick one restyles nothing, which keeps a drag smooth. */
const isSlow = shallowRef(false)
watch(
  [isLoading, replay],
  ([isWaiting], _, onCleanup) => {
    isSlow.value = false
    if (!isWaiting) return
    const timer = setTimeout(() => (isSlow.value = true), SLOW_MS)
    onCleanup(() => clearTimeout(timer))
  },
  { immediate: true }
)
</script>

<template>
  <div class="replay">
    <WhatIfPanel v-model="changes" v-model:options="options" :plan :point :realization :schemes />
    <div class="outcome" :class="{ slow: isSlow }" :aria-busy="isLoading">
      <NoticeBar v-if="error" tone="danger">
        {{ capitalised(error) }}
        <template #actions><NButton size="small" @click="tries++">Try again</NButton></template>
      </NoticeBar>
      <div v-else-if="replay" class="sides result">
        <SchemeHeadline
          v-for="report in replay.reports"
          :key="report.scheme.name"
          :place
          :report
          :curve-style="schemeStyle(plan.system, entry.schemes, report.scheme.name)"
        />
      </div>
      <NoticeBar v-for="fault in error ? [] : replay?.certificationFaults" :key="fault" tone="warning">{{
        fault
      }}</NoticeBar>
      <section class="panel detail">
        <header>
          <PillGroup
            v-model:value="panel"
            label="Panel"
            :choices="panelsFor(plan.system, point.size, entry.schemes)"
            :labels="PANEL_LABELS"
          />
          <FocusControls v-model="focus" :size="point.size" :panel :has-estimate />
          <NButton
            v-if="certified !== subject && replay?.reports.some(({ canCertify }) => canCertify)"
            size="small"
            title="Prove a limit on what any allocation of each scheme’s protocol can reach on this draw"
            @click="certified = subject"
          >
            Certify this draw
          </NButton>
        </header>
        <div v-if="replay && !error" class="sides columns result">
          <template v-for="(figures, side) in replay.figures" :key="side">
            <AuditCard v-if="replay.panel === 'audit'" :place :report="replay.reports[side]" />
            <p v-else-if="figures.length === 0" class="muted">
              {{ replay.reports[side].scheme.label }}
              {{
                replay.panel === 'convergence'
                  ? 'has no steps to show: it ended at its first, or records none.'
                  : 'has nothing to draw here. Its card above says why.'
              }}
            </p>
            <FigureColumn v-else :figures :source="{ ...replay.source, column: side }" />
          </template>
        </div>
        <div v-if="isSlow" class="solving panel" role="status">
          Solving…
          <NButton size="small" @click="stop">Stop</NButton>
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.replay {
  display: grid;
  grid-template: minmax(0, 1fr) / clamp(262px, 25%, 460px) minmax(0, 1fr);
  gap: 10px;
}

.outcome,
.detail {
  display: flex;
  flex-direction: column;
  gap: 10px;
}

.sides {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}

/* Old figures must not pass for new ones while a slow solve is under way. */
.slow .result {
  opacity: 0.45;
}

.detail {
  position: relative;
  flex: 1;
  gap: 6px;
  min-height: 0;
  padding: 8px 12px;
}

header {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 10px;
}

header > :first-child {
  flex: 1 1 auto;
}

.columns {
  flex: 1;
  grid-template-rows: minmax(0, 1fr);
  gap: 24px;
  min-height: 0;
  overflow-y: auto;
}

.columns > p {
  margin: auto;
  text-align: center;
}

.solving {
  display: flex;
  align-items: center;
  gap: 8px;
  position: absolute;
  top: 50%;
  left: 50%;
  translate: -50% -50%;
}
</style>
