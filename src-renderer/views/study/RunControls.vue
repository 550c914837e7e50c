<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { plural } from '../../../src-shared/format'
import { api } from '../../bridge/api'
import ProgressBar from '../../components/ProgressBar.vue'
import { useCommands } from '../../composables/use-commands'
import { useQuery } from '../../composables/use-query'
import { useDrafts } from '../../stores/drafts'
import { useWorkbench } from '../../stores/workbench'
import { shortcutText } from '../shell/shortcuts'
import { isActive, percentDone, runningStatus, workAhead } from './run-status'

const props = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const perform = useCommands()
const { issue } = useDrafts().of(props.entry.id)

const progress = computed(() => workbench.progress[props.entry.id])
const lacksTrials = computed(
  () => progress.value.done < progress.value.total || props.entry.schemes.some(({ outdated }) => outdated)
)

/** All that the estimate depends on; null where none is wanted. */
const question = computed(() => {
  const { scenario, sweep, schemes, realizations, seed, channels, precision } = props.entry.study
  if (isActive(progress.value) || !(lacksTrials.value || precision)) return null
  const { workers } = workbench.state?.preferences ?? {}
  return JSON.stringify([
    scenario,
    sweep,
    schemes,
    realizations,
    seed,
    channels,
    precision,
    progress.value.done,
    workers
  ])
})
const { data: answer } = useQuery(
  () => question.value,
  async (asked) => (asked === null ? null : { asked, ...(await api.estimateRun({ id: props.entry.id })) })
)
const estimate = computed(() => (answer.value?.asked === question.value ? answer.value : null))
const hasNewCode = computed(() => props.entry.schemes.some(({ code }) => code?.state === 'changed' && code.message))
const hasWork = computed(() => lacksTrials.value || hasNewCode.value || estimate.value?.isImprecise === true)

const command = computed(() => (isActive(progress.value) ? 'cancel' : 'run'))

const status = computed(() => {
  const { state, done, total } = progress.value
  const { precision } = props.entry.study
  if (state === 'running') return runningStatus(progress.value)
  if (state === 'queued') return 'Queued behind another study'
  if (issue.value) return 'The set-up is not valid yet'
  if (hasNewCode.value) return 'Your code has changed'
  if (!hasWork.value) return `${plural(total, 'trial')} done`
  if (!lacksTrials.value) return `More trials needed for ±${precision?.percent}%`
  const ahead = workAhead(estimate.value?.missing ?? total - done, estimate.value?.seconds)
  return precision ? `${ahead}, then on to ±${precision.percent}%` : ahead
})
</script>

<template>
  <div class="status">
    <span class="muted" data-run-status>{{ status }}</span>
    <ProgressBar v-if="progress.state === 'running'" :percent="percentDone(progress)" label="Progress of the run" />
  </div>
  <!-- One button for both, so that it keeps the keyboard's focus. -->
  <NButton
    class="main"
    :type="command === 'run' && hasWork ? 'primary' : 'default'"
    :disabled="workbench.project?.readOnly"
    :title="shortcutText(command, workbench.state?.host)"
    @click="perform(command)"
  >
    <template #icon><component :is="command === 'run' ? Play : Square" :size="15" /></template>
    {{ command === 'cancel' ? 'Cancel' : progress.state === 'stopped' && hasWork ? 'Resume' : 'Run' }}
  </NButton>
</template>

<style scoped>
.status {
  display: grid;
  gap: 3px;
  margin-right: 6px;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  text-align: right;
  white-space: nowrap;
}

.status:has([role='progressbar']) {
  min-width: 250px;
}

.main {
  min-width: 104px;
}
</style>
