<script setup lang="ts">
import type { Curve, Datum, Figure } from '../../../src-shared/figures/figure'

defineProps<{ figure: Figure; height?: number }>()
defineEmits<{ pick: [picked: { curve?: Curve; datum: Datum }] }>()
</script>

<template>
  <figure :aria-label="figure.title"><slot name="actions" /></figure>
</template>
