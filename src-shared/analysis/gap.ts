import { momentsOf, noMoments, type Moments } from '../numerics/statistics'
import type { StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { isScored } from '../systems/problem'
import { relativeGap } from '../systems/solve'
import { boundFor, lendersFor } from './bounds'

/** Relative distances to a bound, for one scheme at one point. */
export interface Gaps {
  moments: Moments
  worst: number | null
  /** Some trials have no bound of their own, and are measured against another scheme's. */
  isBorrowed: boolean
}

/** A smaller relative gap is the rounding of a sum. */
const ROUNDING = 1e-12

export const gapInPercent = (gap: number): number => (gap < ROUNDING ? 0 : 100 * gap)

/** Each trial against the bound that `boundFor` gives it. */
export function gapsAt(results: StudyResults, point: number, scheme: string): Gaps {
  const { system } = results.plan
  const summary = results.summary(point, scheme)
  const moments = summary.moments.gap ?? noMoments()
  const borrower = results.schemes.find(({ name }) => name === scheme)
  const lenders = (borrower ? lendersFor(system, results.schemes, borrower) : []).filter(
    ({ name }) => 'gap' in results.summary(point, name).moments
  )
  if (moments.n === countTrials(summary, isScored) || lenders.length === 0) {
    return { moments, worst: summary.worstGap, isBorrowed: false }
  }

  const [own, ...lent] = [scheme, ...lenders.map(({ name }) => name)].map((name) =>
    results.values(point, name, 'bound')
  )
  const gaps = results.values(point, scheme, 'objective').map((objective, realization) => {
    const { bound } = boundFor(
      system,
      own[realization],
      lent.map((bounds) => bounds[realization])
    )
    // The audit allows a budget some rounding, so an objective can pass a bound by a hair.
    return Math.max(0, relativeGap(system, objective, bound))
  })
  const all = momentsOf(gaps)
  const worst = all.n > 0 ? gaps.reduce((most, gap) => (gap > most ? gap : most), 0) : null
  return { moments: all, worst, isBorrowed: all.n > moments.n }
}
