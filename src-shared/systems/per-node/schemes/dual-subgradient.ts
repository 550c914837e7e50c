import { choiceOf, numberOf, type Parameter } from '../../../parameters'
import type { Scheme } from '../../system'
import { maximiseLagrangian } from '../dual/lagrangian'
import { undominatedModes } from '../primal/modes'
import { networkOf, type Network } from '../primal/network'
import { emptyAllocation, scaleToBudgets, inWatts, sumRateNats, type NormalisedAllocation } from '../primal/allocation'
import { RATE_UNIT, type PerNodeData } from '../problem-data'
import { SmoothingSchedule } from '../dual/smoothing'

const LEAST_SOURCE_PRICE = 1e-120

const constant = { kind: 'number', group: 'option', ours: true } as const
const options: Parameter[] = [
  {
    ...constant,
    key: 'stepDelay',
    label: 'Step constant Q',
    unit: '',
    default: 50,
    min: 0,
    max: 1e9,
    integer: true,
    help: 'Iteration q moves the prices by (1 + Q)/(q + Q) times the subgradient.'
  },
  {
    ...constant,
    key: 'epsilon',
    label: 'Tolerance ε',
    unit: RATE_UNIT,
    default: 0.1,
    min: 0,
    max: 1e6,
    help: 'The algorithm ends when every budget is met and the unspent power is worth no more than this.'
  },
  {
    ...constant,
    kind: 'choice',
    key: 'start',
    label: 'First prices',
    unit: '',
    default: 'water-filling',
    choices: [
      { value: 'water-filling', label: 'From water-filling' },
      { value: 'ones', label: 'All 1' }
    ],
    help: 'A price falls by at most one step in an iteration, so from a distant start the limit comes first.'
  },
  {
    ...constant,
    key: 'iterationLimit',
    label: 'Iteration limit',
    unit: '',
    default: 1000,
    min: 1,
    max: 100_000,
    integer: true,
    help: 'At the limit, the most promising iterate is scaled down to fit the budgets.'
  }
]

/**
 * Minimises the dual of the sum-rate problem by projected subgradient steps: μ_i ← [μ_i − δ_q·(1 − Σ_k p_ik)]⁺, with
 * δ_q = (1 + Q)/(q + Q). Powers are fractions of a budget, and prices are in bits for a whole budget.
 *
 * Algorithm 1 of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 */
export const dualSubgradient: Scheme<PerNodeData> = {
  id: 'dual-subgradient',
  label: 'Dual subgradient',
  summary: 'The paper’s Algorithm 1: subgradient steps on the prices, with an iteration limit.',
  version: 1,
  rules: {},
  options,
  solve(problem, settings) {
    const stepDelay = numberOf(settings, 'stepDelay')
    const epsilon = numberOf(settings, 'epsilon')
    const iterationLimit = numberOf(settings, 'iterationLimit')
    const network = networkOf(problem)
    const prices = initialPrices(network, choiceOf(settings, 'start'))
    const used = new Float64Array(network.nodes)
    const lowestDual = prices.slice()
    const bestScaled = prices.slice()
    const dualValues: number[] = []
    const sourcePrices: number[] = []
    let bound = Infinity
    let bestScaledRate = 0
    let hasStopped = false

    for (let q = 1; q <= iterationLimit; q++) {
      const value = maximiseLagrangian(network, prices, used, null)
      dualValues.push(value)
      sourcePrices.push(prices[0])
      if (value < bound) lowestDual.set(prices)
      bound = Math.min(bound, value)
      const slackValue = prices.reduce((sum, price, node) => sum + price * (1 - used[node]), 0)
      const overload = Math.max(1, ...used)
      hasStopped = overload === 1 && slackValue <= epsilon
      if (hasStopped) break

      // Scaling all powers down by the worst overload keeps at least that share of the rate.
      const rate = (value - slackValue) / overload
      if (rate > bestScaledRate) bestScaled.set(prices)
      bestScaledRate = Math.max(bestScaledRate, rate)

      const step = (1 + stepDelay) / (q + stepDelay)
      for (let node = 0; node < network.nodes; node++) {
        const next = prices[node] - step * (1 - used[node])
        // Free source power would leave the Lagrangian unbounded, so that price is halved instead.
        prices[node] = next > 0 ? next : node === 0 ? Math.max(prices[0] / 2, LEAST_SOURCE_PRICE) : 0
      }
    }

    const allocation = bestAllocationAt(network, hasStopped ? [prices] : [lowestDual, bestScaled])
    return {
      status: hasStopped ? 'feasible' : 'limit',
      note: hasStopped ? undefined : `the stopping rule had not fired at the iteration limit of ${iterationLimit}`,
      allocation: inWatts(network, allocation),
      bound,
      traces: [
        { label: 'Dual value', unit: RATE_UNIT, step: 'Iteration', values: dualValues },
        { label: 'Price of the source’s budget', unit: RATE_UNIT, step: 'Iteration', values: sourcePrices }
      ],
      counters: { iterations: dualValues.length }
    }
  }
}

/** The best of the allocations at these prices, each node's powers being scaled down to its budget. */
function bestAllocationAt(network: Network, candidates: Float64Array[]): NormalisedAllocation {
  const allocations = candidates.map((prices) => {
    const allocation = emptyAllocation(network)
    maximiseLagrangian(network, prices, new Float64Array(network.nodes), allocation)
    scaleToBudgets(network, allocation)
    return allocation
  })
  return allocations.reduce((best, allocation) =>
    sumRateNats(network, allocation) > sumRateNats(network, best) ? allocation : best
  )
}

function initialPrices(network: Network, start: string): Float64Array {
  const schedule = new SmoothingSchedule(network, undominatedModes(network))
  if (start === 'ones' || schedule.rateEstimate === 0) return new Float64Array(network.nodes).fill(1)
  return schedule.initialPrices(0).map((nats) => nats / Math.LN2)
}
