<script setup lang="ts">
import type { Parameter } from '../../../../src-shared/parameters'
import { useEditor } from '../editor'
import ParameterField from './ParameterField.vue'

defineProps<{ parameter: Parameter }>()
const { study, setScenario } = useEditor()
</script>

<template>
  <ParameterField
    :parameter
    :settings="study.scenario"
    :sweep="study.sweep"
    within="scenario"
    @commit="setScenario(parameter.key, $event)"
  />
</template>
