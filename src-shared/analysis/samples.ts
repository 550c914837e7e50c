import { mapEstimate, type Estimate } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import { estimateIn } from '../study/summary'
import { isScored } from '../systems/problem'
import type { Metric } from '../systems/system'
import { caveatsOf, type Caveats } from './coverage'
import { eachTrial, pooledValues } from './distribution'
import { quantileEstimate } from './percentile'
import { converter } from './shown-units'

/** One scheme's estimate at one sweep point, in the shown unit. */
export interface Sample extends Caveats {
  estimate: Estimate | null | undefined
  detail?: string
}

/** The median of more times is no surer, on a machine that does other work. */
const MOST_TIMED = 1000

/**
 * The mean, from summaries alone, or a percentile. Either is taken in the stored unit and converted afterwards,
 * so an interval that reaches 0 W has no lower end in decibels.
 */
export function metricSample(
  results: StudyResults,
  point: number,
  scheme: string,
  metric: Metric,
  percentile: number | null = null
): Sample {
  const { plan } = results
  const summary = results.summary(point, scheme)
  const stored =
    percentile === null
      ? estimateIn(summary, metric.key)
      : quantileEstimate(pooledValues(results, point, scheme, metric), percentile / 100)
  const estimate = stored && mapEstimate(stored, converter(plan, plan.points[point], metric))
  return { estimate, ...caveatsOf(summary, metric.key) }
}

/** The median time of the first scored trials at each of these points, in milliseconds. */
export function medianTime(results: StudyResults, points: readonly number[], scheme: string): Estimate | null {
  const times: number[] = []
  for (const point of points) {
    const enough = times.length + MOST_TIMED
    for (const { status, seconds } of eachTrial(results, point, scheme)) {
      if (isScored(status) && times.push(1000 * seconds) === enough) break
    }
  }
  return quantileEstimate({ values: Float64Array.from(times), sizes: times.map(() => 1) }, 0.5)
}
