<script setup lang="ts">
import { computed } from 'vue'
import type { Size } from '../../../src-shared/channels/gains'
import type { Panel } from '../../../src-shared/figures/replay/panels'
import { CARRIERS_SHOWN, type Focus } from '../../../src-shared/figures/replay/scope'
import LabelledChoice from '../dashboard/LabelledChoice.vue'

interface Selector {
  key: keyof Focus
  label: string
  choices: { value: number; label: string }[]
}

const { size, panel, hasEstimate } = defineProps<{ size: Size; panel: Panel; hasEstimate: boolean }>()
const focus = defineModel<Required<Focus>>({ required: true })

const selectors = computed(() => {
  const { sources, relays, destinations, carriers } = size
  const users = destinations / sources
  const isByCarrier = !['users', 'dual', 'convergence', 'objectives', 'audit'].includes(panel)
  const selector = (
    key: keyof Focus,
    label: string,
    length: number,
    name: (index: number) => string | number
  ): Selector => ({
    key,
    label,
    choices: Array.from({ length }, (_, value) => ({ value, label: String(name(value)) }))
  })
  const stretch = (index: number): string =>
    `${index * CARRIERS_SHOWN + 1} to ${Math.min(carriers, (index + 1) * CARRIERS_SHOWN)}`
  return [
    selector('cell', 'Cell', isByCarrier || panel === 'users' ? sources : 0, (cell) => cell + 1),
    selector('user', 'User', panel === 'gains' ? users : 0, (user) => focus.value.cell * users + user + 1),
    selector('relay', 'Relay', panel === 'gains' && hasEstimate ? relays / sources : 0, (relay) => relay + 1),
    selector('stretch', 'Subcarriers', isByCarrier ? Math.ceil(carriers / CARRIERS_SHOWN) : 0, stretch)
  ].filter(({ choices }) => choices.length > 1)
})
</script>

<template>
  <LabelledChoice
    v-for="{ key, label, choices } in selectors"
    :key
    :label
    :choices
    :value="focus[key]"
    @choose="focus = { ...focus, [key]: $event }"
  />
</template>
