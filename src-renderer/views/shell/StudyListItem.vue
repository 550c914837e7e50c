<script setup lang="ts">
import { CircleCheck, CircleDashed, CirclePlay, Clock, TriangleAlert } from '@lucide/vue'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import type { StudyEntry, StudyOrder } from '../../../src-shared/api/state'
import { formatDateTime, formatRecent } from '../../components/dates'
import ProgressBar from '../../components/ProgressBar.vue'
import { useAction } from '../../composables/use-action'
import { useDrafts } from '../../stores/drafts'
import { useWorkbench } from '../../stores/workbench'
import { percentDone, shortStatus } from '../study/run-status'
import { dateFor } from './list-studies'

const props = defineProps<{ entry: StudyEntry; order: StudyOrder }>()
const workbench = useWorkbench()
const attempt = useAction()
const { issue } = useDrafts().of(props.entry.id)

const isSelected = computed(() => props.entry.id === workbench.selected?.id)
const button = useTemplateRef('button')
watchPostEffect(() => {
  if (isSelected.value) button.value?.scrollIntoView({ block: 'nearest' })
})

const date = computed(() => dateFor(props.entry, props.order))
const tooltip = computed(() => {
  const { created, edited, lastRun } = props.entry.dates
  const dates = Object.entries({ Added: created, Edited: edited, 'Last run': lastRun })
  return [
    props.entry.study.name,
    ...dates.flatMap(([label, iso]) => (iso ? `${label} ${formatDateTime(iso)}` : []))
  ].join('\n')
})

const progress = computed(() => workbench.progress[props.entry.id])
const mark = computed(() => {
  const { state, done, failed, total } = progress.value
  if (state === 'running') return { icon: CirclePlay, tone: 'accent' }
  if (state === 'queued') return { icon: Clock, tone: 'accent' }
  if (state === 'error' || failed > 0) return { icon: TriangleAlert, tone: 'danger' }
  return done >= total ? { icon: CircleCheck, tone: 'good' } : { icon: CircleDashed, tone: 'muted' }
})
</script>

<template>
  <button
    ref="button"
    class="plain-button"
    :data-study="entry.id"
    :title="tooltip"
    :aria-current="isSelected"
    :aria-label="entry.study.name"
    :aria-description="shortStatus(progress)"
    @click="attempt(() => workbench.select(entry.id))"
  >
    <span class="name">{{ entry.study.name }}</span>
    <small class="muted">
      <component :is="mark.icon" :size="13" :style="{ color: `var(--${mark.tone})` }" />
      <span class="one-line">{{ shortStatus(progress) }}</span>
      <time v-if="date" :datetime="date">{{ formatRecent(date) }}</time>
    </small>
    <small v-if="issue" class="fault">Has unsaved edits</small>
    <ProgressBar v-if="progress.state === 'running'" :percent="percentDone(progress)" :label="entry.study.name" />
  </button>
</template>

<style scoped>
button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  width: 100%;
  margin-bottom: 2px;
  padding: 6px 8px;
}

button[aria-current='true'] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}

.name {
  display: -webkit-box;
  overflow: hidden;
  font-size: 13px;
  line-height: 1.35;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

time {
  flex: none;
  margin-left: auto;
}

small {
  display: flex;
  align-items: center;
  gap: 5px;
  font-size: 12px;
}
</style>
