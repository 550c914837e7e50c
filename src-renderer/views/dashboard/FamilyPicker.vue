<script setup lang="ts">
import { computed } from 'vue'
import { gridAxes } from '../../../src-shared/analysis/shown-units'
import { formatNumber, withUnit } from '../../../src-shared/format'
import { MOST_FAMILY_VALUES } from '../../../src-shared/study/figure-settings'
import type { Plan } from '../../../src-shared/study/plan'
import CheckList from './CheckList.vue'

/** For a second axis that has too many values for a curve each. */
const { plan } = defineProps<{ plan: Plan; family: number[] }>()
defineEmits<{ choose: [family: number[]] }>()

const axis = computed(() => gridAxes(plan)[1])
const choices = computed(() =>
  plan.axes[1].values.map((value, index) => ({
    value,
    label: withUnit(formatNumber(axis.value.values[index], 6), axis.value.unit)
  }))
)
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
