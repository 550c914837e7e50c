<script setup lang="ts">
import { useMessage } from 'naive-ui'
import { onMounted, useTemplateRef, watchEffect } from 'vue'
import type { Command } from '../../../src-shared/api/state'
import { bridge } from '../../bridge/api'
import { isDisconnected, projectPrompt } from '../../bridge/socket-bridge'
import AppDialog from '../../components/AppDialog.vue'
import NoticeBar from '../../components/NoticeBar.vue'
import { useCommands } from '../../composables/use-commands'
import { useShell } from '../../stores/shell'
import { useWorkbench } from '../../stores/workbench'
import PresetGallery from '../welcome/PresetGallery.vue'
import WelcomeScreen from '../welcome/WelcomeScreen.vue'
import { keepFocus } from './keep-focus'
import PreferencesDialog from './PreferencesDialog.vue'
import ProjectChooser from './ProjectChooser.vue'
import ProjectScreen from './ProjectScreen.vue'
import { commandFor } from './shortcuts'
import { fieldOwnsUndo } from './typing'

const workbench = useWorkbench()
const shell = useShell()
const perform = useCommands()
const message = useMessage()

const isUndoing = (command: Command): boolean => command === 'undo' || command === 'redo'

bridge.listen((event) => {
  if (event.type === 'command') {
    // No other call reaches a field's own history.
    if (isUndoing(event.command) && fieldOwnsUndo()) document.execCommand(event.command)
    else void perform(event.command)
  }
  if (event.type === 'error') message.error(event.message, { duration: 0, closable: true })
})

addEventListener('keydown', (event) => {
  const command = commandFor(event, event.target instanceof Element && event.target.matches('input, textarea'))
  if (!command) return
  // Under Electron the native menu owns the other keys.
  if (isUndoing(command) ? fieldOwnsUndo() : workbench.state?.host !== 'browser') return
  event.preventDefault()
  if (!event.repeat) void perform(command)
})

const root = useTemplateRef('root')
onMounted(() => root.value && keepFocus(root.value))

watchEffect(() => {
  document.title = [workbench.shownFigure?.name ?? workbench.selected?.study.name, workbench.project?.name, 'RelayLab']
    .filter(Boolean)
    .join(' – ')
})
</script>

<template>
  <div ref="root" class="window">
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
