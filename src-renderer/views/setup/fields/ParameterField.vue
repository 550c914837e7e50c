<script setup lang="ts">
import { computed } from 'vue'
import { choiceOf, listOf, numberOf, UNSET } from '../../../../src-shared/parameters'
import type { Parameter, Settings, Value } from '../../../../src-shared/parameters'
import type { Axis } from '../../../../src-shared/study/study'
import ChoiceInput from '../../../components/ChoiceInput.vue'
import { useEditor } from '../editor'
import { axisSpan } from '../sweep/axis-edits'
import DraftInput from './DraftInput.vue'
import FaultLine from './FaultLine.vue'
import FormRow from './FormRow.vue'
import ListField from './ListField.vue'
import NumberField from './NumberField.vue'
import OptionalNumberField from './OptionalNumberField.vue'
import SweptValue from './SweptValue.vue'

/** `within` is the field that holds the settings. */
const props = defineProps<{ parameter: Parameter; settings: Settings; within: string; sweep?: Axis[] }>()
const emit = defineEmits<{ commit: [value: Value] }>()
const { readOnly } = useEditor()

const common = computed(() => {
  const { key, label, unit } = props.parameter
  return { field: `${props.within}.${key}`, label, unit }
})
const axes = computed(
  () => props.sweep?.filter(({ parameter }) => parameter.split('.')[0] === props.parameter.key) ?? []
)

function sweptEntry({ parameter }: Axis, entry: string): string {
  const [, index] = parameter.split('.')
  return index === '*' ? `every ${entry}` : `${entry} ${Number(index) + 1}`
}
</script>

<template>
  <FormRow :label="parameter.label" :help="parameter.help" :ours="parameter.ours" :wide="parameter.kind === 'list'">
    <template v-if="parameter.kind === 'list'">
      <ListField
        v-bind="common"
        :values="listOf(settings, parameter.key)"
        :range="parameter"
        :placeholder="`One number for each ${parameter.entry}`"
        @commit="emit('commit', $event)"
      />
      <SweptValue v-for="axis in axes" :key="axis.parameter" style="margin-top: 4px">
        Swept for {{ sweptEntry(axis, parameter.entry) }}: {{ axisSpan(axis, parameter.unit) }}
      </SweptValue>
    </template>
    <template v-else-if="axes.length > 0">
      <SweptValue>Swept: {{ axisSpan(axes[0], parameter.unit) }}</SweptValue>
      <FaultLine :field="common.field" />
    </template>
    <OptionalNumberField
      v-else-if="parameter.kind === 'number' && parameter.neutral === UNSET"
      v-bind="common"
      :value="settings[parameter.key]"
      :range="parameter"
      :placeholder="parameter.fallback ? String(parameter.fallback(settings)) : 'Not set'"
      @commit="emit('commit', $event)"
    />
    <NumberField
      v-else-if="parameter.kind === 'number'"
      v-bind="common"
      :value="numberOf(settings, parameter.key)"
      :range="parameter"
      @commit="emit('commit', $event)"
    />
    <DraftInput
      v-else-if="parameter.kind === 'text'"
      :field="common.field"
      :label="parameter.label"
      :shown="choiceOf(settings, parameter.key)"
      :read="(text: string) => ({ value: text })"
      @commit="emit('commit', $event)"
    />
    <ChoiceInput
      v-else-if="parameter.kind === 'choice'"
      :label="parameter.label"
      :choices="parameter.choices"
      :disabled="readOnly"
      :value="choiceOf(settings, parameter.key)"
      @update:value="emit('commit', $event)"
    />
  </FormRow>
</template>
