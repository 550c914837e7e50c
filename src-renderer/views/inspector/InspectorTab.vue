<script setup lang="ts">
import { ChevronLeft, ChevronRight, List } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue'
import type { Selection } from '../../../src-shared/analysis/realizations'
import type { StudyEntry } from '../../../src-shared/api/state'
import IconButton from '../../components/IconButton.vue'
import QuantityInput from '../../components/QuantityInput.vue'
import LabelledChoice from '../dashboard/LabelledChoice.vue'
import SweepPointPicker from '../dashboard/SweepPointPicker.vue'
import UnitsMenu from '../dashboard/UnitsMenu.vue'
import { useFigureSettings } from '../dashboard/use-figure-settings'
import { usePlan } from '../dashboard/use-study-query'
import RealizationList from './RealizationList.vue'
import ReplayView from './ReplayView.vue'
import { useInspection } from './use-inspection'

const { entry } = defineProps<{ entry: StudyEntry }>()
const plan = usePlan(() => entry)
const { inspection, show } = useInspection(() => entry, plan)
const { changeUnits } = useFigureSettings(() => entry)
const realization = computed(() => inspection.value.realization)
const count = computed(() => entry.study.realizations)

const order = shallowRef<Omit<Selection, 'point' | 'schemes'> & { page: number }>({
  status: null,
  sort: 'realization',
  isDescending: false,
  page: 0
})

const schemeChoices = computed(() => entry.schemes.map(({ name, label }) => ({ value: name, label })))
const partnerChoices = computed(() => [
  { value: '', label: 'None' },
  ...schemeChoices.value.filter(({ value }) => value !== inspection.value.schemes[0])
])

/** Choosing the second scheme as the first swaps the two. */
function chooseFirst(name: string): Promise<void> {
  const [first, ...rest] = inspection.value.schemes
  return show({ inspectSchemes: [name, ...rest.map((other) => (other === name ? first : other))] })
}

// The control that switches between the list and a replay goes away, and the keyboard's place must not go with it.
const root = useTemplateRef('root')
watch(
  () => realization.value === null,
  () => nextTick(() => root.value?.focus())
)
</script>

<template>
  <div ref="root" class="inspector" tabindex="-1">
    <header>
      <SweepPointPicker :plan :at="inspection.point.at" @choose="show({ inspectAt: $event })" />
      <LabelledChoice
        class="scheme"
        label="Scheme"
        :value="inspection.schemes[0]"
        :choices="schemeChoices"
        @choose="chooseFirst"
      />
      <LabelledChoice
        v-if="entry.schemes.length > 1"
        class="scheme"
        label="Beside"
        :value="inspection.schemes[1] ?? ''"
        :choices="partnerChoices"
        @choose="show({ inspectSchemes: [inspection.schemes[0], $event].filter(Boolean) })"
      />
      <UnitsMenu :plan @change="changeUnits" />
      <div v-if="realization !== null && count > 1" class="stepper">
        <NButton
          size="small"
          quaternary
          aria-label="All realizations"
          title="All realizations"
          @click="show({ inspectRealization: null })"
        >
          <template #icon><List :size="15" /></template>
          Realizations
        </NButton>
        <IconButton
          :icon="ChevronLeft"
          label="Previous realization"
          :disabled="realization === 0"
          @click="show({ inspectRealization: realization - 1 })"
        />
        <QuantityInput
          class="number"
          label="Realization"
          unit=""
          :value="realization + 1"
          :range="{ min: 1, max: count, integer: true }"
          @update:value="show({ inspectRealization: $event - 1 })"
        />
        <IconButton
          :icon="ChevronRight"
          label="Next realization"
          :disabled="realization === count - 1"
          @click="show({ inspectRealization: realization + 1 })"
        />
      </div>
    </header>
    <RealizationList
      v-if="realization === null"
      v-model="order"
      class="body"
      :entry
      :plan
      :point="inspection.point"
      :schemes="inspection.schemes"
      @replay="show({ inspectRealization: $event })"
    />
    <ReplayView
      v-else
      class="body"
      :entry
      :plan
      :point="inspection.point"
      :schemes="inspection.schemes"
      :realization
      :panel="inspection.panel"
      @update:panel="show({ inspectPanel: $event })"
    />
  </div>
</template>

<style scoped>
.inspector {
  display: flex;
  flex-direction: column;
  gap: 8px;
  height: 100%;
  min-height: 520px;
  padding: 8px 16px 12px;
  outline: none;
}

header {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 6px 14px;
}

header :deep(select) {
  max-width: 190px;
}

/* Long names are cut short before the bar wraps. */
.scheme {
  flex: 1 1 180px;
  min-width: 0;
  max-width: max-content;
}

.stepper {
  display: flex;
  margin-left: auto;
}

.number {
  width: 72px;
}

.body {
  flex: 1;
  min-height: 0;
}
</style>
