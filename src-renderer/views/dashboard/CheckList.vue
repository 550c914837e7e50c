<script setup lang="ts" generic="Value extends string | number">
const { chosen } = defineProps<{
  label: string
  choices: { value: Value; label: string; hint?: string }[]
  chosen: Value[]
  most: number
}>()
const emit = defineEmits<{ change: [chosen: Value[]] }>()

function toggle(value: Value): void {
  emit('change', chosen.includes(value) ? chosen.filter((other) => other !== value) : [...chosen, value])
}
</script>

<template>
  <fieldset>
    <legend>{{ label }}</legend>
    <label v-for="choice in choices" :key="choice.value">
      <input
        type="checkbox"
        :checked="chosen.includes(choice.value)"
        :disabled="!chosen.includes(choice.value) && (choice.hint !== undefined || chosen.length >= most)"
        @change="toggle(choice.value)"
      />
      <span>
        {{ choice.label }}
        <small v-if="choice.hint" class="muted">{{ choice.hint }}</small>
      </span>
    </label>
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  padding: 0 0 4px;
  font-size: 14px;
  font-weight: 600;
}

label {
  display: flex;
  align-items: baseline;
  gap: 4px;
  padding: 1px 0;
}

input {
  position: relative;
  top: 2px;
  margin-left: 0;
  accent-color: var(--accent);
}

small {
  display: block;
  font-size: 12px;
}
</style>
