<script setup lang="ts">
import { NButton, NPopover } from 'naive-ui'
import { ref } from 'vue'

defineProps<{ label: string }>()
const isOpen = ref(false)
</script>

<template>
  <!-- The popover stays here in the page, so that Tab leads from the button into it. -->
  <div @keydown.esc="isOpen = false">
    <NPopover v-model:show="isOpen" trigger="click" placement="bottom-end" :to="false" :show-arrow="false">
      <template #trigger>
        <NButton size="small" quaternary :aria-expanded="isOpen">
          <template #icon><slot name="icon" /></template>
          {{ label }}
        </NButton>
      </template>
      <div class="content" role="group" :aria-label="label"><slot /></div>
    </NPopover>
  </div>
</template>

<style scoped>
.content {
  display: grid;
  gap: 6px;
  width: 250px;
  max-height: 50vh;
  padding: 2px;
  overflow-y: auto;
  font-size: 13px;
}
</style>
