import { formatEstimate, formatNumber } from '../../format'
import type { Estimate } from '../../numerics/statistics'
import { toDb } from '../../units'
import { above, all, difference, mean, MissingEvidence, percentAbove, within } from '../claim'
import type { At, Claim, Evidence, Finding } from '../claim'

const smallest = (estimates: readonly Estimate[]): Estimate =>
  estimates.reduce((least, estimate) => (estimate.mean < least.mean ? estimate : least))

export const pairingSavesPower: Claim = {
  statement:
    'At every point the mean power is least with optimal pairing, more with fixed pairing, and most without the relay.',
  check(evidence) {
    const excess = (worse: string, better: string): Estimate[] =>
      evidence.points.map((at) => percentAbove(evidence.values(worse, at), evidence.values(better, at)))
    const [fixed, direct] = [excess('fixed-pairing', 'optimal'), excess('direct', 'fixed-pairing')]
    return {
      verdict: all([...fixed, ...direct].map((percent) => above(percent, 0))),
      measured:
        `fixed pairing needs at least ${formatEstimate(smallest(fixed), '%')} more, ` +
        `and direct at least ${formatEstimate(smallest(direct), '%')} more again`
    }
  }
}

/** Whether the best mean from 0.4 to 0.6 km beats the mean at every other position. */
function peaksInTheMiddle(evidence: Evidence, metric: string, sign: 1 | -1): Finding {
  const valuesAt = (at: At): Float64Array => evidence.values('optimal', at, metric).map((value) => sign * value)
  const isCentral = ([km]: At): boolean => km >= 0.4 && km <= 0.6
  const ranked = evidence.points.toSorted((a, b) => mean(valuesAt(b)).mean - mean(valuesAt(a)).mean)
  const central = ranked.find(isCentral)
  const outer = ranked.filter((at) => !isCentral(at))
  if (!central || outer.length === 0) throw new MissingEvidence('needs positions both near the middle and away from it')
  const [inside, outside] = [central, outer[0]].map((at) => evidence.values('optimal', at, metric))
  const [centralKm, outerKm] = [central, outer[0]].map(([km]) => formatNumber(km))
  return {
    verdict: all(outer.map((at) => above(difference(valuesAt(central), valuesAt(at)), 0))),
    measured: `at ${centralKm} km it differs by ${formatEstimate(percentAbove(inside, outside), '%')} from ${outerKm} km, the best position further out`
  }
}

export const leastPowerInTheMiddle: Claim = {
  statement: 'The power is least with the relay near the middle: the lowest mean lies from 0.4 to 0.6 km.',
  check: (evidence) => peaksInTheMiddle(evidence, 'objective', -1)
}

export const mostRelayedInTheMiddle: Claim = {
  statement: 'Most pairs are relayed with the relay near the middle: the highest mean share lies from 0.4 to 0.6 km.',
  check: (evidence) => peaksInTheMiddle(evidence, 'relayedShare', 1)
}

/** Whether a quantity rises with each step in the number of subcarriers, which is the last axis. */
function risesWithCarriers(evidence: Evidence, rise: (fewer: At, more: At) => Estimate, unit: string): Finding {
  const axis = evidence.points[0].length - 1
  const ordered = evidence.points.toSorted((a, b) => a[axis] - b[axis])
  const steps = ordered.flatMap((at) => {
    const next = ordered.find((other) => other[axis] > at[axis] && (axis === 0 || other[0] === at[0]))
    return next ? [rise(at, next)] : []
  })
  if (steps.length === 0) throw new MissingEvidence('needs at least two numbers of subcarriers')
  return {
    verdict: all(steps.map((step) => above(step, 0))),
    measured: `the smallest step is ${formatEstimate(smallest(steps), unit)}`
  }
}

export const moreCarriersNeedLess: Claim = {
  statement: 'More subcarriers need less power: the mean under optimal pairing falls with each step in K.',
  check: (evidence) =>
    risesWithCarriers(
      evidence,
      (fewer, more) => percentAbove(evidence.values('optimal', fewer), evidence.values('optimal', more)),
      '%'
    )
}

export const moreCarriersGainMore: Claim = {
  statement:
    'More subcarriers gain more from pairing: a draw’s saving over fixed pairing, in dB, rises on average with each step in K.',
  check(evidence) {
    const savingDb = (at: At): Float64Array => {
      const paired = evidence.values('optimal', at)
      return evidence.values('fixed-pairing', at).map((watts, draw) => toDb(watts / paired[draw]))
    }
    return risesWithCarriers(evidence, (fewer, more) => difference(savingDb(more), savingDb(fewer)), 'dB')
  }
}

export const moreCarriersRelayMore: Claim = {
  statement:
    'More subcarriers are relayed more often: at every position, the mean share under optimal pairing rises with each step in K.',
  check(evidence) {
    const percents = (at: At): Float64Array =>
      evidence.values('optimal', at, 'relayedShare').map((share) => 100 * share)
    return risesWithCarriers(evidence, (fewer, more) => difference(percents(more), percents(fewer)), 'points')
  }
}

export const bisectionIsNearlyOptimal: Claim = {
  statement:
    'The paper’s algorithm is at least nearly optimal: its mean power is within 2% of the least at every point.',
  check(evidence) {
    const excess = evidence.points.map((at) =>
      percentAbove(evidence.values('bisection', at), evidence.values('optimal', at))
    )
    const largest = excess.reduce((most, percent) => (percent.mean > most.mean ? percent : most))
    return {
      verdict: all(excess.map((percent) => within(percent, -2, 2))),
      measured: `it needs at most ${formatEstimate(largest, '%')} more`
    }
  }
}
