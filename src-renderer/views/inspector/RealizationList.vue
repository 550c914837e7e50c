<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { gapInPercent } from '../../../src-shared/analysis/gap'
import { PAGE_SIZE, type SortKey } from '../../../src-shared/analysis/realizations'
import { shownQuantity } from '../../../src-shared/analysis/shown-units'
import { atValues } from '../../../src-shared/analysis/sweep-lines'
import type { StudyEntry } from '../../../src-shared/api/state'
import { formatNumber } from '../../../src-shared/format'
import { formatCount } from '../../../src-shared/limits'
import type { Plan, SweepPoint } from '../../../src-shared/study/plan'
import { STATUS_LABELS, STATUSES, type Status } from '../../../src-shared/systems/problem'
import { api } from '../../bridge/api'
import NoticeBar from '../../components/NoticeBar.vue'
import BusyLabel from '../dashboard/BusyLabel.vue'
import LabelledChoice from '../dashboard/LabelledChoice.vue'
import PageStepper from '../dashboard/PageStepper.vue'
import { useStudyQuery } from '../dashboard/use-study-query'
import { leadText, leadUnit, objectiveText, objectiveUnit } from './shown-text'
import StatusTag from './StatusTag.vue'

const { entry, plan, point, schemes } = defineProps<{
  entry: StudyEntry
  plan: Plan
  point: SweepPoint
  schemes: string[]
}>()
defineEmits<{ replay: [realization: number] }>()

/** The owner keeps it, so that the list is as it was left after a replay. */
const order = defineModel<{ status: Status | null; sort: SortKey; isDescending: boolean; page: number }>({
  required: true
})
const scroller = ref<HTMLElement>()
watch(order, () => scroller.value?.scrollTo(0, 0))

const { data: list, error } = useStudyQuery(
  () => [entry],
  () => ({ id: entry.id, at: point.at, schemes, ...order.value }),
  api.listRealizations
)

const columns = computed(() => {
  const [first, second] = (list.value?.schemes ?? []).map(
    (name) => entry.schemes.find((scheme) => scheme.name === name)?.label
  )
  const unit = objectiveUnit(plan)
  const all: { key: SortKey; label: string | undefined; detail?: string }[] = [
    { key: 'realization', label: 'Realization' },
    { key: 'first', label: first, detail: unit },
    { key: 'second', label: second, detail: unit },
    { key: 'lead', label: second && `Lead of ${first}`, detail: leadUnit(plan) },
    { key: 'gap', label: 'Gap (%)', detail: first },
    { key: 'seconds', label: 'Time (ms)', detail: first }
  ]
  return all.filter(({ label }) => label !== undefined)
})
const filters = computed(() => [
  { value: '' as const, label: 'Any' },
  ...STATUSES.filter((status) => status === order.value.status || list.value?.statuses.includes(status)).map(
    (status) => ({
      value: status,
      label: STATUS_LABELS[status]
    })
  )
])

function sortBy(sort: SortKey): void {
  const isDescending = sort === order.value.sort ? !order.value.isDescending : sort !== 'realization'
  order.value = { ...order.value, sort, isDescending, page: 0 }
}
</script>

<template>
  <section class="panel">
    <header>
      <div class="heading">
        <h3>{{ shownQuantity(plan, plan.system.metrics[0]).label }} of each draw{{ atValues(plan, point.at) }}</h3>
        <span class="muted">Choose a realization to replay it.</span>
      </div>
      <LabelledChoice
        label="Status"
        :value="order.status ?? ''"
        :choices="filters"
        @choose="order = { ...order, status: $event || null, page: 0 }"
      />
      <PageStepper
        v-if="list"
        :total="list.total"
        :size="PAGE_SIZE"
        :page="list.page"
        @turn="order = { ...order, page: $event }"
      />
    </header>
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <BusyLabel v-else-if="!list" class="message">Reading the trials…</BusyLabel>
    <p v-else-if="list.total === 0" class="message muted">No trial here has this status. Choose another.</p>
    <div v-else ref="scroller" class="scroller">
      <table aria-label="Realizations">
        <thead>
          <tr>
            <th
              v-for="{ key, label, detail } in columns"
              :key
              scope="col"
              :aria-sort="key === order.sort ? (order.isDescending ? 'descending' : 'ascending') : undefined"
            >
              <button class="plain-button" @click="sortBy(key)">
                {{ label }}
                <component :is="order.isDescending ? ArrowDown : ArrowUp" v-if="key === order.sort" :size="13" />
                <small>{{ detail }}</small>
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="{ realization, trials } in list.rows"
            :key="realization"
            class="linked"
            @click="$emit('replay', realization)"
          >
            <td>
              <button class="plain-button" :aria-label="`Replay realization ${realization + 1}`">
                {{ formatCount(realization + 1) }}
              </button>
            </td>
            <td v-for="(trial, side) in trials" :key="side" :title="trial?.note">
              <template v-if="trial">
                <span class="objective">{{ objectiveText({ plan, point }, trial.objective) }}</span>
                <StatusTag :status="trial.status" />
              </template>
              <span v-else class="muted">No result yet</span>
            </td>
            <td v-if="trials.length > 1">
              {{ leadText({ plan, point }, trials[0]?.objective, trials[1]?.objective) }}
            </td>
            <td>{{ formatNumber(gapInPercent(trials[0]?.gap ?? NaN), 2) }}</td>
            <td>{{ formatNumber(1000 * (trials[0]?.seconds || NaN), 3) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>

<style scoped src="../dashboard/table.css" />
<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 8px 6px;
}

header {
  display: flex;
  align-items: center;
  gap: 16px;
  padding: 0 10px;
}

.heading {
  flex: 1;
  font-size: 13px;
}

h3 {
  margin: 0;
  font-size: 14px;
  font-weight: 600;
}

.message {
  padding: 0 10px;
}

.scroller {
  overflow: auto;
  scroll-padding-top: 48px;
}

thead th {
  position: sticky;
  top: 0;
  background: var(--surface);
  box-shadow: 0 1px var(--border);
  vertical-align: top;
}

th[aria-sort] {
  color: var(--text);
}

small {
  display: block;
  font-size: 12px;
  font-weight: 400;
}

td {
  white-space: nowrap;
}

.objective {
  display: inline-block;
  min-width: 72px;
}
</style>
