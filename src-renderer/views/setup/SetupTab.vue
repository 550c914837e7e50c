<script setup lang="ts">
import { onMounted } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import ChannelPanel from './channel/ChannelPanel.vue'
import { provideEditor, scrollToFault } from './editor'
import ScenarioFields from './fields/ScenarioFields.vue'
import NetworkPanel from './network/NetworkPanel.vue'
import NotesPanel from './NotesPanel.vue'
import RealizationsPanel from './RealizationsPanel.vue'
import SchemesPanel from './schemes/SchemesPanel.vue'
import SetupPanel from './SetupPanel.vue'
import SweepPanel from './sweep/SweepPanel.vue'

const props = defineProps<{ entry: StudyEntry }>()
const { study } = provideEditor(() => props.entry)
onMounted(scrollToFault)
</script>

<template>
  <div class="frame">
    <div class="setup">
      <div class="column">
        <SweepPanel />
        <SchemesPanel :entry="entry" />
      </div>
      <div class="column network">
        <NetworkPanel v-if="study.channels === null" />
        <ChannelPanel />
      </div>
      <div class="column">
        <SetupPanel title="Problem"><ScenarioFields group="problem" /><ScenarioFields group="conditions" /></SetupPanel>
        <RealizationsPanel />
        <NotesPanel :entry="entry" />
        <small class="muted">
          † The paper gives no value, so the default is ours. A power may be typed in dBW, dBm, W or mW. Results of
          earlier settings are kept, and come back when the settings do.
        </small>
      </div>
    </div>
  </div>
</template>

<style scoped>
.frame {
  container-type: inline-size;
}

.setup {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-items: start;
  gap: 12px;
  max-width: 1400px;
  padding: 12px 16px;
}

.column {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
}

@container (min-width: 964px) {
  .setup {
    grid-template: auto 1fr / repeat(2, minmax(0, 1fr));
  }

  .network {
    grid-area: 1 / 1 / 3;
  }
}

small {
  padding: 0 14px;
  font-size: 12px;
}
</style>
