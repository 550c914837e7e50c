<script setup lang="ts" generic="Value extends string | number">
import ChoiceInput from '../../components/ChoiceInput.vue'

const { choices } = defineProps<{ label: string; value: Value; choices: readonly { value: Value; label: string }[] }>()
const emit = defineEmits<{ choose: [value: Value] }>()

function choose(text: string): void {
  const chosen = choices.find(({ value }) => String(value) === text)
  if (chosen) emit('choose', chosen.value)
}
</script>

<template>
  <div class="choice">
    <span class="muted" aria-hidden="true">{{ label }}</span>
    <ChoiceInput
      :label
      :value="String(value)"
      :choices="choices.map((choice) => ({ value: String(choice.value), label: choice.label }))"
      @update:value="choose"
    />
  </div>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: auto minmax(0, auto);
  align-items: center;
  gap: 6px;
  font-size: 13px;
  white-space: nowrap;
}

.choice select {
  max-width: 240px;
}
</style>
