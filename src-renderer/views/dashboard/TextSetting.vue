<script setup lang="ts">
import type { Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'

const LONGEST = 500

/** Emits undefined for the automatic text, so that it goes on following the study. */
const { automatic } = defineProps<{ label: string; value: string | undefined; automatic: string }>()
defineEmits<{ change: [value: string | undefined] }>()

function read(text: string): Reading<string | undefined> {
  if (text.length > LONGEST) return { fault: `can have at most ${LONGEST} characters` }
  return { value: text === automatic ? undefined : text.trim() }
}
</script>

<template>
  <TypedInput :label :shown="value ?? automatic" :read placeholder="None" @commit="$emit('change', $event)" />
</template>
