<script setup lang="ts" generic="Value">
import { NInput } from 'naive-ui'
import { computed, ref, useId, watch } from 'vue'
import type { Unread } from '../stores/study-draft'
import { capitalised, type Reading } from './typed-numbers'

const props = defineProps<{
  /** The current value, as text. */
  shown: string
  read: (text: string) => Reading<Value>
  label: string
  unit?: string
  prefix?: string
  placeholder?: string
  disabled?: boolean
  /** A fault that only the whole study shows. */
  error?: string
}>()
const emit = defineEmits<{ commit: [value: Value] }>()
const unread = defineModel<Unread | null>('unread', { default: null })

/** Null unless the user is in the middle of an edit. */
const typing = ref<string | null>(null)
const text = computed(() => typing.value ?? unread.value?.text ?? props.shown)
const fault = computed(() => unread.value?.fault ?? props.error)
const faultId = useId()
/** Inside the field it would hide the number. */
const isUnitLong = computed(() => (props.unit?.length ?? 0) > 8)

function commit(): void {
  const typed = typing.value
  if (typed === null) return
  const reading = typed === props.shown ? null : props.read(typed)
  typing.value = null
  unread.value = reading && 'fault' in reading ? { text: typed, fault: reading.fault } : null
  if (reading && 'value' in reading) emit('commit', reading.value)
}

function revert(): void {
  typing.value = null
  unread.value = null
}

// A value that arrives late must not wipe what is being typed.
watch(
  () => props.shown,
  () => (unread.value = null)
)
</script>

<template>
  <div class="typed-input">
    <NInput
      :value="text"
      size="small"
      :placeholder="placeholder ?? ''"
      :disabled="disabled"
      :status="fault ? 'error' : undefined"
      :input-props="{
        'aria-label': label,
        'aria-invalid': fault !== undefined,
        'aria-describedby': fault && faultId,
        spellcheck: false,
        autocomplete: 'off'
      }"
      @update:value="typing = $event"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="revert"
    >
      <template v-if="prefix" #prefix>
        <span class="affix prefix">{{ prefix }}</span>
      </template>
      <template v-if="unit && !isUnitLong" #suffix>
        <span class="affix">{{ unit }}</span>
      </template>
    </NInput>
    <div v-if="isUnitLong" class="affix below">{{ unit }}</div>
    <div v-if="fault" :id="faultId" class="fault">{{ capitalised(fault) }}</div>
  </div>
</template>

<style scoped>
.typed-input {
  min-width: 0;
}

.affix {
  color: var(--muted);
  font-size: 12px;
}

.prefix {
  margin-right: 4px;
}

.below {
  text-align: right;
}
</style>
