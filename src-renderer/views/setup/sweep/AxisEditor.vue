<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import { labelWithUnit, plural } from '../../../../src-shared/format'
import type { Axis } from '../../../../src-shared/study/study'
import type { Sweepable } from '../../../../src-shared/study/sweep'
import ChoiceInput from '../../../components/ChoiceInput.vue'
import IconButton from '../../../components/IconButton.vue'
import { sweptValues } from '../../../components/map/map-items'
import { useEditor } from '../editor'
import FaultLine from '../fields/FaultLine.vue'
import ListField from '../fields/ListField.vue'
import NumberField from '../fields/NumberField.vue'
import { asList, asRange, axisSpan, startingAxis } from './axis-edits'

const props = defineProps<{ axis: Axis; index: number; numbers: Sweepable[] }>()
const emit = defineEmits<{ change: [axis: Axis]; remove: [] }>()
const { study, readOnly } = useEditor()

const FORMS = [
  { value: 'range', label: 'Range' },
  { value: 'list', label: 'List' }
] as const

const name = computed(() => `Axis ${props.index + 1}`)
const field = computed(() => `sweep.${props.index}`)
/** Undefined where a draft has taken the number away. */
const swept = computed(() => props.numbers.find(({ path }) => path === props.axis.parameter))
const choices = computed(() => [
  ...(swept.value ? [] : [{ value: props.axis.parameter, label: 'Choose a number' }]),
  ...props.numbers
    .filter((number) => number === swept.value || (!number.isAlias && number.label !== swept.value?.label))
    .map((number) => ({ value: number.path, label: labelWithUnit(number) }))
])
const count = computed(() => sweptValues(props.axis).length)

function choose(path: string): void {
  const number = props.numbers.find((candidate) => candidate.path === path)
  if (number) emit('change', startingAxis(number, study.value.scenario))
}
</script>

<template>
  <div class="axis" role="group" :aria-label="name">
    <ChoiceInput
      :label="`${name} parameter`"
      :choices="choices"
      :disabled="readOnly"
      :value="axis.parameter"
      @update:value="choose"
    />
    <ChoiceInput
      :label="`${name} form`"
      :choices="FORMS"
      :disabled="readOnly || !swept"
      :value="'values' in axis ? 'list' : 'range'"
      @update:value="emit('change', $event === 'list' ? asList(axis) : asRange(axis, swept?.integer === true))"
    />
    <IconButton :icon="X" :label="`Remove axis ${index + 1}`" :disabled="readOnly" @click="emit('remove')" />
    <div v-if="swept" :key="axis.parameter" class="values">
      <ListField
        v-if="'values' in axis"
        :field="`${field}.values`"
        :label="`${name} values`"
        :values="axis.values"
        :range="swept"
        :unit="swept.unit"
        @commit="emit('change', { ...axis, values: $event })"
      />
      <template v-else>
        <NumberField
          v-for="end in ['from', 'to'] as const"
          :key="end"
          :field="`${field}.${end}`"
          :label="`${name} ${end}`"
          :prefix="end"
          :value="axis[end]"
          :range="swept"
          :unit="swept.unit"
          @commit="emit('change', { ...axis, [end]: $event })"
        />
        <NumberField
          :field="`${field}.step`"
          :label="`${name} step`"
          prefix="step"
          :value="axis.step"
          :range="{ min: 0, max: 1e9, integer: swept.integer }"
          :unit="swept.unit.startsWith('dB') ? 'dB' : swept.unit"
          @commit="emit('change', { ...axis, step: $event })"
        />
      </template>
    </div>
    <div class="below">
      <FaultLine v-if="swept" :field="`${field}.parameter`" />
      <div v-else class="fault">
        This axis sweeps {{ axis.parameter }}, which no longer counts. Choose another number, or remove the axis.
      </div>
      <small v-if="swept && count > 0" class="muted">
        {{ plural(count, 'point') }}, {{ axisSpan(axis, swept.unit) }},
        {{ index === 0 ? 'along the charts’ x axis' : 'one curve for each' }}
      </small>
    </div>
  </div>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 84px 28px;
  gap: 4px;
}

.values {
  display: flex;
  grid-column: 1 / -2;
  gap: 4px;
}

.values > * {
  flex: 1;
}

.below {
  grid-column: 1 / -1;
}

small {
  font-size: 11.5px;
}
</style>
