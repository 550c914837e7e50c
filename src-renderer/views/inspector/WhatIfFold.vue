<script setup lang="ts">
import { computed } from 'vue'
import { choiceOf, isInEffect, numberOf, type Parameter, type Settings } from '../../../src-shared/parameters'
import LabelledChoice from '../dashboard/LabelledChoice.vue'
import WhatIfSlider from './WhatIfSlider.vue'

/** `base` holds the study's own values, and `changes` those that differ from them. */
const { parameters, base, changes } = defineProps<{
  title: string
  parameters: readonly Parameter[]
  base: Settings
  changes: Settings
}>()
defineEmits<{ change: [settings: Settings] }>()

const values = computed(() => ({ ...base, ...changes }))
const shown = computed(() =>
  parameters.filter((parameter) => ['number', 'choice'].includes(parameter.kind) && isInEffect(parameter, values.value))
)
const isChanged = computed(() => parameters.some(({ key }) => key in changes))
</script>

<template>
  <details v-if="shown.length > 0">
    <summary :class="{ changed: isChanged }">{{ title }}{{ isChanged ? ', changed' : '' }}</summary>
    <div v-for="parameter in shown" :key="parameter.key" class="setting" :title="parameter.help">
      <WhatIfSlider
        v-if="parameter.kind === 'number'"
        :parameter
        :base="numberOf(base, parameter.key)"
        :value="numberOf(values, parameter.key)"
        @change="$emit('change', { [parameter.key]: $event })"
      />
      <LabelledChoice
        v-else-if="parameter.kind === 'choice'"
        :label="parameter.label"
        :value="choiceOf(values, parameter.key)"
        :choices="parameter.choices"
        @choose="$emit('change', { [parameter.key]: $event })"
      />
    </div>
  </details>
</template>

<style scoped>
summary {
  color: var(--muted);
  cursor: pointer;
}

.changed {
  color: var(--warning);
}

.setting {
  margin-top: 4px;
}
</style>
