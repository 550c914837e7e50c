import { meanOf, type Estimate } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import { isIterative, thinned, type KeptTrace } from '../study/traces'
import type { System } from '../systems/system'

/** A scheme gives the same kinds of trace on most draws, so a few tell which it has. */
const DRAWS_PROBED = 5

/** A scheme's traces on some draw, and which of them follows the objective. */
interface Traced {
  traces: KeptTrace[]
  objective: KeptTrace | undefined
}

/** Null for a scheme that does not iterate, or whose trials were stored without traces. */
export function probeTraces(results: StudyResults, point: number, scheme: string): Traced | null {
  for (let realization = 0; realization < Math.min(DRAWS_PROBED, results.plan.study.realizations); realization++) {
    const traces = results.traces(point, scheme, realization).filter(isIterative)
    if (traces.every(({ values }) => values.length < 2)) continue
    const objective = results.trials(point, scheme, realization, realization + 1).at(0)?.objective ?? NaN
    return { traces, objective: objectiveTrace(results.plan.system, traces, objective) }
  }
  return null
}

/** The one that says so, else one in the objective's unit, else one with no unit that ends at the objective. */
function objectiveTrace({ metrics }: System, traces: KeptTrace[], objective: number): KeptTrace | undefined {
  return (
    traces.find(({ isObjective }) => isObjective) ??
    traces.find(({ unit }) => unit === metrics[0].unit) ??
    traces.find(({ unit, values }) => unit === '' && Math.abs(values[values.length - 1] / objective - 1) < 1e-3)
  )
}

/** What a convergence figure can follow at a point: the objective, as null, and other traces by their labels. */
export function traceChoices(results: StudyResults, point: number): (string | null)[] {
  const probes = results.schemes.flatMap(({ name }) => probeTraces(results, point, name) ?? [])
  const labels = probes.flatMap(({ traces }) => traces.flatMap(({ label, isObjective }) => (isObjective ? [] : label)))
  return [...(probes.some(({ objective }) => objective) ? [null] : []), ...new Set(labels)]
}

/** The mean of one trace over the first draws, step by step. A draw that has stopped keeps its last value. */
export function meanTrace(
  results: StudyResults,
  point: number,
  scheme: string,
  { label, draws }: { label: string; draws: number }
): { step: number; estimate: Estimate | null }[] {
  const traces = results
    .trials(point, scheme, 0, draws)
    .filter(({ objective }) => objective !== null)
    .flatMap(({ realization }) => results.traces(point, scheme, realization).find((own) => own.label === label) ?? [])
    .map((trace) => (trace.places ? trace : thinned(trace)))
  if (traces.length === 0) return []
  const lastPlace = ({ places, values }: KeptTrace): number => places?.at(-1) ?? values.length - 1
  // All are thinned alike, so they agree on every place but their last.
  const { values, places, firstStep = 1 } = traces.reduce((a, b) => (lastPlace(b) > lastPlace(a) ? b : a))
  return values.map((_, index) => ({
    step: firstStep + (places?.[index] ?? index),
    // JSON has null for a value that is not finite.
    estimate: meanOf(traces.map((trace) => trace.values[Math.min(index, trace.values.length - 1)] ?? NaN))
  }))
}
