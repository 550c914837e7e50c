<script setup lang="ts">
import { Ruler } from '@lucide/vue'
import { computed } from 'vue'
import { unitNotes } from '../../../src-shared/analysis/shown-units'
import { formatNumber } from '../../../src-shared/format'
import type { Plan } from '../../../src-shared/study/plan'
import { POWER_CHOICES, RATE_CHOICES, type Units } from '../../../src-shared/units'
import LabelledChoice from './LabelledChoice.vue'
import PopoverButton from './PopoverButton.vue'

const { plan } = defineProps<{ plan: Plan }>()
const emit = defineEmits<{ change: [units: Units] }>()

const units = computed(() => plan.study.units)
const rates = [
  { value: '' as const, label: 'As in the paper' },
  ...RATE_CHOICES.map((value) => ({ value, label: value }))
]
const powers = computed(() => [
  { value: '' as const, label: 'As in the paper' },
  ...POWER_CHOICES.filter((value) => value !== 'SNR' || !plan.channels || units.value.power === value).map((value) => ({
    value,
    label: value === 'SNR' ? 'SNR (dB)' : value
  }))
])
const rateHelp = computed(() => {
  const spacings = new Set(plan.points.map(({ band }) => `${formatNumber(band.spacingHz / 1000, 6)} kHz`))
  if (units.value.rate === undefined) return `Stored in ${plan.system.rateUnit}, summed over the subcarriers.`
  if (units.value.rate === 'bit/s/Hz') return 'Per hertz of the whole band, averaged over both slots.'
  return `With the set-up’s subcarrier spacing${spacings.size === 1 ? ` of ${[...spacings][0]}` : ''}, and no cyclic prefix.`
})

function change(key: keyof Units, unit: string): void {
  emit('change', Object.fromEntries(Object.entries({ ...units.value, [key]: unit }).filter(([, chosen]) => chosen)))
}
</script>

<template>
  <PopoverButton label="Units">
    <template #icon><Ruler :size="14" /></template>
    <LabelledChoice label="Rates" :value="units.rate ?? ''" :choices="rates" @choose="change('rate', $event)" />
    <small class="muted">{{ rateHelp }}</small>
    <LabelledChoice label="Powers" :value="units.power ?? ''" :choices="powers" @choose="change('power', $event)" />
    <small v-if="units.power === 'SNR'" class="muted">
      {{ unitNotes(plan).at(0) ?? 'The transmit SNR, P/(K·noise).' }}
    </small>
    <small class="muted">For this study’s figures, tables and reports. Nothing is solved again.</small>
  </PopoverButton>
</template>

<style scoped>
.choice {
  grid-template-columns: 50px 1fr;
}
</style>
