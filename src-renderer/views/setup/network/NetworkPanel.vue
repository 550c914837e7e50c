<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { AS_LISTED, HEXAGONAL, laidOut } from '../../../../src-shared/channels/layout'
import { FieldError } from '../../../../src-shared/errors'
import { isInEffect, nodeCount, placesOf, type Settings, type Value } from '../../../../src-shared/parameters'
import { placeParameters } from '../../../components/map/map-items'
import NetworkMap from '../../../components/map/NetworkMap.vue'
import { useEditor } from '../editor'
import AddButton from '../fields/AddButton.vue'
import FaultLine from '../fields/FaultLine.vue'
import ParameterField from '../fields/ParameterField.vue'
import SetupPanel from '../SetupPanel.vue'
import { withCellAdded } from './place-edits'
import PlaceList from './PlaceList.vue'

const { study, system, draft, readOnly, setScenario, isUsed } = useEditor()

const roles = placeParameters(system)
const isHexagonal = computed(() => study.value.scenario.layout === HEXAGONAL)
const canAddCell = computed(() => nodeCount(placesOf(study.value.scenario, 'sources')) < roles[0].maxNodes)

/** With listed places, a number of nodes is shown only once it is set or swept. */
const fields = computed(() =>
  system.parameters
    .filter(({ group, kind }) => group === 'geometry' && kind !== 'places')
    .filter((parameter) => isInEffect(parameter, study.value.scenario))
    .filter((parameter) => isHexagonal.value || parameter.key === 'layout' || isUsed(parameter))
)

/** While a hexagonal layout is at fault, the map stays as it was. */
const mapped = computed<Settings>((previous) => {
  try {
    return isHexagonal.value ? laidOut(system.parameters, study.value.scenario) : study.value.scenario
  } catch (error) {
    if (error instanceof FieldError) return previous ?? study.value.scenario
    throw error
  }
})

/** The numbers of nodes of one layout seldom suit the other. */
function commit(key: string, value: Value): void {
  if (key !== 'layout') return setScenario(key, value)
  const reset = Object.entries(study.value.scenario).map(([own, was]) => [own, AS_LISTED[own] ?? was] as const)
  draft.edit({ scenario: { ...Object.fromEntries(reset), layout: value } })
}
</script>

<template>
  <SetupPanel title="Network" :hint="isHexagonal ? '' : 'Drag a node or region, or type its place below'">
    <template #actions>
      <NButton
        v-if="isHexagonal"
        size="small"
        quaternary
        type="primary"
        :disabled="readOnly"
        @click="draft.edit({ scenario: mapped })"
      >
        Edit as places
      </NButton>
      <AddButton v-else-if="canAddCell" @click="draft.edit({ scenario: withCellAdded(system, study.scenario) })">
        Add cell
      </AddButton>
    </template>
    <div class="stage">
      <NetworkMap
        :system="system"
        :scenario="mapped"
        :sweep="study.sweep"
        :seed="study.seed"
        :disabled="readOnly || isHexagonal"
        @drop="draft.edit({ scenario: $event })"
      />
    </div>
    <FaultLine field="scenario" />
    <ParameterField
      v-for="parameter in fields"
      :key="parameter.key"
      :parameter
      :settings="study.scenario"
      :sweep="study.sweep"
      within="scenario"
      @commit="commit(parameter.key, $event)"
    />
    <template v-if="!isHexagonal">
      <PlaceList v-for="parameter in roles" :key="parameter.key" :parameter="parameter" />
    </template>
  </SetupPanel>
</template>

<style scoped>
.stage {
  height: 300px;
}
</style>
