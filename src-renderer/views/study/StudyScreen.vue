<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import type { StudyEntry } from '../../../src-shared/api/state'
import ExportDialog from '../../components/export/ExportDialog.vue'
import ImportChannelsDialog from '../../components/import/ImportChannelsDialog.vue'
import ImportResultsDialog from '../../components/import/ImportResultsDialog.vue'
import { useAction } from '../../composables/use-action'
import { STUDY_PARTS } from '../../stores/drafts'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import DashboardTab from '../dashboard/DashboardTab.vue'
import InspectorTab from '../inspector/InspectorTab.vue'
import SetupTab from '../setup/SetupTab.vue'
import UndoButtons from '../shell/UndoButtons.vue'
import DraftNotice from './DraftNotice.vue'
import HistoryTab from './HistoryTab.vue'
import RunNotices from './RunNotices.vue'
import StudyHeader from './StudyHeader.vue'
import TabStrip from './TabStrip.vue'
import { tabOf, type Tab } from './tabs'

// KaTeX loads only with this tab.
const ModelTab = defineAsyncComponent(() => import('../model/ModelTab.vue'))

const props = defineProps<{ entry: StudyEntry }>()
const workbench = useWorkbench()
const shell = useShell()
const attempt = useAction()

const tab = computed(() => tabOf(props.entry))
const showTab = (next: Tab): Promise<void> => attempt(() => workbench.setView(props.entry.id, { tab: next }))
</script>

<template>
  <main>
    <StudyHeader :entry="entry" />
    <TabStrip :tab="tab" @show="showTab"><UndoButtons /></TabStrip>
    <RunNotices :entry="entry" />
    <div id="tab-panel" :key="tab" role="tabpanel" :aria-labelledby="`tab-${tab}`">
      <SetupTab v-if="tab === 'setup'" :entry="entry" />
      <DashboardTab v-else-if="tab === 'dashboard'" :entry="entry" />
      <InspectorTab v-else-if="tab === 'inspector'" :entry="entry" />
      <HistoryTab v-else-if="tab === 'history'" :entry="entry" />
      <ModelTab v-else :entry="entry" />
    </div>
    <!-- Below the tab, so that nothing moves under the pointer when it appears. -->
    <DraftNotice v-for="part in STUDY_PARTS" :key="part" :entry :part @show="showTab('setup')" />
    <ExportDialog v-bind="shell.dialogProps('export')" :entry="entry" />
    <ImportChannelsDialog v-bind="shell.dialogProps('importChannels')" :entry="entry" />
    <ImportResultsDialog v-bind="shell.dialogProps('importResults')" :entry="entry" />
  </main>
</template>

<style scoped>
main {
  display: flex;
  flex-direction: column;
}

#tab-panel {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
</style>
