import { computed, shallowReactive, watchEffect, type ComputedRef } from 'vue'
import type { Formula, Formulas } from '../../../src-shared/figures/draw/canvas'
import { api } from '../../bridge/api'

/** By source: the formula, or why it is none. */
const known = shallowReactive(new Map<string, Formula | string>())
const asked = new Set<string>()

/** The main process typesets, so the screen and the files agree. Until it answers, a formula shows as typed. */
export function useFormulas(sources: () => string[]): {
  formulas: ComputedRef<Formulas>
  faults: ComputedRef<string[]>
} {
  const wanted = computed(sources)
  watchEffect(() => {
    for (const source of wanted.value.filter((each) => !asked.has(each))) {
      asked.add(source)
      api.typeset({ source }).then(
        (answer) => known.set(source, answer),
        () => asked.delete(source)
      )
    }
  })
  const answers = computed(() => wanted.value.map((source) => [source, known.get(source)] as const))
  return {
    formulas: computed(
      () => new Map(answers.value.flatMap(([source, answer]) => (typeof answer === 'object' ? [[source, answer]] : [])))
    ),
    faults: computed(() => answers.value.flatMap(([, answer]) => (typeof answer === 'string' ? answer : [])))
  }
}
