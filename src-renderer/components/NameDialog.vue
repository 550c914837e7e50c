<script setup lang="ts">
import { NButton, NInput, type InputInst } from 'naive-ui'
import { onMounted, ref, useTemplateRef } from 'vue'
import AppDialog from './AppDialog.vue'
import { capitalised } from './typed-numbers'

const props = defineProps<{
  title: string
  verb: string
  suggested: string
  /** Takes the name, or gives the reason why not. */
  submit: (name: string) => Promise<string | undefined> | string | undefined
}>()
defineEmits<{ cancel: [] }>()

const name = ref(props.suggested)
const fault = ref<string>()
const input = useTemplateRef<InputInst>('input')

// The dialog's content is there one task later.
onMounted(() => setTimeout(() => input.value?.select()))

async function confirm(): Promise<void> {
  const typed = name.value.trim()
  fault.value = typed === '' ? 'type a name' : await props.submit(typed)
}
</script>

<template>
  <AppDialog show :title="title" @update:show="$emit('cancel')">
    <NInput
      ref="input"
      v-model:value="name"
      placeholder=""
      :maxlength="200"
      :status="fault ? 'error' : undefined"
      :input-props="{ 'aria-label': 'Name' }"
      @keydown.enter.prevent="confirm"
    />
    <div v-if="fault" class="fault" role="alert">{{ capitalised(fault) }}</div>
    <slot />
    <template #actions>
      <NButton @click="$emit('cancel')">Cancel</NButton>
      <NButton type="primary" @click="confirm">{{ verb }}</NButton>
    </template>
  </AppDialog>
</template>
