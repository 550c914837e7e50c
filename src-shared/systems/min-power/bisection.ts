import { formatNumber, plural } from '../../format'
import type { Plan } from '../../numerics/choices'
import { dualValue, highestLevel, natsAt, powersAt } from '../../numerics/water-filling'
import { numberOf, type NumberParameter, type Settings } from '../../parameters'
import type { Problem, SubcarrierAllocation, Solution, Trace } from '../problem'
import type { Scheme } from '../system'
import { goalOf, NATS_PER_BIT, pairingOf, rowOf, unreachable } from './links'
import { RATE_UNIT, type MinPowerData } from './problem-data'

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

/** The Lagrangian's minimum at the multiplier μ, in watts per bit. */
interface Response {
  multiplier: number
  plan: Plan
  rate: number
}

/** Algorithm 1 of the paper: double μ from 1 until the rate is passed, then bisect. */
function solve({ data, gains }: Problem<MinPowerData>, settings: Settings): Solution {
  const pairing = pairingOf(gains)
  const goal = goalOf(data)
  const [multipliers, rates]: number[][] = [[], []]
  let bound = 0
  const respond = (multiplier: number): Response => {
    const level = multiplier / NATS_PER_BIT
    const plan = pairing.respond(level)
    const rate = natsAt(plan, level) / NATS_PER_BIT
    bound = Math.max(bound, -dualValue(plan, goal, level))
    multipliers.push(multiplier)
    rates.push(rate)
    return { multiplier, plan, rate }
  }
  const rowsAt = (plan: Plan, multiplier: number): SubcarrierAllocation[] =>
    pairing.pairs(plan, powersAt(plan, multiplier / NATS_PER_BIT)).map((pair) => rowOf(gains, pair))

  if (data.rate === 0) return { status: 'optimal', bound, allocation: rowsAt(pairing.guess(), 0) }
  if (pairing.lowestFloor === Infinity) return unreachable(pairing, data)
  let enough = respond(1)
  while (enough.rate <= data.rate) {
    if (enough.multiplier > highestLevel(pairing.lowestFloor)) return unreachable(pairing, data)
    enough = respond(2 * enough.multiplier)
  }

  let tooLow = 0
  let halvings = 0
  let settled = false
  while (!settled && halvings < numberOf(settings, 'iterationLimit')) {
    const middle = (tooLow + enough.multiplier) / 2
    // In a jump the interval shrinks to neighbouring doubles, and nothing changes after that.
    if (middle === tooLow || middle === enough.multiplier) break
    halvings++
    const response = respond(middle)
    if (response.rate < data.rate) tooLow = middle
    else enough = response
    settled = response === enough && response.rate <= data.rate + numberOf(settings, 'epsilon')
  }

  const allocation = rowsAt(enough.plan, enough.multiplier)
  const traces: Trace[] = [
    { label: 'Multiplier', unit: 'W per bit', step: 'Iteration', values: multipliers },
    { label: 'Rate', unit: RATE_UNIT, step: 'Iteration', values: rates }
  ]
  if (settled) return { status: 'feasible', bound, allocation, traces }
  const note = `the rate never came within ε of the target in ${plural(halvings, 'halving')}; the closest above it is ${formatNumber(enough.rate)}`
  return { status: 'limit', bound, note, allocation, traces }
}

export const bisection: Scheme<MinPowerData> = {
  id: 'bisection',
  label: 'Bisection',
  summary: 'The paper’s Algorithm 1: bisects the multiplier until the rate is at most ε above the target.',
  version: 1,
  rules: { pairing: true },
  options,
  solve
}
