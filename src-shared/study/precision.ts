import { formatNumber, plural } from '../format'
import { LIMITS } from '../limits'
import type { StudyResults } from './results'
import { estimateIn } from './summary'

/** An interval from fewer draws is too unsteady to stop on. */
const FEWEST_REALIZATIONS = 10

/** The largest half-width of the objective's 95% interval, as a percentage of its mean, over points and schemes. */
function widestInterval(results: StudyResults): number {
  let widest = 0
  results.plan.points.forEach((_, point) => {
    for (const { name } of results.plan.study.schemes) {
      const estimate = estimateIn(results.summary(point, name), 'objective')
      if (!estimate || estimate.high === estimate.mean) continue
      widest = Math.max(
        widest,
        estimate.high === null ? Infinity : (100 * (estimate.high - estimate.mean)) / Math.abs(estimate.mean)
      )
    }
  })
  return widest
}

/** How many realizations a finished study should have next. It depends on the results alone, so it repeats. */
export function realizationsWanted(results: StudyResults): number {
  const { study, points, channels } = results.plan
  const { precision, realizations } = study
  if (!precision) return realizations
  const most = Math.min(
    precision.most,
    channels?.draws ?? Infinity,
    Math.floor(LIMITS.trials / points.length / study.schemes.length)
  )
  if (realizations < FEWEST_REALIZATIONS) return Math.min(FEWEST_REALIZATIONS, most)
  const excess = widestInterval(results) / precision.percent
  if (excess <= 1) return realizations
  // The width falls as 1/√n. Growth is capped, since an early estimate of the spread is rough.
  return Math.min(Math.ceil(realizations * Math.min(4, 1.1 * (excess * excess))), most)
}

/** Says so where a finished study stopped short of its precision target. */
export function precisionShortfall(results: StudyResults): string | undefined {
  const { precision, realizations } = results.plan.study
  const widest = precision ? widestInterval(results) : 0
  if (!precision || widest <= precision.percent) return undefined
  return `The widest interval is still ±${formatNumber(widest, 3)}% at the limit of ${plural(realizations, 'realization')}, against a target of ±${precision.percent}%.`
}
