<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { useEditor } from '../editor'

const { readOnly } = useEditor()
</script>

<template>
  <NButton size="small" quaternary type="primary" :disabled="readOnly" style="margin-right: -6px">
    <template #icon><Plus :size="15" /></template>
    <slot />
  </NButton>
</template>
