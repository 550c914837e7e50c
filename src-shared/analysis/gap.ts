import { momentsOf, noMoments, type Moments } from '../numerics/statistics'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { isScored } from '../systems/problem'
import { relativeGap } from '../systems/solve'
import { boundFor, isWithin, lendersFor } from './bounds'
import { allPoints, summaryOver } from './coverage'
import { labelsOf } from './metrics'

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

/** The schemes that have a bound to lend at a point; none where every trial has its own. */
function lendersAt(results: StudyResults, point: number, borrower: ShownScheme): ShownScheme[] {
  const summary = results.summary(point, borrower.name)
  if ((summary.moments.gap?.n ?? 0) === countTrials(summary, isScored)) return []
  return lendersFor(results.plan.system, results.schemes, borrower).filter(
    ({ name }) => 'gap' in results.summary(point, name).moments
  )
}

/** For each draw, the bound that `boundFor` gives the scheme's trial; NaN where there is none. */
export function boundsAt(results: StudyResults, point: number, scheme: ShownScheme): Float64Array {
  const lenders = lendersAt(results, point, scheme)
  const [own, ...lent] = [scheme, ...lenders].map(({ name }) => results.values(point, name, 'bound'))
  return own.map((bound, draw) => {
    const offered = lent.map((bounds) => bounds[draw])
    return boundFor(results.plan.system, bound, offered).bound
  })
}

export function gapsAt(results: StudyResults, point: number, scheme: ShownScheme): Gaps {
  const summary = results.summary(point, scheme.name)
  const moments = summary.moments.gap ?? noMoments()
  if (lendersAt(results, point, scheme).length === 0) return { moments, worst: summary.worstGap, isBorrowed: false }

  const bounds = boundsAt(results, point, scheme)
  const gaps = results
    .values(point, scheme.name, 'objective')
    // The audit allows a budget some rounding, so an objective can pass a bound by a hair.
    .map((objective, draw) => Math.max(0, relativeGap(results.plan.system, objective, bounds[draw])))
  const all = momentsOf(gaps)
  const worst = all.n > 0 ? gaps.reduce((most, gap) => (gap > most ? gap : most), 0) : null
  return { moments: all, worst, isBorrowed: all.n > moments.n }
}

const lendersOver = (results: StudyResults, scheme: ShownScheme): ShownScheme[] => [
  ...new Set(allPoints(results).flatMap((point) => lendersAt(results, point, scheme)))
]

export const hasBound = (results: StudyResults, scheme: ShownScheme): boolean =>
  summaryOver(results, scheme.name).worstGap !== null || lendersOver(results, scheme).length > 0

/** Whether every bound that the scheme is measured against is another's. */
export const onlyBorrows = (results: StudyResults, scheme: ShownScheme): boolean =>
  summaryOver(results, scheme.name).worstGap === null && hasBound(results, scheme)

/** Whether some scheme has a bound, and is not proven to reach it on every draw. */
export function hasOpenGap(results: StudyResults): boolean {
  return results.schemes.some((scheme) => {
    const summary = summaryOver(results, scheme.name)
    return (summary.counts.optimal ?? 0) < countTrials(summary, isScored) && hasBound(results, scheme)
  })
}

/** Which schemes borrow a bound, and which have none. */
export function boundNotes(results: StudyResults): string[] {
  const borrowing = results.schemes.filter((scheme) => lendersOver(results, scheme).length > 0)
  const loosely = borrowing.filter((scheme) =>
    lendersOver(results, scheme).every(({ rules }) => !isWithin(rules, scheme.rules))
  )
  const unbounded = results.schemes.filter((scheme) => !hasBound(results, scheme))
  return [
    borrowing.length > 0 && `Against the best bound stored for the same draw: ${labelsOf(borrowing)}.`,
    loosely.length > 0 &&
      `Only a wider protocol bounds ${labelsOf(loosely)} here, so the gap includes what the narrower one gives up.`,
    unbounded.length > 0 && `No bound is known for ${labelsOf(unbounded)}.`
  ].filter((note) => note !== false)
}
