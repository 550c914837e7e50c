<script setup lang="ts">
import { toTyped, typedLabel, typedText, type Label } from '../../../src-shared/label'
import type { Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'

const LONGEST = 500

/** Emits undefined for the automatic text, so that it goes on following the study. */
const { automatic } = defineProps<{ label: string; value: Label | undefined; automatic: string }>()
defineEmits<{ change: [value: Label | undefined] }>()

function read(text: string): Reading<Label | undefined> {
  if (text.length > LONGEST) return { fault: `can have at most ${LONGEST} characters` }
  return { value: text === toTyped(automatic) ? undefined : typedLabel(text.trim()) }
}
</script>

<template>
  <TypedInput
    :label
    :shown="value === undefined ? toTyped(automatic) : typedText(value)"
    :read
    placeholder="None"
    @commit="$emit('change', $event)"
  />
</template>
