import { formatEstimate, formatNumber } from '../../format'
import { mapEstimate } from '../../numerics/statistics'
import { above, all, difference, mean, onEveryDraw, percentAbove, within } from '../claim'
import type { At, Claim, Evidence } from '../claim'

/** Two results within the optimal scheme's tolerance count as equal. */
const TIE_PERCENT = 0.01

const NAMES = {
  optimal: 'the optimum',
  'dual-subgradient': 'the dual algorithm',
  iterative: 'the iterative algorithm',
  heuristic: 'the heuristic'
}
type SchemeId = keyof typeof NAMES

const atPower = ([powerDbw]: At): string => (powerDbw === undefined ? '' : ` at ${formatNumber(powerDbw)} dBW`)

/** That the mean of a metric is at least as high under one scheme as under another, at every point. */
function neverLower(metric: string, higher: SchemeId, lower: SchemeId): Claim['check'] {
  return (evidence) => {
    const leads = evidence.points.map((at) => ({
      at,
      percent: percentAbove(evidence.values(higher, at, metric), evidence.values(lower, at, metric))
    }))
    const least = leads.reduce((a, b) => (b.percent.mean < a.percent.mean ? b : a))
    return {
      verdict: all(leads.map(({ percent }) => within(percent, -TIE_PERCENT, Infinity))),
      measured: `the least margin is ${formatEstimate(least.percent, '%')}${atPower(least.at)}`
    }
  }
}

export const higherRate = (better: SchemeId, worse: SchemeId): Claim => ({
  statement: `At every power the mean rate of ${NAMES[better]} is at least that of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
  check: neverLower('objective', better, worse)
})

export const lowerEnergy = (better: SchemeId, worse: SchemeId): Claim => ({
  statement: `At every power the mean energy per bit of ${NAMES[better]} is at most that of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
  check: neverLower('energyPerBit', worse, better)
})

export const betterOnEveryDraw = (better: SchemeId, worse: SchemeId): Claim => ({
  statement: `On each draw, at each power, ${NAMES[better]} has at least the rate and at most the energy per bit of ${NAMES[worse]} (to ${TIE_PERCENT}%).`,
  check(evidence) {
    const ratios = (at: At, metric: string, top: SchemeId, bottom: SchemeId): Float64Array => {
      const base = evidence.values(bottom, at, metric)
      return evidence.values(top, at, metric).map((value, draw) => value / base[draw])
    }
    return onEveryDraw(
      evidence,
      (at) => [ratios(at, 'objective', better, worse), ratios(at, 'energyPerBit', worse, better)],
      (rateRatio, energyRatio) => Math.min(rateRatio, energyRatio) >= 1 - TIE_PERCENT / 100
    )
  }
})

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

export const dualIsOptimal: Claim = {
  statement: 'The dual algorithm finds the optimum: it comes within ε = 0.1 bits of the optimal rate on every draw.',
  check: (evidence) =>
    onEveryDraw(
      evidence,
      (at) => [evidence.values('dual-subgradient', at), evidence.values('optimal', at)],
      (found, best) => found >= best - 0.1
    )
}

export const relaysCooperate: Claim = {
  statement: 'At the optimum several relays sometimes share a subcarrier: at 20 dBW their mean share is above 0.',
  check(evidence) {
    const share = mapEstimate(mean(evidence.values('optimal', [20], 'cooperativeShare')), (value) => 100 * value)
    return { verdict: above(share, 0), measured: `${formatEstimate(share, '%')} of the subcarriers` }
  }
}
