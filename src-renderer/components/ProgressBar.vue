<script setup lang="ts">
defineProps<{ percent: number; label: string }>()
</script>

<template>
  <span class="track" role="progressbar" :aria-label="label" :aria-valuenow="percent">
    <span :style="{ width: `${percent}%` }" />
  </span>
</template>

<style scoped>
span {
  display: block;
  height: 4px;
  border-radius: 2px;
  background: var(--accent);
}

.track {
  background: var(--border);
}
</style>
