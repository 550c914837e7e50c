<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'

defineProps<{ label: string; choices: readonly Value[]; labels: Record<Value, string> }>()
const value = defineModel<Value>('value', { required: true })
const name = useId()
</script>

<template>
  <div class="pills" role="radiogroup" :aria-label="label">
    <label v-for="choice in choices" :key="choice">
      <input v-model="value" type="radio" :name :value="choice" />
      {{ labels[choice] }}
    </label>
  </div>
</template>

<style scoped>
.pills {
  display: flex;
  flex-wrap: wrap;
  gap: 2px;
}

label {
  position: relative;
  padding: 3px 10px;
  border-radius: 14px;
  color: var(--muted);
  white-space: nowrap;
}

label:hover {
  background: var(--accent-soft);
  color: var(--text);
}

label:has(:checked) {
  background: var(--accent);
  color: var(--surface);
}

label:has(:focus-visible) {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
</style>
