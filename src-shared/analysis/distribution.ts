import { shareOf, type Estimate } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import type { Trial } from '../study/summary'
import type { Metric } from '../systems/system'
import { senseOf, shownValue } from './metrics'

const CHUNK = 8192
/** Steps spread evenly over a thinned CDF, and steps added in each tail, where a logarithmic axis looks. */
const EVEN_STEPS = 200
const TAIL_STEPS = 50

/** Every stored trial of a scheme at a point, without holding them all at once. */
export function* eachTrial(results: StudyResults, point: number, scheme: string): Generator<Trial> {
  for (let from = 0; from < results.plan.study.realizations; from += CHUNK) {
    yield* results.trials(point, scheme, from, from + CHUNK)
  }
}

/** A metric's values in their shown unit, sorted. A whole list pools its entries. */
export function sortedValues(results: StudyResults, point: number, scheme: string, metric: Metric): Float64Array {
  const pooled: number[] = []
  if (metric.per) {
    for (const { metrics } of eachTrial(results, point, scheme)) pooled.push(...[metrics[metric.key] ?? []].flat())
  }
  return (metric.per ? Float64Array.from(pooled) : results.values(point, scheme, metric.key))
    .filter((value) => !Number.isNaN(value))
    .map((value) => shownValue(metric, value))
    .sort()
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

/** The smallest value that at least this share of the draws do not exceed. */
export function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.max(0, Math.ceil(share * sorted.length - 1e-9) - 1)] ?? NaN
}

/** The share of draws that fall short of a threshold, given in the shown unit. An infeasible draw is in outage. */
export function outage(
  results: StudyResults,
  point: number,
  scheme: string,
  { metric, threshold }: { metric: Metric; threshold: number }
): Estimate | null {
  const infeasible = results.summary(point, scheme).counts.infeasible ?? 0
  let [short, draws] = [infeasible, infeasible]
  for (const value of results.values(point, scheme, metric.key)) {
    if (Number.isNaN(value)) continue
    draws++
    if (senseOf(metric) * (shownValue(metric, value) - threshold) < 0) short++
  }
  return shareOf(short, draws)
}
