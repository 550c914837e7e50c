<script setup lang="ts">
import { numberText, readTypedNumber, type Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'

type Ends = Partial<Record<keyof typeof ENDS, number>>

const ENDS = { min: 'from', max: 'to' } as const

const {
  range = {},
  isLog,
  prefix = ''
} = defineProps<{ name: string; range?: Ends; isLog?: boolean; prefix?: string }>()
defineEmits<{ change: [range: Ends] }>()

function readEnd(end: keyof Ends, text: string): Reading<number | undefined> {
  if (text.trim() === '') return { value: undefined }
  const reading = readTypedNumber(text, { min: -1e100, max: 1e100 }, '')
  if ('fault' in reading) return reading
  const tried: Ends = { ...range, [end]: reading.value }
  const { min = -Infinity, max = Infinity } = tried
  if (isLog && reading.value <= 0) return { fault: 'must be above 0 on a log axis' }
  return min < max ? reading : { fault: end === 'min' ? `must be below ${max}` : `must be above ${min}` }
}
</script>

<template>
  <TypedInput
    v-for="(word, end) in ENDS"
    :key="end"
    :label="`${name} ${word}`"
    :prefix="prefix + word"
    placeholder="auto"
    :shown="range[end] === undefined ? '' : numberText(range[end])"
    :read="(text: string) => readEnd(end, text)"
    @commit="$emit('change', { ...range, [end]: $event })"
  />
</template>
