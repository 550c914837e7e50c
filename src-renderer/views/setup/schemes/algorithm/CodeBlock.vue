<script setup lang="ts">
defineProps<{ label: string; text: string }>()
</script>

<template>
  <h3>{{ label }}</h3>
  <pre tabindex="0" :aria-label="label">{{ text }}</pre>
</template>

<style scoped>
h3 {
  margin: 12px 0 4px;
  font-size: 13px;
}

pre {
  max-height: 320px;
  margin: 0;
  padding: 8px 10px;
  overflow: auto;
  border-radius: 6px;
  background: var(--page);
  font-size: 12px;
}
</style>
