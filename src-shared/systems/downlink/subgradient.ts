import { formatNumber, plural } from '../../format'
import type { Plan } from '../../numerics/choices'
import { dualValue, powersAt, waterFill, wattsAt, type Goal } from '../../numerics/water-filling'
import { numberOf, type NumberParameter, type Settings } from '../../parameters'
import type { Problem, Solution, Trace } from '../problem'
import type { Scheme } from '../system'
import { DownlinkOptions } from './options'
import type { DownlinkData } from './problem-data'
import { RelaySets } from './relay-sets'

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

/** Algorithm 1 at one price. */
interface Response {
  price: number
  plan: Plan
  used: number
}

/**
 * The paper's first step: the direct gains that remain once users who are better relayed at any power within
 * the budget lose that mode (20), and each subcarrier's least and greatest floor, (34) and (35).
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
    const floors: number[] = []
    for (let user = 0; user < gains.destinations; user++) {
      const direct = gains.sd[user * gains.carriers + k]
      const relayed = sets.gainTo(user, k, 0)
      if (relayed > direct) floors.push(1 / relayed)
      if (relayed > direct && data.power * direct <= 4 * (relayed / direct - 1))
        directGains[user * gains.carriers + k] = 0
      else floors.push(direct > 0 ? 2 / direct : Infinity)
    }
    least.push(Math.min(...floors))
    most.push(Math.max(...floors))
  }
  return { directGains, least, most }
}

/** Algorithm 2 of the paper. Prices are for weights scaled to a largest of 1, which changes no step. */
function solve(problem: Problem<DownlinkData>, settings: Settings): Solution {
  const { power, weights } = problem.data
  const { directGains, least, most } = firstStep(problem)
  const choices = new DownlinkOptions(problem, {}, directGains)
  const { menu, weightScale } = choices
  if (power === 0 || menu.lowestFloor === Infinity) {
    const plan = menu.guess()
    return { status: 'optimal', bound: 0, allocation: choices.rows(plan, powersAt(plan, 0)) }
  }
  const goal: Goal = { given: 'power', amount: power }
  const respond = (price: number): Response => {
    const plan = menu.respond(1 / price)
    return { price, plan, used: wattsAt(plan, 1 / price) }
  }

  // The prices at which the limits (32) and (33) on the power used meet the budget.
  const levelFor = (floors: number[]): number => waterFill({ floors, widths: floors.map(() => 1) }, goal).level
  const lowest = Math.min(...weights) / weightScale / levelFor(most)
  const highest = 2 / levelFor(least)

  // The paper's samples leave out the highest price. It stands in where none of them is within the budget.
  let closest = respond(highest * (1 + 1e-12))
  const keepIfCloser = (response: Response): void => {
    if (response.used <= power && response.used >= closest.used) closest = response
  }
  const samples = numberOf(settings, 'samples')
  for (let n = 0; n < samples; n++) keepIfCloser(respond(lowest + (n / samples) * (highest - lowest)))

  const step = numberOf(settings, 'step') * (highest - lowest)
  const [prices, spent] = [[closest.price * weightScale], [closest.used]]
  let current = closest
  let ending = `the power used never came within ε of the budget in ${plural(numberOf(settings, 'iterationLimit'), 'step')}`
  let settled = false
  while (!settled && prices.length <= numberOf(settings, 'iterationLimit')) {
    const price = current.price - step * (power - current.used)
    if (!(price > 0)) {
      ending = `step ${prices.length} took the price to zero, where the power used has no limit`
      break
    }
    current = respond(price)
    keepIfCloser(current)
    prices.push(price * weightScale)
    spent.push(current.used)
    settled = current.used <= power && power - current.used < numberOf(settings, 'epsilon')
  }

  const { plan, price, used } = settled ? current : closest
  const traces: Trace[] = [
    { label: 'Price', unit: 'nats per W', step: 'Iteration', values: prices },
    { label: 'Power used', unit: 'W', step: 'Iteration', values: spent }
  ]
  const allocation = choices.rows(plan, powersAt(plan, 1 / price))
  const bound = dualValue(plan, goal, 1 / price) * weightScale
  if (settled) return { status: 'feasible', bound, allocation, traces }
  const note = `${ending}; the closest price within the budget leaves ${formatNumber(power - used)} W unused`
  return { status: 'limit', bound, note, allocation, traces }
}

export const subgradient: Scheme<DownlinkData> = {
  id: 'proposed-subgradient',
  label: 'Proposed, by subgradient',
  summary: 'The proposed protocol by the paper’s Algorithms 1 and 2, with their stopping rule.',
  version: 1,
  rules: {},
  options,
  solve
}
