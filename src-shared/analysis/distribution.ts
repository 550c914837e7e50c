import { shareOf, type Estimate } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import { trialValue, type Trial } from '../study/summary'
import type { Metric } from '../systems/system'
import { senseOf } from './metrics'
import type { Pooled } from './percentile'
import { converter } from './shown-units'

const CHUNK = 1024
/** Steps spread evenly over a thinned CDF, and steps added in each tail, where a logarithmic axis looks. */
const EVEN_STEPS = 200
const TAIL_STEPS = 50

/** Every stored trial of a scheme at a point, without holding them all at once. */
export function* eachTrial(results: StudyResults, point: number, scheme: string): Generator<Trial> {
  for (let from = 0; from < results.plan.study.realizations; from += CHUNK) {
    yield* results.trials(point, scheme, from, from + CHUNK)
  }
}

/** A metric's stored values. A whole list gives each draw's entries. */
export function pooledValues(results: StudyResults, point: number, scheme: string, { key, per }: Metric): Pooled {
  if (!per) {
    const values = results.values(point, scheme, key).filter((value) => !Number.isNaN(value))
    return { values, sizes: Array.from(values, () => 1) }
  }
  const [values, sizes]: number[][] = [[], []]
  for (const { metrics } of eachTrial(results, point, scheme)) {
    const entries = [metrics[key] ?? []].flat().filter(Number.isFinite)
    for (const entry of entries) values.push(entry)
    if (entries.length > 0) sizes.push(entries.length)
  }
  return { values: Float64Array.from(values), sizes }
}

/** In the shown unit. */
export function sortedValues(results: StudyResults, point: number, scheme: string, metric: Metric): Float64Array {
  const { plan } = results
  return pooledValues(results, point, scheme, metric)
    .values.map(converter(plan, plan.points[point], metric))
    .sort()
}

/** A metric on each of the first draws, in the shown unit; NaN where it has no value. */
export function firstValues(
  results: StudyResults,
  point: number,
  scheme: string,
  { metric, draws }: { metric: Metric; draws: number }
): Float64Array {
  const { plan } = results
  const show = converter(plan, plan.points[point], metric)
  const values = new Float64Array(draws).fill(NaN)
  for (const trial of results.trials(point, scheme, 0, draws)) {
    values[trial.realization] = show(trialValue(plan.system, trial, metric.key))
  }
  return values
}

/** Exact points of the empirical CDF: each value with how many are at most as large. */
export function cdfSteps(sorted: Float64Array): { value: number; count: number }[] {
  const { length } = sorted
  if (length === 0) return []
  const ranks = new Set<number>()
  for (let step = 1; step <= EVEN_STEPS; step++) ranks.add(Math.ceil((length * step) / EVEN_STEPS))
  for (let step = 0; step < TAIL_STEPS; step++) {
    const depth = Math.ceil((length / 20) ** (step / TAIL_STEPS))
    ranks.add(depth).add(length + 1 - depth)
  }
  const steps: { value: number; count: number }[] = []
  let count = 0
  for (const rank of [...ranks].sort((a, b) => a - b)) {
    if (rank <= count) continue
    const value = sorted[rank - 1]
    count = rank
    while (sorted[count] === value) count++
    steps.push({ value, count })
  }
  return steps
}

/** The share of draws that fall short of a threshold, given in the shown unit. An infeasible draw is in outage. */
export function outage(
  results: StudyResults,
  point: number,
  scheme: string,
  { metric, threshold }: { metric: Metric; threshold: number }
): Estimate | null {
  const infeasible = results.summary(point, scheme).counts.infeasible ?? 0
  const show = converter(results.plan, results.plan.points[point], metric)
  let [short, draws] = [infeasible, infeasible]
  for (const value of results.values(point, scheme, metric.key)) {
    if (Number.isNaN(value)) continue
    draws++
    if (senseOf(metric) * (show(value) - threshold) < 0) short++
  }
  return shareOf(short, draws)
}
