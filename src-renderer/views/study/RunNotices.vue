<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { plural } from '../../../src-shared/format'
import NoticeBar from '../../components/NoticeBar.vue'
import { useCommands } from '../../composables/use-commands'
import { useWorkbench } from '../../stores/workbench'
import { isActive } from './run-status'

const props = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const perform = useCommands()

const progress = computed(() => workbench.progress[props.entry.id])
const outdated = computed(() => props.entry.schemes.filter(({ outdated }) => outdated).map(({ label }) => label))
/** Two schemes may share a file, and the run may have said the same. */
const codeNotices = computed(
  () =>
    new Map(
      props.entry.schemes.flatMap(({ code }) =>
        code?.message && !progress.value.message?.includes(code.message) ? [[code.message, code.state] as const] : []
      )
    )
)
</script>

<template>
  <template v-if="!isActive(progress)">
    <NoticeBar v-if="progress.message" :tone="progress.state === 'error' ? 'danger' : 'accent'">
      <span class="lines">{{ progress.message }}</span>
    </NoticeBar>
    <NoticeBar
      v-for="[message, state] in codeNotices"
      :key="message"
      :tone="state === 'changed' ? 'accent' : 'warning'"
    >
      {{ message }}
    </NoticeBar>
    <NoticeBar v-if="progress.failed > 0" tone="warning">
      {{ plural(progress.failed, 'trial') }} failed. No mean includes a failed trial.
      <template #actions>
        <NButton size="small" :disabled="workbench.project?.readOnly" @click="perform('retryFailed')">
          Retry failed trials
        </NButton>
      </template>
    </NoticeBar>
    <NoticeBar v-if="outdated.length > 0" tone="warning">
      Some results of {{ outdated.join(', ') }} come from another version of the solver. Run solves them again.
    </NoticeBar>
  </template>
</template>

<style scoped>
.lines {
  white-space: pre-wrap;
}
</style>
