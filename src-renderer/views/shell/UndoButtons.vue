<script setup lang="ts">
import { Redo2, Undo2 } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { useCommands } from '../../composables/use-commands'
import { useUndo } from '../../stores/undo'

const BUTTONS = [
  { command: 'undo', verb: 'Undo', icon: Undo2 },
  { command: 'redo', verb: 'Redo', icon: Redo2 }
] as const

const { labelOf } = useUndo()
const perform = useCommands()
</script>

<template>
  <NButton
    v-for="{ command, verb, icon } in BUTTONS"
    :key="command"
    size="small"
    quaternary
    :aria-label="`${verb} edit`"
    :title="labelOf(command) ? `${verb} ${labelOf(command)}` : `Nothing to ${command}`"
    :disabled="labelOf(command) === null"
    @click="perform(command)"
  >
    <template #icon><component :is="icon" :size="15" /></template>
    {{ verb }}
  </NButton>
</template>
