import { formatNumber, plural } from '../../format'
import { PairingSubproblem } from '../../numerics/dual-decomposition/pairing'
import type { ChannelSelection } from '../../numerics/dual-decomposition/subproblem'
import { dualValue, highestLevel, powersAt, totalRateAt } from '../../numerics/water-filling'
import { numberOf, type NumberParameter, type Settings } from '../../parameters'
import type { Problem, Solution, SubcarrierAllocation, Trace } from '../problem'
import type { Scheme } from '../system'
import { MinPowerChannels, NATS_PER_BIT, rateConstraint, rowOf, unreachable } from './links'
import { RATE_UNIT, type MinPowerData } from './problem-data'

const RULES = { pairing: true }

const options: NumberParameter[] = [
  {
    kind: 'number',
    key: 'epsilon',
    group: 'option',
    label: 'Rate tolerance',
    unit: RATE_UNIT,
    default: 1,
    min: 0,
    max: 1e6,
    help: 'ε: the search stops at a rate that exceeds the target by at most this.'
  },
  {
    kind: 'number',
    key: 'iterationLimit',
    group: 'option',
    label: 'Iteration limit',
    unit: '',
    default: 200,
    min: 1,
    max: 10_000,
    integer: true,
    ours: true,
    help: 'The most halvings of the multiplier’s interval.'
  }
]

/** The solution of (P3) at the multiplier μ, in W per bit, and its rate in bits per OFDM symbol. */
interface Iterate {
  multiplier: number
  selection: ChannelSelection
  rate: number
}

/**
 * The problem of `exact.ts` by Algorithm 1 of Wang, Fang and Vandendorpe, "Power Minimization for OFDM Transmission with
 * Subcarrier-pair based Opportunistic DF Relaying", 2013: double μ from 1 until the rate is passed, then bisect.
 */
function solve({ data, gains }: Problem<MinPowerData>, settings: Settings): Solution {
  const pairing = new PairingSubproblem(new MinPowerChannels(gains, RULES))
  const constraint = rateConstraint(data)
  const [multipliers, rates]: number[][] = [[], []]
  let bound = 0
  const iterateAt = (multiplier: number): Iterate => {
    const level = multiplier / NATS_PER_BIT
    const selection = pairing.maximiseLagrangian(level)
    const rate = totalRateAt(selection, level) / NATS_PER_BIT
    bound = Math.max(bound, -dualValue(selection, constraint, level))
    multipliers.push(multiplier)
    rates.push(rate)
    return { multiplier, selection, rate }
  }
  const rowsAt = (selection: ChannelSelection, multiplier: number): SubcarrierAllocation[] =>
    pairing.pairs(selection, powersAt(selection, multiplier / NATS_PER_BIT)).map((pair) => rowOf(gains, pair, RULES))

  if (data.rate === 0) return { status: 'optimal', bound, allocation: rowsAt(pairing.initialSelection(), 0) }
  if (pairing.lowestThreshold === Infinity) return unreachable(pairing, data)
  let upper = iterateAt(1)
  while (upper.rate <= data.rate) {
    if (upper.multiplier > highestLevel(pairing.lowestThreshold)) return unreachable(pairing, data)
    upper = iterateAt(2 * upper.multiplier)
  }

  let lower = 0
  let halvings = 0
  let converged = false
  while (!converged && halvings < numberOf(settings, 'iterationLimit')) {
    const middle = (lower + upper.multiplier) / 2
    // In a jump the interval shrinks to neighbouring doubles, and nothing changes after that.
    if (middle === lower || middle === upper.multiplier) break
    halvings++
    const iterate = iterateAt(middle)
    if (iterate.rate < data.rate) lower = middle
    else upper = iterate
    converged = iterate === upper && iterate.rate <= data.rate + numberOf(settings, 'epsilon')
  }

  const allocation = rowsAt(upper.selection, upper.multiplier)
  const traces: Trace[] = [
    { label: 'Multiplier', unit: 'W per bit', step: 'Iteration', values: multipliers },
    { label: 'Rate', unit: RATE_UNIT, step: 'Iteration', values: rates }
  ]
  if (converged) return { status: 'feasible', bound, allocation, traces }
  const note = `the rate never came within ε of the target in ${plural(halvings, 'halving')}; the closest above it is ${formatNumber(upper.rate)}`
  return { status: 'limit', bound, note, allocation, traces }
}

export const bisection: Scheme<MinPowerData> = {
  id: 'bisection',
  label: 'Bisection',
  summary: 'The paper’s Algorithm 1: bisects the multiplier until the rate is at most ε above the target.',
  version: 1,
  rules: RULES,
  boundsProtocol: true,
  options,
  solve
}
