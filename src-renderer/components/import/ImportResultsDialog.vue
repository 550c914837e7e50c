<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import type { ProblemFormat } from '../../../src-shared/api/imports'
import type { StudyEntry } from '../../../src-shared/api/state'
import { messageOf } from '../../../src-shared/errors'
import { describeReport, listedFaults, type ResultsReport } from '../../../src-shared/import/imported-result'
import { api } from '../../bridge/api'
import AppDialog from '../AppDialog.vue'
import NoticeBar from '../NoticeBar.vue'
import PlainInput from './PlainInput.vue'

const FORMATS: [ProblemFormat, string][] = [
  ['jsonl', 'Export as JSON Lines'],
  ['mat', 'Export for MATLAB']
]

const { entry } = defineProps<{ entry: StudyEntry }>()
const show = defineModel<boolean>('show', { required: true })

const name = ref('')
const busy = ref<ProblemFormat | 'results' | null>(null)
const error = ref('')
const exportedTo = ref<string | null>(null)
const report = shallowRef<ResultsReport | null>(null)

const replaces = computed(
  () =>
    report.value?.name !== name.value.trim() &&
    entry.schemes.some((shown) => shown.scheme === null && shown.name === name.value.trim())
)
const faults = computed(() => (report.value ? listedFaults(report.value) : []))

function clear(): void {
  error.value = ''
  exportedTo.value = null
  report.value = null
}

async function attempt(task: ProblemFormat | 'results'): Promise<void> {
  if (busy.value) return
  clear()
  busy.value = task
  try {
    if (task === 'results') report.value = await api.importResults({ id: entry.id, name: name.value })
    else exportedTo.value = await api.exportProblems({ id: entry.id, format: task })
  } catch (fault) {
    error.value = messageOf(fault)
  }
  busy.value = null
}

watch(show, clear)
</script>

<template>
  <AppDialog v-model:show="show" title="Compare your own algorithm" :width="660">
    <ol>
      <li>
        Export the study’s problems: one for each sweep point and realization.
        <div class="controls">
          <NButton
            v-for="[format, label] in FORMATS"
            :key="format"
            size="small"
            :loading="busy === format"
            @click="attempt(format)"
          >
            {{ label }}
          </NButton>
        </div>
      </li>
      <li>Solve them with your code, and save each problem’s <code>id</code> and <code>allocation</code>.</li>
      <li>
        Import that file. The audit checks and scores it as one more scheme.
        <form class="controls" @submit.prevent="attempt('results')">
          <PlainInput v-model:value="name" label="Name of your scheme" placeholder="Name of your scheme" />
          <NButton
            size="small"
            type="primary"
            attr-type="submit"
            :disabled="name.trim() === ''"
            :loading="busy === 'results'"
          >
            Import results…
          </NButton>
        </form>
      </li>
    </ol>
    <NoticeBar v-if="error" tone="danger">{{ error }}</NoticeBar>
    <NoticeBar v-else-if="exportedTo" tone="accent">Saved {{ exportedTo }}.</NoticeBar>
    <NoticeBar v-else-if="replaces" tone="warning">Importing replaces the earlier results of this name.</NoticeBar>
    <NoticeBar v-else-if="report" :tone="faults.length > 0 ? 'warning' : 'accent'">{{
      describeReport(report)
    }}</NoticeBar>
    <ul v-if="faults.length > 0" class="faults" aria-label="Results that are not counted" tabindex="0">
      <li v-for="(fault, index) in faults" :key="index">{{ fault }}</li>
    </ul>
    <template #actions>
      <NButton @click="show = false">Close</NButton>
    </template>
  </AppDialog>
</template>

<style scoped>
ol {
  display: grid;
  gap: 12px;
  margin: 0 0 14px;
  padding-left: 20px;
}

.controls {
  display: flex;
  gap: 8px;
  max-width: 420px;
  margin-top: 6px;
}

.faults {
  max-height: 160px;
  margin: 8px 0 0;
  padding-left: 20px;
  overflow: auto;
  font-size: 13px;
  overflow-wrap: anywhere;
}
</style>
