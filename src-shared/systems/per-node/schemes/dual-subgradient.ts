import { choiceOf, numberOf, type Parameter, type Settings } from '../../../parameters'
import type { Scheme } from '../../system'
import { LagrangianMaximiser, roundOffOf } from '../dual/lagrangian'
import { undominatedModes } from '../primal/modes'
import { networkOf, type Network } from '../primal/network'
import { scaleToBudgets, inWatts, sumRateNats, type NormalisedAllocation } from '../primal/allocation'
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
    const network = networkOf(problem)
    const maximiser = new LagrangianMaximiser(network)
    const { iterates, hasStopped } = descend(network, maximiser, settings)
    const exactValues = new Map<Iterate, number>()
    function exactValue(iterate: Iterate): number {
      const value = exactValues.get(iterate) ?? maximiser.maximiseAt(iterate.prices).value()
      exactValues.set(iterate, value)
      return value
    }
    /** The first iterate with the highest score. Those that round-off cannot tell apart are summed again, exactly. */
    function highest(score: (iterate: Iterate, value: number) => number): Iterate {
      const estimate = (iterate: Iterate, sign: number): number =>
        score(iterate, iterate.value) + sign * roundOffOf(network, iterate.value)
      const reached = iterates.reduce((most, iterate) => Math.max(most, estimate(iterate, -1)), -Infinity)
      const exact = (iterate: Iterate): number => score(iterate, exactValue(iterate))
      return iterates
        .filter((iterate) => !(estimate(iterate, 1) < reached))
        .reduce((best, next) => (exact(next) > exact(best) ? next : best))
    }

    const lowestDual = highest((_, value) => -value)
    // Scaling all powers down by the worst overload keeps at least that share of the rate.
    const scaledRate = ({ slackValue, overload }: Iterate, value: number): number =>
      Math.max(0, (value - slackValue) / overload)
    const candidates = hasStopped ? iterates.slice(-1) : [lowestDual, highest(scaledRate)]
    return {
      status: hasStopped ? 'feasible' : 'limit',
      note: hasStopped ? undefined : `the stopping rule had not fired at the iteration limit of ${iterates.length}`,
      allocation: inWatts(network, bestAllocationAt(network, maximiser, candidates)),
      bound: exactValue(lowestDual),
      traces: [
        {
          label: 'Dual value',
          unit: RATE_UNIT,
          step: 'Iteration',
          firstStep: 0,
          values: iterates.map(({ value }) => value)
        },
        {
          label: 'Price of the source’s budget',
          unit: RATE_UNIT,
          step: 'Iteration',
          firstStep: 0,
          values: iterates.map(({ prices }) => prices[0])
        }
      ],
      counters: { iterations: iterates.length }
    }
  }
}

interface Iterate {
  prices: number[]
  /** The dual value, up to round-off. */
  value: number
  /** Σ_i μ_i·(1 − Σ_k p_ik): what the unspent power is worth, in bits. */
  slackValue: number
  /** The largest fraction of its budget that a node spends, or 1 if all are within theirs. */
  overload: number
}

function descend(
  network: Network,
  maximiser: LagrangianMaximiser,
  settings: Settings
): { iterates: Iterate[]; hasStopped: boolean } {
  const stepDelay = numberOf(settings, 'stepDelay')
  const epsilon = numberOf(settings, 'epsilon')
  const iterationLimit = numberOf(settings, 'iterationLimit')
  const { used } = maximiser
  const iterates: Iterate[] = []
  let prices = Array.from(initialPrices(network, choiceOf(settings, 'start')))
  for (let q = 1; q <= iterationLimit; q++) {
    const value = maximiser.maximiseAt(prices).quickValue()
    let slackValue = 0
    let overload = 1
    for (let node = 0; node < network.nodes; node++) {
      slackValue += prices[node] * (1 - used[node])
      overload = Math.max(overload, used[node])
    }
    iterates.push({ prices, value, slackValue, overload })
    if (overload === 1 && slackValue <= epsilon) return { iterates, hasStopped: true }

    const step = (1 + stepDelay) / (q + stepDelay)
    prices = prices.slice()
    for (let node = 0; node < network.nodes; node++) {
      const next = prices[node] - step * (1 - used[node])
      // Free source power would leave the Lagrangian unbounded, so that price is halved instead.
      prices[node] = next > 0 ? next : node === 0 ? Math.max(prices[0] / 2, LEAST_SOURCE_PRICE) : 0
    }
  }
  return { iterates, hasStopped: false }
}

/** The best of the allocations at these iterates, each node's powers being scaled down to its budget. */
function bestAllocationAt(
  network: Network,
  maximiser: LagrangianMaximiser,
  candidates: Iterate[]
): NormalisedAllocation {
  const allocations = candidates.map(({ prices }) => maximiser.maximiseAt(prices).allocation())
  for (const allocation of allocations) scaleToBudgets(network, allocation)
  return allocations.reduce((best, next) => (sumRateNats(network, next) > sumRateNats(network, best) ? next : best))
}

function initialPrices(network: Network, start: string): Float64Array {
  const schedule = new SmoothingSchedule(network, undominatedModes(network))
  if (start === 'ones' || schedule.rateEstimate === 0) return new Float64Array(network.nodes).fill(1)
  return schedule.initialPrices(0).map((nats) => nats / Math.LN2)
}
