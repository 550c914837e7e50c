<script setup lang="ts">
import { computed } from 'vue'
import { gridAxes } from '../../../src-shared/analysis/shown-units'
import { MOST_FAMILY_VALUES } from '../../../src-shared/study/figure-settings'
import type { Plan } from '../../../src-shared/study/plan'
import { axisChoices } from './axis-choices'
import CheckList from './CheckList.vue'

/** For a second axis that has too many values for a curve each. */
const { plan } = defineProps<{ plan: Plan; family: number[] }>()
defineEmits<{ choose: [family: number[]] }>()

const axis = computed(() => gridAxes(plan)[1])
const choices = computed(() => axisChoices(plan, 1))
</script>

<template>
  <CheckList
    :label="`${axis.label}: up to ${MOST_FAMILY_VALUES} curves`"
    :choices
    :chosen="family"
    :most="MOST_FAMILY_VALUES"
    @change="$emit('choose', $event)"
  />
</template>
