import { formatEstimate } from '../../format'
import { above, all, difference, leadsOver, mean, nearOptimumOnEveryDraw, onTypicalDraw, within } from '../claim'
import type { At, Claim, Evidence } from '../claim'

export const LONGER_SEARCH = { preset: 'per-node-longer-search', scheme: 'Longer search' }

/** Two results within the optimal scheme's tolerance count as equal. */
const TIE_PERCENT = 0.01

const NAMES = {
  optimal: 'the optimum',
  'dual-subgradient': 'the dual algorithm',
  iterative: 'the iterative algorithm',
  heuristic: 'the heuristic'
}
type SchemeId = keyof typeof NAMES

/** That the mean of a metric is at least as high under one scheme as under another, at every point. */
function neverLower(metric: string, higher: SchemeId, lower: SchemeId): Claim['check'] {
  return (evidence) => {
    const { percents, least } = leadsOver(evidence.points, (at) => [
      evidence.values(higher, at, metric),
      evidence.values(lower, at, metric)
    ])
    return {
      verdict: all(percents.map((percent) => within(percent, -TIE_PERCENT, Infinity))),
      measured: `the least margin is ${formatEstimate(least.percent, '%')}${evidence.where(least.at)}`
    }
  }
}

export const higherRate = (better: SchemeId, worse: SchemeId): Claim => ({
  statement: `At every power the mean rate of ${NAMES[better]} is at least that of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
  check: neverLower('objective', better, worse)
})

/** Our copy of the paper has lost the formula for its energy. */
const withEitherEnergy = (statement: string, checkOf: (energy: string) => Claim['check']): Claim => ({
  statement,
  check: checkOf('energyPerBit'),
  readings: [
    {
      statement:
        'The energy counts each node’s whole budget, spent or not. On each draw, the rates then decide its order.',
      check: checkOf('budgetEnergyPerBit')
    }
  ]
})

export const lowerEnergy = (better: SchemeId, worse: SchemeId): Claim =>
  withEitherEnergy(
    `At every power ${NAMES[better]} spends at most the mean energy per bit of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
    (energy) => neverLower(energy, worse, better)
  )

export const betterOnOneDraw = (better: SchemeId, worse: SchemeId): Claim =>
  withEitherEnergy(
    `On one draw, at every power, ${NAMES[better]} has at least the rate and spends at most the energy per bit of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
    (energy) => (evidence) => {
      const ratios = (at: At, metric: string, top: SchemeId, bottom: SchemeId): Float64Array => {
        const base = evidence.values(bottom, at, metric)
        return evidence.values(top, at, metric).map((value, draw) => value / base[draw])
      }
      return onTypicalDraw(
        evidence.points.flatMap((at) => [ratios(at, 'objective', better, worse), ratios(at, energy, worse, better)]),
        (...values) => Math.min(...values) >= 1 - TIE_PERCENT / 100
      )
    }
  )

/** By how many percent a scheme's energy per bit lies under the heuristic's, draw by draw. */
function energySaved(evidence: Evidence, scheme: SchemeId, at: At): Float64Array {
  const heuristic = evidence.values('heuristic', at, 'energyPerBit')
  return evidence.values(scheme, at, 'energyPerBit').map((energy, draw) => 100 * (1 - energy / heuristic[draw]))
}

export const savesMostAtLowPower = (scheme: SchemeId): Claim => ({
  statement: `Against the heuristic, ${NAMES[scheme]} saves most at low power: a larger share of the energy per bit at 10 dBW than at 50 dBW.`,
  check(evidence) {
    const [low, high] = [10, 50].map((powerDbw) => energySaved(evidence, scheme, [powerDbw]))
    return {
      verdict: above(difference(low, high), 0),
      measured: `it saves ${formatEstimate(mean(low), '%')} at 10 dBW and ${formatEstimate(mean(high), '%')} at 50 dBW`
    }
  }
})

const nearOptimum = (scheme: string): Claim['check'] =>
  nearOptimumOnEveryDraw(scheme, 'optimal', (found, best) => found >= best - 0.1)

export const dualIsOptimal: Claim = {
  statement:
    'The dual algorithm finds the optimum: it is within ε = 0.1 bits on every draw. ' +
    'The step rule is the paper’s; Q = 50, ε, the first prices and the cap of 1,000 iterations are ours.',
  check: nearOptimum('dual-subgradient'),
  readings: [
    {
      statement: 'Q is 2,000 and the cap 20,000 iterations.',
      preset: LONGER_SEARCH.preset,
      check: nearOptimum(LONGER_SEARCH.scheme)
    }
  ]
}

export const relaysCooperate: Claim = {
  statement: 'On one draw at 20 dBW, the dual algorithm lets several relays share some subcarrier.',
  check: (evidence) =>
    onTypicalDraw([evidence.values('dual-subgradient', [20], 'cooperativeShare')], (share) => share > 0)
}

export const onlyDualCooperates: Claim = {
  statement:
    'On one draw at 20 dBW, relays share a subcarrier under the dual algorithm, and under neither of the others.',
  check: (evidence) =>
    onTypicalDraw(
      ['dual-subgradient', 'iterative', 'heuristic'].map((scheme) => evidence.values(scheme, [20], 'cooperativeShare')),
      (dual, ...others) => dual > 0 && others.every((share) => share === 0)
    )
}
