<script setup lang="ts">
import { computed } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import { refuseOverlay } from '../../../src-shared/figures/study/overlay'
import { MOST_OVERLAID } from '../../../src-shared/study/figure-settings'
import { planStudy, type ChannelSet, type Plan } from '../../../src-shared/study/plan'
import type { Study } from '../../../src-shared/study/study'
import type { Metric } from '../../../src-shared/systems/system'
import { useHistory } from '../../composables/use-history'
import { keepUnchanged } from '../../stores/keep-unchanged'
import { useWorkbench } from '../../stores/workbench'
import CheckList from './CheckList.vue'

const { entry, plan, metric, chosen } = defineProps<{
  entry: StudyEntry
  plan: Plan
  metric: Metric
  chosen: string[]
}>()
defineEmits<{ change: [chosen: string[]] }>()
const workbench = useWorkbench()
const { data: history } = useHistory(() => entry)

/** Planning a long sweep is slow, so each study is planned again only when it or the imported channels change. */
const plans = new Map<string, { inputs: [Study, readonly ChannelSet[]]; plan: Plan }>()

function planOf(id: string, study: Study): Plan {
  const known = plans.get(id)
  const inputs = keepUnchanged<[Study, readonly ChannelSet[]]>(known?.inputs, [
    study,
    workbench.project?.channels ?? []
  ])
  const planned = inputs === known?.inputs ? known.plan : planStudy(...inputs)
  plans.set(id, { inputs, plan: planned })
  return planned
}

function choiceOf(id: string, label: string, study: Study): { value: string; label: string; hint?: string } {
  const refusal = refuseOverlay(plan, planOf(id, study), metric)
  return { value: id, label, hint: refusal ? `Does not fit: ${refusal}.` : undefined }
}

const lists = computed(() => {
  const runs = (history.value ?? [])
    .filter(({ id, isCurrent, stored }) => chosen.includes(id) || (!isCurrent && stored > 0))
    .map(({ id, number, study, restoring }) => choiceOf(id, [`Run ${number}`, ...restoring].join('; '), study))
  const studies = (workbench.project?.studies ?? [])
    .filter(({ id }) => id !== entry.id)
    .map(({ id, study }) => choiceOf(id, study.name, study))
    .sort((a, b) => Number(a.hint !== undefined) - Number(b.hint !== undefined))
  return [
    { label: 'Earlier runs to overlay', choices: runs.toReversed() },
    { label: 'Studies to overlay', choices: studies }
  ].filter(({ choices }) => choices.length > 0)
})
</script>

<template>
  <CheckList
    v-for="{ label, choices } in lists"
    :key="label"
    :label
    :choices
    :chosen
    :most="MOST_OVERLAID"
    @change="$emit('change', $event)"
  />
  <p v-if="history && lists.length === 0">
    There is nothing to overlay yet. Change a setting and run again, or add another study.
  </p>
</template>
