import { momentsOf, noMoments, type Moments } from '../numerics/statistics'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { isScored } from '../systems/problem'
import { relativeGap } from '../systems/solve'
import type { Rules, System } from '../systems/system'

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

const RULE_KEYS: (keyof Rules)[] = ['only', 'idleSecondSlot', 'pairing', 'singleRelay']

/**
 * Whether a scheme's bound limits every allocation that the system allows. Permissive rules are not enough:
 * a baseline such as equal power has them, yet bounds only its own narrower problem. So only the default scheme counts.
 */
export function boundsWholeSystem(system: System, { scheme }: Pick<ShownScheme, 'scheme'>): boolean {
  const [{ id, rules }] = system.schemes
  return scheme === id && RULE_KEYS.every((key) => (rules[key] || false) === (system.rules[key] || false))
}

/** The tightest of some bounds; NaN stands for none. */
export function tighter({ metrics }: System, a: number, b: number): number {
  if (Number.isNaN(a) || Number.isNaN(b)) return Number.isNaN(a) ? b : a
  return metrics[0].better === 'lower' ? Math.max(a, b) : Math.min(a, b)
}

/** Each trial against its own bound or, lacking one, the tightest that holds for the whole system on that draw. */
export function gapsAt(results: StudyResults, point: number, scheme: string): Gaps {
  const { system } = results.plan
  const summary = results.summary(point, scheme)
  const moments = summary.moments.gap ?? noMoments()
  const lenders = results.schemes.filter(
    (other) =>
      other.name !== scheme && boundsWholeSystem(system, other) && 'gap' in results.summary(point, other.name).moments
  )
  if (moments.n === countTrials(summary, isScored) || lenders.length === 0) {
    return { moments, worst: summary.worstGap, isBorrowed: false }
  }

  const lent = lenders
    .map(({ name }) => results.values(point, name, 'bound'))
    .reduce((best, bounds) => best.map((bound, draw) => tighter(system, bound, bounds[draw])))
  const own = moments.n > 0 ? results.values(point, scheme, 'bound') : lent
  const gaps = results.values(point, scheme, 'objective').map((objective, draw) => {
    // The audit allows a budget some rounding, so an objective can pass a bound by a hair.
    return Math.max(0, relativeGap(system, objective, Number.isNaN(own[draw]) ? lent[draw] : own[draw]))
  })
  const all = momentsOf(gaps)
  const worst = all.n > 0 ? gaps.reduce((most, gap) => (gap > most ? gap : most), 0) : null
  return { moments: all, worst, isBorrowed: all.n > moments.n }
}
