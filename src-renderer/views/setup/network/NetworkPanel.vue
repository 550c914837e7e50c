<script setup lang="ts">
import { placeParameters } from '../../../components/map/map-items'
import NetworkMap from '../../../components/map/NetworkMap.vue'
import { useEditor } from '../editor'
import FaultLine from '../fields/FaultLine.vue'
import ScenarioFields from '../fields/ScenarioFields.vue'
import SetupPanel from '../SetupPanel.vue'
import PlaceList from './PlaceList.vue'

const { study, system, draft, readOnly } = useEditor()
</script>

<template>
  <SetupPanel title="Network" hint="Drag a node or region, or type its place below">
    <div class="stage">
      <NetworkMap
        :system="system"
        :scenario="study.scenario"
        :sweep="study.sweep"
        :seed="study.seed"
        :disabled="readOnly"
        @drop="draft.edit({ scenario: $event })"
      />
    </div>
    <FaultLine field="scenario" />
    <PlaceList v-for="parameter in placeParameters(system)" :key="parameter.key" :parameter="parameter" />
    <ScenarioFields group="geometry" />
  </SetupPanel>
</template>

<style scoped>
.stage {
  height: 300px;
}
</style>
