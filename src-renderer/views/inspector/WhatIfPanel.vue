<script setup lang="ts">
import { RotateCcw } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { drawPositions, ROLES } from '../../../src-shared/channels/geometry'
import { numberOf, type NumberParameter, type Settings } from '../../../src-shared/parameters'
import { canonical } from '../../../src-shared/study/identity'
import type { Plan, SweepPoint } from '../../../src-shared/study/plan'
import { choiceAt, schemeFor, shownScheme } from '../../../src-shared/study/schemes'
import type { SchemeChoice } from '../../../src-shared/study/study'
import NetworkMap from '../../components/map/NetworkMap.vue'
import WhatIfFold from './WhatIfFold.vue'
import WhatIfSlider from './WhatIfSlider.vue'

const { plan, point, realization, schemes } = defineProps<{
  plan: Plan
  point: SweepPoint
  realization: number
  schemes: string[]
}>()
/** The settings that differ from the sweep point's. */
const changes = defineModel<Settings>({ required: true })
/** The same for the options of each scheme, by its name. */
const options = defineModel<Record<string, Settings>>('options', { required: true })

const scenario = computed(() => ({ ...point.scenario, ...changes.value }))
const isChanged = computed(() => Object.keys({ ...changes.value, ...options.value }).length > 0)
/** The map is not drawn again when only a number moves. */
const places = computed<Settings>((previous) =>
  previous && ROLES.every((role) => previous[role] === scenario.value[role]) ? previous : scenario.value
)
const positions = computed(() => (plan.channels ? null : drawPositions(places.value, plan.study.seed, realization)))
const numbers = computed(() =>
  plan.system.parameters.filter(
    (parameter): parameter is NumberParameter =>
      parameter.kind === 'number' && parameter.group === 'problem' && parameter.key in point.scenario
  )
)

const conditions = computed(() =>
  plan.system.parameters.filter(({ group, key }) => group === 'conditions' && key in point.scenario)
)
const choices = computed(() =>
  plan.study.schemes.filter(({ name }) => schemes.includes(name)).map((choice) => choiceAt(point, choice))
)

const differing = (base: Settings, tried: Settings): Settings =>
  Object.fromEntries(Object.entries(tried).filter(([key, value]) => canonical(value) !== canonical(base[key])))

function tryOut(settings: Settings): void {
  changes.value = differing(point.scenario, { ...changes.value, ...settings })
}

function tryOptions({ name, options: base }: SchemeChoice, settings: Settings): void {
  const tried = { ...options.value, [name]: differing(base, { ...options.value[name], ...settings }) }
  options.value = Object.fromEntries(Object.entries(tried).filter(([, own]) => Object.keys(own).length > 0))
}

function reset(): void {
  changes.value = {}
  options.value = {}
}

const move = (moved: Settings): void => tryOut(Object.fromEntries(ROLES.map((role) => [role, moved[role]])))
</script>

<template>
  <section class="panel" :class="{ changed: isChanged }" aria-label="What-if">
    <header>
      <h3>{{ isChanged ? 'What-if, not stored' : 'This draw' }}</h3>
      <NButton v-if="isChanged" size="tiny" @click="reset">
        <template #icon><RotateCcw :size="12" /></template>
        Reset
      </NButton>
    </header>
    <p class="muted">
      {{ positions ? 'Drag a node or the slider' : 'Drag the slider' }} to solve again with the same fading.
    </p>
    <NetworkMap
      v-if="positions"
      class="map"
      :system="plan.system"
      :scenario="places"
      :positions
      @drag="move"
      @drop="move"
    />
    <p v-else class="muted">The channels “{{ plan.channels?.name }}” are imported, so they have no map.</p>
    <WhatIfSlider
      v-for="parameter in numbers"
      :key="parameter.key"
      :parameter
      :base="numberOf(point.scenario, parameter.key)"
      :value="numberOf(scenario, parameter.key)"
      @change="tryOut({ [parameter.key]: $event })"
    />
    <WhatIfFold title="Conditions" :parameters="conditions" :base="point.scenario" :changes @change="tryOut" />
    <WhatIfFold
      v-for="choice in choices"
      :key="choice.name"
      :title="`Options of ${shownScheme(plan.system, choice).label}`"
      :parameters="schemeFor(plan.system, choice).options ?? []"
      :base="choice.options"
      :changes="options[choice.name] ?? {}"
      @change="tryOptions(choice, $event)"
    />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 10px 12px;
  overflow-y: auto;
  font-size: 13px;
}

.changed {
  border-color: var(--warning);
  box-shadow: inset 0 3px var(--warning);
}

header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  height: 22px;
}

h3,
p {
  margin: 0;
  overflow-wrap: break-word;
}

h3 {
  font-size: 14px;
  font-weight: 600;
}

.changed h3 {
  color: var(--warning);
}

section > .map {
  flex: 1 0 190px;
  height: auto;
}
</style>
