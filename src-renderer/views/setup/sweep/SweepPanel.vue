<script setup lang="ts">
import { ArrowUpDown } from '@lucide/vue'
import { computed, nextTick } from 'vue'
import { leftOutNote } from '../../../../src-shared/study/plan'
import type { Axis } from '../../../../src-shared/study/study'
import { studySweepables } from '../../../../src-shared/study/sweep'
import IconButton from '../../../components/IconButton.vue'
import { axisOver } from '../../../components/map/map-items'
import { useEditor } from '../editor'
import AddButton from '../fields/AddButton.vue'
import FaultLine from '../fields/FaultLine.vue'
import SetupPanel from '../SetupPanel.vue'
import { startingAxis } from './axis-edits'
import AxisEditor from './AxisEditor.vue'

const { study, system, plan, draft, readOnly } = useEditor()

const numbers = computed(() => studySweepables(system, study.value))
const note = computed(() => plan.value && leftOutNote(plan.value))
const unswept = computed(() => {
  const free = numbers.value.filter(({ path }) => !axisOver(study.value.sweep, path))
  // A plain number is a likelier second axis than one node's coordinate.
  return free.find(({ path, key }) => path === key) ?? free.at(0)
})

/** The button that was pressed may be gone, so the focus moves to the new axis, or to where one is added. */
async function setAxes(sweep: Axis[]): Promise<void> {
  const target = sweep.length > study.value.sweep.length ? `[aria-label="Axis ${sweep.length} parameter"]` : '#add-axis'
  draft.edit({ sweep })
  await nextTick()
  document.querySelector<HTMLElement>(target)?.focus()
}

async function add(): Promise<void> {
  if (unswept.value) await setAxes([...study.value.sweep, startingAxis(unswept.value, study.value.scenario)])
}
</script>

<template>
  <SetupPanel title="Sweep" :hint="study.sweep.length === 0 ? 'None, so the study is one point' : ''">
    <template #actions>
      <IconButton
        v-if="study.sweep.length === 2"
        :icon="ArrowUpDown"
        label="Swap the axes"
        :disabled="readOnly"
        @click="draft.edit({ sweep: study.sweep.toReversed() })"
      />
      <AddButton v-else-if="unswept" id="add-axis" @click="add">Add axis</AddButton>
    </template>
    <AxisEditor
      v-for="(axis, index) in study.sweep"
      :key="index"
      v-bind="{ axis, index, numbers }"
      @change="draft.edit({ sweep: study.sweep.with(index, $event) })"
      @remove="setAxes(study.sweep.toSpliced(index, 1))"
    />
    <FaultLine field="sweep" />
    <small v-if="note" role="note">{{ note }}</small>
  </SetupPanel>
</template>

<style scoped>
small {
  color: var(--warning);
  font-size: 12px;
}
</style>
