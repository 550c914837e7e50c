<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'

defineProps<{ tone: 'accent' | 'warning' | 'danger' }>()
</script>

<template>
  <div class="notice" :role="tone === 'danger' ? 'alert' : 'status'" :style="{ '--tone': `var(--${tone})` }">
    <component :is="tone === 'accent' ? Info : TriangleAlert" :size="16" class="icon" />
    <span class="text"><slot /></span>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  min-height: 38px;
  padding: 4px 16px;
  background: color-mix(in srgb, var(--tone) 13%, var(--surface));
  font-size: 13px;
}

.icon {
  flex: none;
  color: var(--tone);
}

.text {
  flex: 1;
  overflow-wrap: anywhere;
}
</style>
