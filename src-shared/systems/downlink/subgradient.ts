/**
 * The problem of `exact.ts` by the dual subgradient method: Algorithms 1 and 2 of Wang and Vandendorpe, "WSR Maximized
 * Resource Allocation in Multiple DF Relays Aided OFDMA Downlink Transmission", 2011, whose equations are cited here.
 * The price of power is the multiplier μ, in nats per W.
 */
import { formatNumber, plural } from '../../format'
import type { ChannelSelection } from '../../numerics/dual-decomposition/subproblem'
import { dualValue, maximiseRate, powersAt, totalPowerAt, type Constraint } from '../../numerics/water-filling'
import { numberOf, type NumberParameter, type Settings } from '../../parameters'
import type { Problem, Solution, Trace } from '../problem'
import type { Scheme } from '../system'
import { DownlinkCandidates } from './candidates'
import type { DownlinkData } from './problem-data'
import { dominantMode, RelaySets } from './relay-sets'

const option = { kind: 'number', group: 'option', unit: '' } as const

const options: NumberParameter[] = [
  {
    ...option,
    key: 'samples',
    label: 'Starting prices',
    default: 100,
    min: 1,
    max: 100_000,
    integer: true,
    help: 'Nₛ: how many evenly spaced prices are tried to find a start.'
  },
  {
    ...option,
    key: 'step',
    label: 'Step',
    default: 1e-3,
    min: 0,
    max: 1e6,
    help: 'δ, as a share of the distance between the two limits on the price, per watt.'
  },
  {
    ...option,
    key: 'epsilon',
    label: 'Power tolerance',
    unit: 'W',
    default: 0.1,
    min: 0,
    max: 1e15,
    help: 'ε: the search stops once the power used is within the budget, and short of it by less than this.'
  },
  {
    ...option,
    key: 'iterationLimit',
    label: 'Iteration limit',
    default: 1000,
    min: 1,
    max: 100_000,
    integer: true,
    ours: true,
    help: 'The most subgradient steps.'
  }
]

/** The maximum of the Lagrangian (24) at one price, by Algorithm 1, and the power in W that it uses. */
interface Iterate {
  price: number
  selection: ChannelSelection
  used: number
}

/**
 * The paper's first step: the direct gains that remain once users who are better relayed at any power within
 * the budget lose that mode (20), and each subcarrier's least and greatest threshold, (34) and (35).
 */
function firstStep({ data, gains }: Problem<DownlinkData>): {
  directGains: Float64Array
  least: number[]
  most: number[]
} {
  const sets = new RelaySets(gains, false)
  const directGains = gains.sd.slice()
  const [least, most]: number[][] = [[], []]
  for (let k = 0; k < gains.carriers; k++) {
    const thresholds: number[] = []
    for (let user = 0; user < gains.destinations; user++) {
      const direct = gains.sd[user * gains.carriers + k]
      const relayed = sets.gainTo(user, k, k, 0)
      const dominant = dominantMode(direct, relayed, data.power)
      if (dominant !== 'direct') thresholds.push(1 / relayed)
      if (dominant === 'relay') directGains[user * gains.carriers + k] = 0
      else thresholds.push(direct > 0 ? 2 / direct : Infinity)
    }
    least.push(Math.min(...thresholds))
    most.push(Math.max(...thresholds))
  }
  return { directGains, least, most }
}

/** Algorithm 2. Prices are for weights scaled to a largest of 1, which changes no step. */
function solve(problem: Problem<DownlinkData>, settings: Settings): Solution {
  const { power, weights } = problem.data
  const { directGains, least, most } = firstStep(problem)
  const candidates = new DownlinkCandidates(problem.gains, problem.data.weights, {}, directGains)
  const { subproblem, weightScale } = candidates
  if (power === 0 || subproblem.lowestThreshold === Infinity) {
    const selection = subproblem.initialSelection()
    return { status: 'optimal', bound: 0, allocation: candidates.rows(selection, powersAt(selection, 0)) }
  }
  const constraint: Constraint = { on: 'power', value: power }
  const iterateAt = (price: number): Iterate => {
    const selection = subproblem.maximiseLagrangian(1 / price)
    return { price, selection, used: totalPowerAt(selection, 1 / price) }
  }

  // The prices at which the limits (32) and (33) on the power used meet the budget.
  const levelFor = (thresholds: number[]): number =>
    maximiseRate({ thresholds, weights: thresholds.map(() => 1) }, power).level
  const lowest = Math.min(...weights) / weightScale / levelFor(most)
  const highest = 2 / levelFor(least)

  // The paper's samples leave out the highest price. It stands in where none of them is within the budget.
  let closest = iterateAt(highest * (1 + 1e-12))
  const keepIfCloser = (iterate: Iterate): void => {
    if (iterate.used <= power && iterate.used >= closest.used) closest = iterate
  }
  const samples = numberOf(settings, 'samples')
  for (let n = 0; n < samples; n++) keepIfCloser(iterateAt(lowest + (n / samples) * (highest - lowest)))

  const step = numberOf(settings, 'step') * (highest - lowest)
  const [prices, powersUsed] = [[closest.price * weightScale], [closest.used]]
  let current = closest
  let ending = `the power used never came within ε of the budget in ${plural(numberOf(settings, 'iterationLimit'), 'step')}`
  let converged = false
  while (!converged && prices.length <= numberOf(settings, 'iterationLimit')) {
    const price = current.price - step * (power - current.used)
    if (!(price > 0)) {
      ending = `step ${prices.length} took the price to zero, where the power used has no limit`
      break
    }
    current = iterateAt(price)
    keepIfCloser(current)
    prices.push(price * weightScale)
    powersUsed.push(current.used)
    converged = current.used <= power && power - current.used < numberOf(settings, 'epsilon')
  }

  const { selection, price, used } = converged ? current : closest
  const traces: Trace[] = [
    { label: 'Price', unit: 'nats per W', step: 'Iteration', firstStep: 0, values: prices },
    { label: 'Power used', unit: 'W', step: 'Iteration', firstStep: 0, values: powersUsed }
  ]
  const allocation = candidates.rows(selection, powersAt(selection, 1 / price))
  const bound = dualValue(selection, constraint, 1 / price) * weightScale
  if (converged) return { status: 'feasible', bound, allocation, traces }
  const note = `${ending}; the closest price within the budget leaves ${formatNumber(power - used)} W unused`
  return { status: 'limit', bound, note, allocation, traces }
}

export const subgradient: Scheme<DownlinkData> = {
  id: 'proposed-subgradient',
  label: 'Proposed, by subgradient',
  summary: 'The proposed protocol by the paper’s Algorithms 1 and 2, with their stopping rule.',
  version: 1,
  rules: {},
  boundsProtocol: true,
  options,
  solve
}
