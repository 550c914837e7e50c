import { estimateOf, mapEstimate, momentsOf, pairedDifference, pairedRatio } from '../numerics/statistics'
import type { Estimate } from '../numerics/statistics'
import type { Plan } from '../study/plan'
import type { ShownScheme, StudyResults } from '../study/results'
import type { Metric, System } from '../systems/system'
import { toDb } from '../units'
import { caveatsOf, type Caveats } from './coverage'
import { senseOf } from './metrics'
import { converter, shownQuantity } from './shown-units'

/** A scheme and the baseline that it is measured against. */
export interface Pair {
  results: StudyResults
  scheme: ShownScheme
  baseline: ShownScheme
  metric: Metric
}

/** Over the draws that both cover. A positive figure favours the scheme, also where lower is better. */
export interface Comparison {
  /** In the metric's stored unit. */
  difference: Estimate
  /** In `gainUnit`; null where the means have no ratio. */
  gain: Estimate | null
  won: number
  tied: number
  lost: number
}

/** With more trials for each scheme, an unfinished study is not read whole just to choose its findings. */
const MOST_TRIALS_SCREENED = 50_000
/** With more realizations, a quick gain does not read even one sweep point. */
const MOST_DRAWS_PAIRED = 100_000

export const gainUnit = ({ shownIn }: Metric): string => (shownIn ? 'dB' : '%')

/** Closer than the solvers can tell apart. */
export function isTie({ gapTolerance }: System, a: number, b: number): boolean {
  return Math.abs(a - b) <= Math.max(gapTolerance, 1e-9) * Math.max(Math.abs(a), Math.abs(b))
}

export function compare({ results, scheme, baseline, metric }: Pair, point: number): Comparison | null {
  const [a, b] = [scheme, baseline].map(({ name }) => results.values(point, name, metric.key))
  const sense = senseOf(metric)
  const difference = sense > 0 ? pairedDifference(a, b) : pairedDifference(b, a)
  if (!difference) return null
  let [won, tied] = [0, 0]
  for (let draw = 0; draw < a.length; draw++) {
    if (isTie(results.plan.system, a[draw], b[draw])) tied++
    else if (sense * (a[draw] - b[draw]) > 0) won++
  }
  return { difference, gain: gainOf(metric, pairedRatio(a, b)), won, tied, lost: difference.n - won - tied }
}

/** Those of either side of a comparison. */
export function pairCaveats({ results, scheme, baseline, metric }: Pair, point: number): Caveats {
  const describe = (kind: keyof Caveats): string =>
    [scheme, baseline]
      .map(({ name, label }) => [label, caveatsOf(results.summary(point, name), metric.key)[kind]])
      .flatMap(([label, text]) => (text ? `${label}: ${text}` : []))
      .join('; ')
  return { leftOut: describe('leftOut'), capped: describe('capped') }
}

/** The paired difference in the unit in which it is shown. That of two powers stays in watts. */
export function shownDifference({ results: { plan }, metric }: Pair, point: number, difference: Estimate): Estimate {
  return metric.unit === 'W' ? difference : mapEstimate(difference, converter(plan, plan.points[point], metric))
}

export const differenceUnit = (plan: Plan, metric: Metric): string =>
  metric.unit === 'W' ? 'W' : shownQuantity(plan, metric).unit

/**
 * Whether the stored means rest on the same draws: on all of them or, in a large study that is merely
 * unfinished, on equally many, since a run takes all schemes through the draws together.
 */
export function areMeansComparable({ results, scheme, baseline, metric }: Pair, point: number): boolean {
  const { study, points } = results.plan
  const summaries = [scheme, baseline].map(({ name }) => results.summary(point, name))
  const [own, other] = summaries.map(({ moments }) => moments[metric.key]?.n ?? 0)
  if (own !== other || own === 0) return false
  if (own === study.realizations) return true
  return (
    study.realizations * points.length > MOST_TRIALS_SCREENED &&
    scheme.scheme !== null &&
    baseline.scheme !== null &&
    summaries.every((summary) => caveatsOf(summary, metric.key).leftOut === '')
  )
}

/** The scheme's mean and the baseline's over the draws that both cover, from summaries where they suffice. */
export function sharedMeans(pair: Pair, point: number): [scheme: number, baseline: number] | null {
  const { results, scheme, baseline, metric } = pair
  const stored = [scheme, baseline].map(({ name }) => results.summary(point, name).moments[metric.key])
  if (!stored[0] || !stored[1]) return null
  if (areMeansComparable(pair, point)) return [stored[0].mean, stored[1].mean]
  const [a, b] = [scheme, baseline].map(({ name }) => results.values(point, name, metric.key))
  const shared = (own: Float64Array, other: Float64Array): Float64Array =>
    own.map((value, draw) => (Number.isNaN(other[draw]) ? NaN : value))
  const [first, second] = [momentsOf(shared(a, b)), momentsOf(shared(b, a))]
  return first.n > 0 ? [first.mean, second.mean] : null
}

/** The paired gain. In a huge study its interval comes from the two means' own: wider, and true at any correlation. */
export function quickGain(pair: Pair, point: number): Estimate | null {
  const { results, scheme, baseline, metric } = pair
  const isHuge = results.plan.study.realizations > MOST_DRAWS_PAIRED
  if (!isHuge || !areMeansComparable(pair, point)) return compare(pair, point)?.gain ?? null
  const [a, b] = [scheme, baseline].map(({ name }) => estimateOf(results.summary(point, name).moments[metric.key]))
  if (!a || !b || !(b.mean > 0)) return null
  const [n, mean] = [Math.min(a.n, b.n), a.mean / b.mean]
  if (a.high === null || b.high === null) return gainOf(metric, { n, mean, low: null, high: null })
  const half = (a.high - a.mean + Math.abs(mean) * (b.high - b.mean)) / b.mean
  return gainOf(metric, { n, mean, low: mean - half, high: mean + half })
}

export function excludesZero({ low, high }: Estimate): boolean {
  return low !== null && high !== null && (low > 0 || high < 0)
}

export function negated({ n, mean, low, high }: Estimate): Estimate {
  return { n, mean: 0 - mean, low: high === null ? null : 0 - high, high: low === null ? null : 0 - low }
}

function gainOf(metric: Metric, ratio: Estimate | null): Estimate | null {
  if (!ratio) return null
  const rise = mapEstimate(ratio, (value) => (metric.shownIn ? toDb(Math.max(0, value)) : 100 * (value - 1)))
  return senseOf(metric) > 0 ? rise : negated(rise)
}
