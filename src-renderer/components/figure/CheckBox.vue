<script setup lang="ts">
defineProps<{ label: string }>()
const checked = defineModel<boolean>('checked', { required: true })
</script>

<template>
  <label><input v-model="checked" type="checkbox" />{{ label }}</label>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 4px;
  white-space: nowrap;
}

input {
  margin: 0;
  accent-color: var(--accent);
}
</style>
