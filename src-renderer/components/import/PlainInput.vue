<script setup lang="ts">
import { NInput } from 'naive-ui'

defineProps<{ label: string; placeholder: string; disabled?: boolean }>()
const value = defineModel<string>('value', { required: true })
</script>

<template>
  <NInput
    v-model:value="value"
    size="small"
    :placeholder="placeholder"
    :disabled="disabled"
    :input-props="{ 'aria-label': label, spellcheck: false, autocomplete: 'off' }"
  />
</template>
