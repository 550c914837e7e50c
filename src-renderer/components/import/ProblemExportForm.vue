<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, onBeforeUnmount, ref } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { messageOf } from '../../../src-shared/errors'
import { formatNumber, plural } from '../../../src-shared/format'
import { describePoint, planStudy } from '../../../src-shared/study/plan'
import { chooseProblems, problemFileBytes, type ProblemFormat } from '../../../src-shared/study/problem-records'
import { REALIZATIONS } from '../../../src-shared/study/read-study'
import { api } from '../../bridge/api'
import { useWorkbench } from '../../stores/workbench'
import ChoiceInput from '../ChoiceInput.vue'
import QuantityInput from '../QuantityInput.vue'

const FORMATS: [ProblemFormat, string][] = [
  ['jsonl', 'Export as JSON Lines'],
  ['mat', 'Export for MATLAB'],
  ['npz', 'Export for NumPy']
]

const { entry } = defineProps<{ entry: StudyEntry }>()
const emit = defineEmits<{ started: []; saved: [place: string]; failed: [message: string] }>()
const workbench = useWorkbench()

const plan = computed(() => planStudy(entry.study, workbench.project?.channels ?? []))
const realizations = ref(entry.study.realizations)
const solutions = ref('')
/** Indices of the points that are left out. */
const omitted = ref<number[]>([])
const busy = ref<ProblemFormat | null>(null)

const schemes = computed(() => {
  const own = entry.schemes.filter(({ scheme }) => scheme !== null).map(({ name, label }) => ({ value: name, label }))
  const others = plan.value.system.schemes.filter(({ id }) => !own.some(({ value }) => value === id))
  return [{ value: '', label: 'None' }, ...own, ...others.map(({ id, label }) => ({ value: id, label }))]
})
const choice = computed(() => ({
  solutions: solutions.value || undefined,
  points: [...plan.value.points.keys()].filter((point) => !omitted.value.includes(point)),
  realizations: [0, realizations.value] as [number, number]
}))
const chosen = computed(() => {
  try {
    return chooseProblems(plan.value, choice.value)
  } catch (error) {
    return messageOf(error)
  }
})

function sizeOf(format: ProblemFormat): string {
  const bytes = typeof chosen.value === 'string' ? 0 : problemFileBytes(plan.value, chosen.value, format)
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes) / 3)))
  return bytes === 0 ? '' : `about ${formatNumber(Number((bytes / 1000 ** power).toPrecision(2)))} ${' kMGT'[power]}B`
}

async function save(format: ProblemFormat): Promise<void> {
  if (busy.value) return
  emit('started')
  busy.value = format
  try {
    const place = await api.exportProblems({ id: entry.id, format, choice: choice.value })
    if (place) emit('saved', place)
  } catch (error) {
    emit('failed', messageOf(error))
  }
  busy.value = null
}

const stop = (): void => void (busy.value && api.stopProblemExport({}))
onBeforeUnmount(stop)
</script>

<template>
  <details>
    <summary>
      {{ typeof chosen === 'string' ? chosen : plural(chosen.count, 'problem') }}: choose which, or add solutions to
      train on
    </summary>
    <div class="fields">
      <span>Realizations</span>
      <QuantityInput v-model:value="realizations" label="Realizations to export" unit="" :range="REALIZATIONS" />
      <span>Solutions</span>
      <ChoiceInput v-model:value="solutions" label="Solutions" :choices="schemes" />
      <template v-if="plan.axes.length > 0">
        <span>
          Sweep points
          <NButton
            size="tiny"
            quaternary
            type="primary"
            @click="omitted = omitted.length > 0 ? [] : [...plan.points.keys()]"
          >
            {{ omitted.length > 0 ? 'All' : 'None' }}
          </NButton>
        </span>
        <div class="points">
          <label v-for="({ at }, point) in plan.points" :key="point" :title="describePoint(plan.axes, at)">
            <input
              type="checkbox"
              :aria-label="describePoint(plan.axes, at)"
              :checked="!omitted.includes(point)"
              @change="
                omitted = omitted.includes(point) ? omitted.filter((other) => other !== point) : [...omitted, point]
              "
            />
            {{ at.map((value) => formatNumber(value)).join(', ') }}
          </label>
        </div>
      </template>
    </div>
  </details>
  <div class="formats">
    <span v-for="[format, label] in FORMATS" :key="format">
      <NButton size="small" :loading="busy === format" :disabled="typeof chosen === 'string'" @click="save(format)">{{
        label
      }}</NButton>
      <small class="muted">{{ sizeOf(format) }}</small>
    </span>
    <NButton v-if="busy" size="small" quaternary @click="stop">Stop</NButton>
  </div>
</template>

<style scoped>
summary {
  color: var(--muted);
  cursor: pointer;
}

.fields {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: baseline;
  gap: 6px 12px;
  margin: 6px 0 10px;
}

.points {
  display: flex;
  flex-wrap: wrap;
  gap: 0 10px;
  max-height: 110px;
  overflow: auto;
  white-space: nowrap;
}

.formats {
  display: flex;
  gap: 8px;
  margin-top: 6px;
}

small {
  display: block;
  text-align: center;
}
</style>
