<script setup lang="ts" generic="Value extends string">
defineProps<{ label: string; choices: readonly { value: Value; label: string }[] }>()
const value = defineModel<Value>('value', { required: true })
</script>

<template>
  <!-- A native list, since the library's has no role or name for a screen reader. -->
  <select v-model="value" :aria-label="label">
    <option v-for="choice in choices" :key="choice.value" :value="choice.value">{{ choice.label }}</option>
  </select>
</template>

<style scoped>
select {
  width: 100%;
  min-width: 0;
  height: 28px;
  padding: 0 4px;
  border: 1px solid var(--border);
  border-radius: 6px;
  background: var(--field);
  color: inherit;
  font: inherit;
  text-overflow: ellipsis;
}

select:hover:enabled {
  border-color: var(--accent);
}
</style>
