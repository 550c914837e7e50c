<script setup lang="ts">
import { computed } from 'vue'
import { isScored, STATUS_LABELS, type Status } from '../../../src-shared/systems/problem'

const { status } = defineProps<{ status: Status }>()
const tone = computed(() => {
  if (!isScored(status)) return 'danger'
  return status === 'optimal' ? 'good' : status === 'limit' ? 'warning' : 'muted'
})
</script>

<template>
  <span class="tag" :style="{ color: `var(--${tone})` }">{{ STATUS_LABELS[status] }}</span>
</template>

<style scoped>
.tag {
  padding: 1px 8px;
  border-radius: 10px;
  background: color-mix(in srgb, currentColor 11%, transparent);
  font-size: 12px;
  white-space: nowrap;
}
</style>
