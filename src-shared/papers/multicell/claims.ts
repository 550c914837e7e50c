import { formatEstimate, formatNumber } from '../../format'
import type { Estimate } from '../../numerics/statistics'
import { above, all, holds, mean, onEveryDraw, percentAbove, within } from '../claim'
import type { At, Claim, Evidence, Finding, Verdict } from '../claim'

/** Judges the lead of one scheme over another at every sweep point, and shows its smallest and largest. */
function leads(evidence: Evidence, scheme: string, other: string, judge: (percent: Estimate) => Verdict): Finding {
  const percents = evidence.points
    .map((at) => percentAbove(evidence.values(scheme, at), evidence.values(other, at)))
    .sort((a, b) => a.mean - b.mean)
  const ends = [...new Set([percents[0], percents[percents.length - 1]])]
  return {
    verdict: all(percents.map(judge)),
    measured: `${scheme} differs from ${other} by ${ends.map((percent) => formatEstimate(percent, '%')).join(' to ')}`
  }
}

const isAhead = (percent: Estimate): Verdict => above(percent, 0)

export const hseWins: Claim = {
  statement: 'HSE beats LSE and fixed relaying: its mean objective is higher than both at every power.',
  check(evidence) {
    const findings = ['lse-rr', 'fr-rr'].map((other) => leads(evidence, 'hse-rr', other, isAhead))
    return {
      verdict: all(findings.map(({ verdict }) => verdict)),
      measured: findings.map(({ measured }) => measured).join('; ')
    }
  }
}

export const optimisationHelps: Claim = {
  statement: 'Optimisation gains much over uniform power: the mean objective is more than 10% higher at every power.',
  check: (evidence) => leads(evidence, 'hse-rr', 'hse-uniform', (percent) => above(percent, 10))
}

export const rrCloseToMilp: Claim = {
  statement: 'Randomised rounding is close to the MILP: their mean objectives are within 5% at every power.',
  check: (evidence) => leads(evidence, 'hse-rr', 'hse-milp', (percent) => within(percent, -5, 5))
}

export const rrBeatsDr: Claim = {
  statement: 'Randomised rounding is ahead of direct rounding: its mean objective is higher at every power.',
  check: (evidence) => leads(evidence, 'hse-rr', 'hse-dr', isAhead)
}

/** A test of one metric, which each of the schemes must pass on every draw. */
function inEveryRun(statement: string, schemes: string[], metric: string, test: (value: number) => boolean): Claim {
  return {
    statement,
    check(evidence) {
      const pooled = (at: At): [Float64Array, Float64Array] => {
        const values = Float64Array.from(schemes.flatMap((scheme) => [...evidence.values(scheme, at, metric)]))
        return [values, values]
      }
      return onEveryDraw(evidence, pooled, test)
    }
  }
}

export const neverFalls = (schemes: string[]): Claim =>
  inEveryRun(
    'The objective never falls from one round to the next (to a relative 10⁻⁹), for any scheme on any draw.',
    schemes,
    'leastRoundGain',
    (percent) => percent >= -1e-7
  )

export const equalRates = (schemes: string[], condition: string): Claim =>
  inEveryRun(
    `The users of a cell end with equal rates, ${condition}: within 1% of each other on every draw.`,
    schemes,
    'rateSpread',
    (percent) => percent <= 1
  )

const METHOD_NAMES = { 'hse-milp': 'the MILP', 'hse-rr': 'randomised rounding', 'hse-dr': 'direct rounding' }

/** Fewer draws than this say little about their 5th and 95th percentiles. */
const LEAST_DRAWS = 40

/** The paper's figure comes from one unpublished draw, so the test is whether it is typical of ours. */
export const gainsAbout = (scheme: keyof typeof METHOD_NAMES, percent: number, start: string): Claim => ({
  statement: `With ${METHOD_NAMES[scheme]}, optimisation gains about ${percent}% on one draw, here over ${start}: that lies among the middle 90% of our draws.`,
  check(evidence) {
    const gains = evidence.points
      .flatMap((at) => {
        const before = evidence.values(scheme, at, 'startObjective')
        return Array.from(evidence.values(scheme, at), (after, draw) => 100 * (after / before[draw] - 1))
      })
      .filter(Number.isFinite)
      .sort((a, b) => a - b)
    const average = `the mean gain is ${formatEstimate(mean(gains), '%')}`
    if (gains.length < LEAST_DRAWS) return { verdict: 'undecided', measured: average }
    const tail = Math.floor(0.05 * gains.length)
    const [low, high] = [gains[tail], gains[gains.length - 1 - tail]]
    return {
      verdict: holds(low <= percent && percent <= high),
      measured: `${average}, and the middle 90% gain ${formatNumber(low, 3)} to ${formatNumber(high, 3)}%`
    }
  }
})
