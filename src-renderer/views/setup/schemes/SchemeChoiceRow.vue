<script setup lang="ts">
import { SlidersHorizontal, X } from '@lucide/vue'
import { computed } from 'vue'
import { schemeStyle } from '../../../../src-shared/figures/style'
import { isInEffect } from '../../../../src-shared/parameters'
import { isAlgorithm } from '../../../../src-shared/study/algorithm'
import type { ShownScheme } from '../../../../src-shared/study/results'
import type { SchemeChoice } from '../../../../src-shared/study/study'
import { schemeFor } from '../../../../src-shared/study/schemes'
import IconButton from '../../../components/IconButton.vue'
import { useEditor } from '../editor'
import DraftInput from '../fields/DraftInput.vue'
import FaultLine from '../fields/FaultLine.vue'
import FormRow from '../fields/FormRow.vue'
import ParameterField from '../fields/ParameterField.vue'
import AlgorithmActions from './algorithm/AlgorithmActions.vue'
import SchemeLine from './SchemeLine.vue'

const CODE_TAGS = { changed: 'Changed', 'not allowed': 'Not allowed to run', unreadable: 'File not readable' }

const props = defineProps<{ id: string; choice: SchemeChoice; index: number; shown: ShownScheme[]; isOpen: boolean }>()
const emit = defineEmits<{ change: [choice: SchemeChoice]; toggle: []; remove: [] }>()
const { system, draft, readOnly } = useEditor()

const field = computed(() => `schemes.${props.index}`)
const scheme = computed(() => schemeFor(system, props.choice))
const label = computed(() => props.shown[props.index].label)
const options = computed(() => scheme.value.options?.filter((option) => isInEffect(option, props.choice.options)) ?? [])
const tag = computed(() => {
  const { code, outdated } = props.shown[props.index]
  return code ? CODE_TAGS[code.state] : outdated ? 'Outdated results' : undefined
})
/** A fault never hides in a closed row. */
const isExpanded = computed(() => props.isOpen || draft.issue.value?.field.startsWith(`${field.value}.`) === true)
</script>

<template>
  <div role="group" :aria-label="label">
    <SchemeLine
      :label="label"
      :summary="scheme.summary"
      :tag="tag"
      :curve-style="schemeStyle(system, shown, choice.name)"
    >
      <IconButton
        :icon="SlidersHorizontal"
        :label="`Name and options of ${label}`"
        :aria-expanded="isExpanded"
        @click="emit('toggle')"
      />
      <IconButton :icon="X" :label="`Remove ${label}`" :disabled="readOnly" @click="emit('remove')" />
    </SchemeLine>
    <AlgorithmActions v-if="isAlgorithm(choice)" v-bind="{ id, choice }" :code="shown[index].code" />
    <FaultLine :field="field" />
    <div v-if="isExpanded" class="options">
      <FormRow label="Name" help="For legends and exported columns.">
        <DraftInput
          :field="`${field}.name`"
          label="Name"
          :shown="choice.name"
          :read="(text: string) => ({ value: text.trim() || (choice.algorithm ? choice.name : choice.scheme) })"
          @commit="emit('change', { ...choice, name: $event })"
        />
      </FormRow>
      <ParameterField
        v-for="option in options"
        :key="option.key"
        :parameter="option"
        :settings="choice.options"
        :within="`${field}.options`"
        @commit="emit('change', { ...choice, options: { ...choice.options, [option.key]: $event } })"
      />
    </div>
  </div>
</template>

<style scoped>
.options {
  display: grid;
  gap: 8px;
  margin: 8px 0 4px 6px;
  padding-left: 12px;
  border-left: 2px solid var(--border);
}
</style>
