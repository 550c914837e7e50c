<script setup lang="ts">
import { computed } from 'vue'
import type { Parameter } from '../../../../src-shared/parameters'
import { studyParameters } from '../../../../src-shared/study/sweep'
import LinkTable from '../channel/LinkTable.vue'
import { useEditor } from '../editor'
import FoldedFields from './FoldedFields.vue'
import ScenarioField from './ScenarioField.vue'

const props = defineProps<{ group: Parameter['group'] }>()
const { study, system, isUsed } = useEditor()

const parameters = computed(() => {
  const counted = studyParameters(system, study.value)
  return system.parameters
    .filter(({ group }) => group === props.group)
    .filter((parameter) => parameter.scalesUnits || counted.includes(parameter))
})
const folds = computed(() => [...new Set(parameters.value.flatMap(({ fold }) => fold ?? []))])
const under = (heading?: string): Parameter[] => parameters.value.filter(({ fold }) => fold === heading)
const isOfLink = (parameter: Parameter): boolean => parameter.kind === 'number' && parameter.link !== undefined
</script>

<template>
  <ScenarioField v-for="parameter in under()" :key="parameter.key" :parameter />
  <slot />
  <FoldedFields v-for="fold in folds" :key="fold" :heading="fold" :used="under(fold).filter(isUsed).length">
    <template v-for="parameter in under(fold)" :key="parameter.key">
      <ScenarioField v-if="!isOfLink(parameter)" :parameter />
    </template>
    <LinkTable v-if="under(fold).some(isOfLink)" :parameters="under(fold)" />
  </FoldedFields>
</template>
