<script setup lang="ts">
import { useMessage } from 'naive-ui'
import { watchEffect } from 'vue'
import { bridge } from '../../bridge/api'
import { isDisconnected, projectPrompt } from '../../bridge/socket-bridge'
import AppDialog from '../../components/AppDialog.vue'
import NoticeBar from '../../components/NoticeBar.vue'
import { useCommands } from '../../composables/use-commands'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import PresetGallery from '../welcome/PresetGallery.vue'
import WelcomeScreen from '../welcome/WelcomeScreen.vue'
import PreferencesDialog from './PreferencesDialog.vue'
import ProjectChooser from './ProjectChooser.vue'
import ProjectScreen from './ProjectScreen.vue'
import { commandFor } from './shortcuts'

const workbench = useWorkbench()
const shell = useShell()
const perform = useCommands()
const message = useMessage()

bridge.listen((event) => {
  if (event.type === 'command') void perform(event.command)
  if (event.type === 'error') message.error(event.message, { duration: 0, closable: true })
})

addEventListener('keydown', (event) => {
  // Under Electron the native menu owns these keys.
  if (workbench.state?.host !== 'browser') return
  const command = commandFor(event, event.target instanceof Element && event.target.matches('input, textarea'))
  if (!command) return
  event.preventDefault()
  if (!event.repeat) void perform(command)
})

watchEffect(() => {
  document.title = [workbench.selected?.study.name, workbench.project?.name, 'RelayLab'].filter(Boolean).join(' – ')
})
</script>

<template>
  <div class="window">
    <NoticeBar v-if="isDisconnected" tone="danger">
      The connection to RelayLab is lost. Your work is saved. If RelayLab is still running, reload this page; otherwise
      start it again and open the address that it prints.
    </NoticeBar>
    <NoticeBar v-else-if="workbench.loadError && !workbench.state" tone="danger">{{ workbench.loadError }}</NoticeBar>
    <ProjectScreen v-if="workbench.project" :key="workbench.project.path" :project="workbench.project" />
    <WelcomeScreen v-else-if="workbench.state" :state="workbench.state" />
  </div>
  <AppDialog v-bind="shell.dialogProps('newStudy')" title="New study" :width="1040">
    <PresetGallery @added="shell.close('newStudy')" />
  </AppDialog>
  <PreferencesDialog v-if="workbench.state" v-bind="shell.dialogProps('preferences')" :state="workbench.state" />
  <ProjectChooser
    v-if="projectPrompt"
    :key="projectPrompt.purpose"
    :choice="projectPrompt"
    @answer="projectPrompt?.answer"
  />
</template>

<style scoped>
.window {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
