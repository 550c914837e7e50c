<script setup lang="ts">
import { computed } from 'vue'
import type { Parameter } from '../../../../src-shared/parameters'
import { parametersInEffect } from '../../../../src-shared/study/sweep'
import { useEditor } from '../editor'
import ParameterField from './ParameterField.vue'

const props = defineProps<{ group: Parameter['group'] }>()
const { study, system, setScenario } = useEditor()

const parameters = computed(() =>
  parametersInEffect(system.parameters, study.value.scenario, study.value.channels !== null).filter(
    ({ group, kind }) => group === props.group && kind !== 'places'
  )
)
</script>

<template>
  <ParameterField
    v-for="parameter in parameters"
    :key="parameter.key"
    :parameter="parameter"
    :settings="study.scenario"
    :sweep="study.sweep"
    within="scenario"
    @commit="setScenario(parameter.key, $event)"
  />
</template>
