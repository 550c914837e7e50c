<script setup lang="ts">
import { labelText, toTyped, type Label } from '../../../src-shared/label'
import type { Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'

const LONGEST = 500

/** Emits undefined for the automatic text, so that it goes on following the study. */
const { automatic } = defineProps<{ label: string; value: Label | undefined; automatic: string }>()
defineEmits<{ change: [value: string | undefined] }>()

function read(text: string): Reading<string | undefined> {
  if (text.length > LONGEST) return { fault: `can have at most ${LONGEST} characters` }
  return { value: text === automatic ? undefined : text.trim() }
}
</script>

<template>
  <TypedInput
    :label
    :shown="value === undefined ? automatic : toTyped(labelText(value))"
    :read
    placeholder="None"
    @commit="$emit('change', $event)"
  />
</template>
