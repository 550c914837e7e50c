import { formatEstimate } from '../../format'
import type { Estimate } from '../../numerics/statistics'
import {
  above,
  all,
  amongTypicalDraws,
  difference,
  mean,
  onEveryDraw,
  onTypicalDraw,
  percentAbove,
  within
} from '../claim'
import type { At, Claim, Evidence, Finding, Verdict } from '../claim'

export const COMMON_START = 'multicell-common-start'
export const CONVERGED = 'hse-rr-converged'

/** Judges a lead at every sweep point, and shows its smallest and largest. */
function overSweep(evidence: Evidence, leadAt: (at: At) => Estimate, judge: (percent: Estimate) => Verdict): Finding {
  const percents = evidence.points.map(leadAt).sort((a, b) => a.mean - b.mean)
  const ends = [...new Set([percents[0], percents[percents.length - 1]])]
  return {
    verdict: all(percents.map(judge)),
    measured: ends.map((percent) => formatEstimate(percent, '%')).join(' to ')
  }
}

function leads(evidence: Evidence, scheme: string, other: string, judge: (percent: Estimate) => Verdict): Finding {
  const leadAt = (at: At): Estimate => percentAbove(evidence.values(scheme, at), evidence.values(other, at))
  const { verdict, measured } = overSweep(evidence, leadAt, judge)
  return { verdict, measured: `the lead over “${evidence.label(other)}” is ${measured}` }
}

/** By how many percent each draw's objective ends above its start. */
function gainsAt(evidence: Evidence, scheme: string, at: At): Float64Array {
  const before = evidence.values(scheme, at, 'startObjective')
  return evidence.values(scheme, at).map((after, draw) => 100 * (after / before[draw] - 1))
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
  statement:
    'With the MILP, optimisation gains much: the mean objective is more than 10% above its start at every power.',
  check: (evidence) =>
    overSweep(
      evidence,
      (at) => percentAbove(evidence.values('hse-milp', at), evidence.values('hse-milp', at, 'startObjective')),
      (percent) => above(percent, 10)
    )
}

export const helpsMostAtHighPower: Claim = {
  statement: 'It gains most at high power: a draw’s gain, in percent, is on average larger at 50 dBm than at 0 dBm.',
  check(evidence) {
    const [low, high] = [0, 50].map((powerDbm) => gainsAt(evidence, 'hse-milp', [powerDbm]))
    return {
      verdict: above(difference(high, low), 0),
      measured: `it gains ${formatEstimate(mean(low), '%')} at 0 dBm and ${formatEstimate(mean(high), '%')} at 50 dBm`
    }
  }
}

export const rrCloseToMilp: Claim = {
  statement:
    'Randomised rounding is close to the MILP: their mean objectives are within 5% at every power. The number of roundings, 100, is ours.',
  check: (evidence) => leads(evidence, 'hse-rr', 'hse-milp', (percent) => within(percent, -5, 5))
}

export const rrBeatsDr: Claim = {
  statement: 'Randomised rounding is ahead of direct rounding: its mean objective is higher at every power.',
  check: (evidence) => leads(evidence, 'hse-rr', 'hse-dr', isAhead)
}

/** A test of one metric, which each of the schemes must pass on every draw. */
const inEveryRun =
  (schemes: string[], metric: string, test: (value: number) => boolean): Claim['check'] =>
  (evidence) => {
    const pooled = (at: At): [Float64Array, Float64Array] => {
      const values = Float64Array.from(schemes.flatMap((scheme) => [...evidence.values(scheme, at, metric)]))
      return [values, values]
    }
    return onEveryDraw(evidence, pooled, test)
  }

export const neverFalls = (schemes: string[]): Claim => ({
  statement: 'The objective never falls from one round to the next (to a relative 10⁻⁹), for any method on any draw.',
  check: inEveryRun(schemes, 'leastRoundGain', (percent) => percent >= -1e-7)
})

const areEqual = (spreadPercent: number): boolean => spreadPercent <= 1

export const equalRatesOnOneDraw = (schemes: string[]): Claim => ({
  statement: 'On one draw, each method leaves the users of a cell with equal rates: within 1% of each other.',
  check: (evidence) =>
    onTypicalDraw(
      schemes.map((scheme) => evidence.values(scheme, [], 'rateSpread')),
      (...spreads) => spreads.every(areEqual)
    )
})

export const equalRates = (schemes: string[]): Claim => ({
  statement:
    'At convergence the users of a cell have equal rates (Theorem 2): within 1% on every draw. ' +
    'The algorithm stops at the printed ε₁, which we take to be in watts.',
  check: inEveryRun(schemes, 'rateSpread', areEqual),
  readings: [
    {
      statement: 'ε₁ is 100,000 times smaller, with randomised rounding.',
      check: inEveryRun([CONVERGED], 'rateSpread', areEqual)
    }
  ]
})

const METHOD_NAMES = { 'hse-milp': 'the MILP', 'hse-rr': 'randomised rounding', 'hse-dr': 'direct rounding' }

export function gainsAbout(scheme: keyof typeof METHOD_NAMES, percent: number): Claim {
  function check(evidence: Evidence): Finding {
    const gains = evidence.points.flatMap((at) => [...gainsAt(evidence, scheme, at)])
    return amongTypicalDraws(gains, percent, '%')
  }
  return {
    statement:
      `On one draw, optimisation with ${METHOD_NAMES[scheme]} gains about ${percent}%. ` +
      'The paper leaves the start open; ours is the method’s own first assignment.',
    check,
    readings: [{ statement: 'All methods share one start, with every subcarrier direct.', preset: COMMON_START, check }]
  }
}
