<script setup lang="ts" generic="Value">
import { computed, onBeforeUnmount } from 'vue'
import type { Reading } from '../../../components/typed-numbers'
import TypedInput from '../../../components/TypedInput.vue'
import { useEditor } from '../editor'

/** `field` is what a FieldError calls it. */
const props = defineProps<{ field: string; label: string; shown: string; read: (text: string) => Reading<Value> }>()
defineEmits<{ commit: [value: Value] }>()
const { draft, readOnly, forget } = useEditor()

const error = computed(() => {
  const refusal = draft.refusal.value
  return refusal && `${refusal.field}.`.startsWith(`${props.field}.`) ? refusal.message : undefined
})

onBeforeUnmount(() => forget(props.field))
</script>

<template>
  <TypedInput
    v-bind="{ label, shown, read, error }"
    :disabled="readOnly"
    :unread="draft.unread.get(field) ?? null"
    @update:unread="draft.setUnread(field, $event)"
    @commit="$emit('commit', $event)"
  />
</template>
