<script setup lang="ts">
import { computed } from 'vue'
import type { FigureAxis } from '../../../src-shared/figures/figure'
import type { FigureSettings } from '../../../src-shared/study/figure-settings'
import ChoiceInput from '../../components/ChoiceInput.vue'
import { numberText, readTypedNumber, type Reading } from '../../components/typed-numbers'
import TypedInput from '../../components/TypedInput.vue'
import TextSetting from './TextSetting.vue'

type AxisSettings = NonNullable<FigureSettings['x']>

const SCALES = [
  { value: 'linear', label: 'Linear' },
  { value: 'log', label: 'Log' }
] as const
const ENDS = { min: 'from', max: 'to' } as const

const { axis, settings = {} } = defineProps<{ name: string; axis: FigureAxis; settings?: AxisSettings }>()
const emit = defineEmits<{ change: [settings: AxisSettings] }>()

const scale = computed(() => settings.scale ?? axis.scale)
const change = (changes: AxisSettings): void => emit('change', { ...settings, ...changes })

function readEnd(end: keyof typeof ENDS, text: string): Reading<number | undefined> {
  if (text.trim() === '') return { value: undefined }
  const reading = readTypedNumber(text, { min: -1e100, max: 1e100 }, '')
  if ('fault' in reading) return reading
  const tried: AxisSettings = { ...settings, [end]: reading.value }
  const { min = -Infinity, max = Infinity } = tried
  if (scale.value === 'log' && reading.value <= 0) return { fault: 'must be above 0 on a log axis' }
  return min < max ? reading : { fault: end === 'min' ? `must be below ${max}` : `must be above ${min}` }
}
</script>

<template>
  <div class="axis">
    <span class="muted whole">{{ name }}</span>
    <TextSetting
      class="whole"
      :label="`${name} label`"
      :value="settings.label"
      :automatic="axis.label"
      @change="change({ label: $event })"
    />
    <template v-if="!axis.categories">
      <TypedInput
        v-for="(word, end) in ENDS"
        :key="end"
        :label="`${name} ${word}`"
        :prefix="word"
        placeholder="auto"
        :shown="settings[end] === undefined ? '' : numberText(settings[end])"
        :read="(text: string) => readEnd(end, text)"
        @commit="change({ [end]: $event })"
      />
      <ChoiceInput
        :label="`${name} scale`"
        :choices="SCALES"
        :value="scale"
        @update:value="change({ scale: $event })"
      />
    </template>
  </div>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: 1fr 1fr 72px;
  gap: 4px;
}

.whole {
  grid-column: 1 / -1;
}
</style>
