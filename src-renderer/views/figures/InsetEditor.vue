<script setup lang="ts">
import type { Scale } from '../../../src-shared/figures/draw/scale'
import { INSET_SIZE, type Inset } from '../../../src-shared/figures/saved/recipe'
import ChoiceInput from '../../components/ChoiceInput.vue'
import CheckBox from '../../components/figure/CheckBox.vue'
import QuantityInput from '../../components/QuantityInput.vue'
import RangeInput from '../dashboard/RangeInput.vue'
import { CORNER_CHOICES } from './places'
import { rangeBetween } from './zoom'

const PLACES = [{ value: 'auto', label: 'Automatic place' } as const, ...CORNER_CHOICES]
const PERCENT = { min: 100 * INSET_SIZE.min, max: 100 * INSET_SIZE.max }

/** `scale` is the panel's horizontal axis. */
const { inset, scale } = defineProps<{ inset: Inset | undefined; scale: Scale }>()
const emit = defineEmits<{ change: [inset: Inset | undefined] }>()

const set = (changes: Partial<Inset>): void => emit('change', inset && { ...inset, ...changes })
const toggle = (isOn: boolean): void => emit('change', isOn ? { x: rangeBetween(scale, 0.4, 0.6) } : undefined)
</script>

<template>
  <div class="group">
    <div class="line">
      <CheckBox label="Zoomed inset" :checked="inset !== undefined" @update:checked="toggle" />
      <small class="muted">Or drag over the figure</small>
    </div>
    <template v-if="inset">
      <div v-for="name in ['x', 'y'] as const" :key="name" class="fields">
        <RangeInput
          :name="`Inset ${name}`"
          :prefix="`${name} `"
          :range="inset[name]"
          @change="set({ [name]: $event })"
        />
      </div>
      <div class="fields">
        <ChoiceInput
          label="Inset place"
          :choices="PLACES"
          :value="inset.corner ?? 'auto'"
          @update:value="set({ corner: $event === 'auto' ? undefined : $event })"
        />
        <QuantityInput
          label="Inset size"
          prefix="size"
          unit="%"
          :range="PERCENT"
          :value="Math.round(100 * (inset.size ?? INSET_SIZE.usual))"
          @update:value="set({ size: $event / 100 })"
        />
      </div>
    </template>
  </div>
</template>
