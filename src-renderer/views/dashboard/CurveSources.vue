<script setup lang="ts">
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { refuseOverlay } from '../../../src-shared/figures/study/overlay'
import type { StudyView } from '../../../src-shared/figures/study/view'
import { formatNumber, withUnit } from '../../../src-shared/format'
import { MOST_FAMILY_VALUES, MOST_OVERLAID, type FigureSettings } from '../../../src-shared/study/figure-settings'
import { planStudy, type Plan } from '../../../src-shared/study/plan'
import { useWorkbench } from '../../stores/workbench'
import CheckList from './CheckList.vue'

const { entry, plan, view } = defineProps<{
  entry: StudyEntry
  plan: Plan
  view: StudyView
  settings: FigureSettings
}>()
defineEmits<{ change: [changes: FigureSettings] }>()
const workbench = useWorkbench()

const studies = computed(() => {
  const { studies: all = [], channels = [] } = workbench.project ?? {}
  return all
    .filter(({ id }) => id !== entry.id)
    .map(({ id, study }) => {
      const refusal = refuseOverlay(plan, planStudy(study, channels), view.choices.metric)
      return { value: id, label: study.name, hint: refusal ? `Does not fit: ${refusal}.` : undefined }
    })
    .sort((a, b) => Number(a.hint !== undefined) - Number(b.hint !== undefined))
})

/** The second axis, where it has too many values for a curve each. */
const crowded = computed(() => {
  const second = plan.axes.at(1)
  const isFamily = !view.choices.heat && !['cdf', 'users', 'status'].includes(view.kind)
  return second && isFamily && second.values.length > MOST_FAMILY_VALUES ? second : null
})
</script>

<template>
  <template v-if="view.kind === 'overlay'">
    <CheckList
      v-if="studies.length > 0"
      label="Studies to overlay"
      :choices="studies"
      :chosen="settings.studies ?? []"
      :most="MOST_OVERLAID"
      @change="$emit('change', { studies: $event })"
    />
    <p v-else>
      This project has no other study. Duplicate this one, change a setting and run it; then overlay the two.
    </p>
  </template>
  <CheckList
    v-if="crowded"
    :label="`${crowded.label}: up to ${MOST_FAMILY_VALUES} curves`"
    :choices="crowded.values.map((value) => ({ value, label: withUnit(formatNumber(value, 6), crowded?.unit ?? '') }))"
    :chosen="view.choices.family"
    :most="MOST_FAMILY_VALUES"
    @change="$emit('change', { family: $event })"
  />
</template>
