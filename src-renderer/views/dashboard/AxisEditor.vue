<script setup lang="ts">
import { computed } from 'vue'
import type { FigureAxis } from '../../../src-shared/figures/figure'
import type { FigureSettings } from '../../../src-shared/study/figure-settings'
import ChoiceInput from '../../components/ChoiceInput.vue'
import RangeInput from './RangeInput.vue'
import TextSetting from './TextSetting.vue'

type AxisSettings = NonNullable<FigureSettings['x']>

const SCALES = [
  { value: 'linear', label: 'Linear' },
  { value: 'log', label: 'Log' }
] as const

const { axis, settings = {} } = defineProps<{ name: string; axis: FigureAxis; settings?: AxisSettings }>()
const emit = defineEmits<{ change: [settings: AxisSettings] }>()

const scale = computed(() => settings.scale ?? axis.scale)
const change = (changes: AxisSettings): void => emit('change', { ...settings, ...changes })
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
      <RangeInput :name :range="settings" :is-log="scale === 'log'" @change="change" />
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
