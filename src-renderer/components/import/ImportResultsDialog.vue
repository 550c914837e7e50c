<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { messageOf } from '../../../src-shared/errors'
import { describeReport, listedFaults, type ResultsReport } from '../../../src-shared/import/imported-result'
import { AUDIT_TOLERANCE } from '../../../src-shared/study/algorithm'
import { describeProtocol } from '../../../src-shared/study/protocol'
import { systemOf } from '../../../src-shared/systems/registry'
import { api } from '../../bridge/api'
import AppDialog from '../AppDialog.vue'
import ChoiceInput from '../ChoiceInput.vue'
import NoticeBar from '../NoticeBar.vue'
import QuantityInput from '../QuantityInput.vue'
import PlainInput from './PlainInput.vue'
import ProblemExportForm from './ProblemExportForm.vue'

const { entry } = defineProps<{ entry: StudyEntry }>()
const show = defineModel<boolean>('show', { required: true })

const name = ref('')
const protocol = ref('')
const tolerance = ref(AUDIT_TOLERANCE.default)
const isBusy = ref(false)
const error = ref('')
const exportedTo = ref<string | null>(null)
const report = shallowRef<ResultsReport | null>(null)

const replaces = computed(
  () =>
    report.value?.name !== name.value.trim() &&
    entry.schemes.some((shown) => shown.scheme === null && shown.name === name.value.trim())
)
/** One choice for each distinct protocol among the system's schemes. */
const protocols = computed(() => {
  const { schemes } = systemOf(entry.study.system)
  const ids = new Map(schemes.toReversed().map(({ id, rules }) => [describeProtocol(rules), id]))
  const named = [...ids].map(([label, value]) => ({ value, label })).toReversed()
  return [{ value: '', label: 'as the file declares, or else the system’s own' }, ...named]
})
const faults = computed(() => (report.value ? listedFaults(report.value) : []))

function clear(): void {
  error.value = ''
  exportedTo.value = null
  report.value = null
}

async function importResults(): Promise<void> {
  if (isBusy.value) return
  clear()
  isBusy.value = true
  try {
    const settings = { protocol: protocol.value || undefined, tolerance: tolerance.value }
    report.value = await api.importResults({ id: entry.id, name: name.value, ...settings })
  } catch (fault) {
    error.value = messageOf(fault)
  }
  isBusy.value = false
}

watch(show, clear)
</script>

<template>
  <AppDialog v-model:show="show" title="Compare your own algorithm" :width="660">
    <p class="muted">For code that RelayLab can run, Add scheme → Your own algorithm is quicker.</p>
    <ol>
      <li>
        Export the study’s problems: one for each sweep point and realization.
        <ProblemExportForm :entry="entry" @started="clear" @saved="exportedTo = $event" @failed="error = $event" />
      </li>
      <li>Solve them with your code, and save each problem’s <code>id</code> and <code>allocation</code>.</li>
      <li>
        Import that file. The audit checks and scores it as one more scheme.
        <form class="controls" @submit.prevent="importResults">
          <PlainInput v-model:value="name" label="Name of your scheme" placeholder="Name of your scheme" />
          <NButton size="small" type="primary" attr-type="submit" :disabled="name.trim() === ''" :loading="isBusy">
            Import results…
          </NButton>
        </form>
        <details>
          <summary class="muted">Protocol and round-off</summary>
          <div class="settings">
            <span>Protocol</span>
            <ChoiceInput v-model:value="protocol" label="Protocol" :choices="protocols" />
            <span :title="AUDIT_TOLERANCE.help">{{ AUDIT_TOLERANCE.label }}</span>
            <QuantityInput v-model:value="tolerance" :label="AUDIT_TOLERANCE.label" unit="" :range="AUDIT_TOLERANCE" />
          </div>
        </details>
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

p {
  margin: 0 0 10px;
}

summary {
  margin-top: 4px;
  cursor: pointer;
}

.settings {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: baseline;
  gap: 6px 12px;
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
