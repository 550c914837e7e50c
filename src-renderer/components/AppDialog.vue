<script setup lang="ts">
import { NModal } from 'naive-ui'

const { width = 460 } = defineProps<{ title: string; width?: number }>()
const show = defineModel<boolean>('show', { required: true })
</script>

<template>
  <NModal
    v-model:show="show"
    preset="card"
    size="small"
    :title="title"
    :aria-label="title"
    :style="{ width: `min(${width}px, 94vw)` }"
    content-style="max-height: calc(100vh - 150px); overflow: auto"
  >
    <slot />
    <template v-if="$slots.actions" #footer>
      <div class="actions"><slot name="actions" /></div>
    </template>
  </NModal>
</template>

<style scoped>
.actions {
  display: flex;
  justify-content: flex-end;
  gap: 8px;
}
</style>
