<script setup lang="ts">
import { computed } from 'vue'
import { FORMULA_UNITS, type Formula } from '../../../src-shared/figures/draw/canvas'
import { typesetOnly } from '../../../src-shared/figures/draw/text'
import { formulasIn, runsOfText } from '../../../src-shared/label'
import { useFormulas } from './use-formulas'
import { SCREEN_MATH_SIZE } from './use-screen-scene'

const { text } = defineProps<{ text: string }>()
const { formulas } = useFormulas(() => formulasIn(text))

const runs = computed(() =>
  runsOfText(typesetOnly(text, formulas.value)).map((run, index) => ({
    run,
    formula: index % 2 === 1 ? formulas.value.get(run) : undefined
  }))
)

function boxOf({ width, ascent, descent }: Formula): object {
  const em = (length: number): string => `${SCREEN_MATH_SIZE * length}em`
  return {
    viewBox: [0, -ascent, width, ascent + descent].map((length) => length * FORMULA_UNITS).join(' '),
    style: { width: em(width), height: em(ascent + descent), verticalAlign: em(-descent), overflow: 'visible' }
  }
}
</script>

<template>
  <span>
    <template v-for="({ run, formula }, index) in runs" :key="index">
      <svg v-if="formula" v-bind="boxOf(formula)" role="math" :aria-label="run">
        <path :d="formula.path" fill="currentColor" />
      </svg>
      <template v-else>{{ run }}</template>
    </template>
  </span>
</template>
