import type { Size } from '../../../channels/gains'
import { plural } from '../../../format'
import { formatCount } from '../../../limits'
import type { Random } from '../../../numerics/random'
import { sum } from '../../../numerics/statistics'
import type { MetricValues, Problem } from '../../problem'
import { copyAllocation, fitBudgets, type NetworkAllocation } from '../allocation'
import { Links, objectiveOf } from '../links'
import type { Network } from '../network'
import { allocatePower } from '../power/condensation'
import type { MulticellData } from '../problem-data'
import { anneal } from '../refine/annealing'
import type { Multipliers } from '../refine/augmented-lagrangian'
import type { RefineLimits } from '../refine/refine'
import { findPrices, type DualPoint } from './column-generation'
import { LocalSearch } from './local-search'
import { VertexStore } from './power-box'
import { capSubcarrier } from './subcarrier-bound'

export interface BoundLimits extends RefineLimits {
  /** The share of the objective by which the caps together may exceed the best values found. */
  capTolerance: number
  /** For each subcarrier. */
  nodeLimit: number
}

/** bound = Σ prices.power + Σ caps, in nats per two slots. */
export interface Certificate {
  /** The given allocation, or a better one. */
  allocation: NetworkAllocation
  bound: number
  prices: Multipliers
  caps: number[]
  /** How many subcarriers reached the node limit. */
  stopped: number
}

/** Each cap is raised by this share of itself and of the budgets' value, far above the rounding error of any sum. */
const ROUNDING = 1e-9

/** The most subcarriers, users, and users per cell × subcarriers by the number of cells. At these a draw takes minutes. */
const MAX_SIZE = { carriers: 1024, users: 192, variables: [32_768, 32_768, 16_384, 256] }

export function refuseBound({ sources: cells, destinations, carriers }: Size): string | null {
  const most = MAX_SIZE.variables.at(cells - 1)
  if (!most)
    return `a proven bound takes at most ${MAX_SIZE.variables.length} cells, not ${cells}: the work grows over tenfold with each`
  if (carriers > MAX_SIZE.carriers)
    return `a proven bound takes at most ${formatCount(MAX_SIZE.carriers)} subcarriers, not ${formatCount(carriers)}`
  if (destinations > MAX_SIZE.users)
    return `a proven bound takes at most ${MAX_SIZE.users} users in all, not ${formatCount(destinations)}`
  const variables = (destinations / cells) * carriers
  if (variables <= most) return null
  return `users per cell × subcarriers is ${formatCount(variables)}, past the limit of ${formatCount(most)} for a proven bound in ${plural(cells, 'cell')}`
}

/**
 * Proves an upper bound on Σ_n w_n·min_u R_u by Lagrangian relaxation. With prices λ ≥ 0 that add up to w_n in each
 * cell, the objective is at most Σ λ_u·R_u. With prices μ ≥ 0 on the budgets, and powers as shares of them, that is at
 * most   Σ_n μ_n + Σ_k max (Σ_n λ·rate − μ_n·power),   each maximum being over one subcarrier's choices.
 *
 * Yu and Lui, "Dual methods for nonconvex spectrum optimization of multicarrier systems", 2006.
 */
export function certify(network: Network, start: NetworkAllocation, limits: BoundLimits, random: Random): Certificate {
  if (network.cells === 0) {
    const prices = { rate: new Float64Array(), power: new Float64Array() }
    return { allocation: start, bound: 0, prices, caps: new Array<number>(network.carriers).fill(0), stopped: 0 }
  }
  const objective = objectiveOf(network, start)
  const point = findPrices(network, start, firstPrices(network, start, objective, limits), random)
  const prices = { rate: fitWeights(network, point.prices.rate), power: point.prices.power }

  const search = new LocalSearch(network, random)
  const tolerance = (limits.capTolerance * objective) / network.carriers
  const store = new VertexStore(1 << network.cells)
  const results = point.choices.map((choice) =>
    capSubcarrier(choice, prices, search, { tolerance, nodeLimit: limits.nodeLimit }, store)
  )
  const budgets = sum([...prices.power])
  const caps = results.map(({ cap }) => cap + ROUNDING * (cap + budgets / network.carriers))

  const other = allocationAt(network, start, objective, { prices, choices: point.choices }, limits, random)
  return {
    allocation: objectiveOf(network, other) > objective ? other : start,
    bound: budgets + sum(caps),
    prices,
    caps,
    stopped: results.filter(({ hitLimit }) => hitLimit).length
  }
}

/** The certificate in the problem's own cells and units. A cell that stays silent has no prices. */
export function certificateMetrics(
  { data }: Problem<MulticellData>,
  network: Network,
  { prices, caps }: Certificate
): MetricValues {
  const { users, cellIndices } = network
  const ratePrices = new Array<number>(data.weights.length * users).fill(0)
  const powerPrices = data.weights.map(() => 0)
  cellIndices.forEach((index, cell) => {
    ratePrices.splice(index * users, users, ...prices.rate.subarray(cell * users, (cell + 1) * users))
    powerPrices[index] = prices.power[cell] / network.budgets[cell]
  })
  return { ratePrices, powerPrices, subcarrierCaps: caps }
}

/** The multipliers of the start's own power allocation, blended with even prices so that none is 0. */
function firstPrices(network: Network, start: NetworkAllocation, objective: number, limits: BoundLimits): Multipliers {
  const { cells, users } = network
  const { prices } = allocatePower(new Links(network, start), start.power.slice(), limits)
  const even = objective / cells
  return {
    rate: fitWeights(network, prices?.rate ?? new Float64Array(cells * users)),
    power: Float64Array.from({ length: cells }, (_, cell) => (prices?.power[cell] ?? even) + 1e-3 * even)
  }
}

/** Scales each cell's prices to add up to its weight, which the bound needs. */
function fitWeights({ users, weights }: Network, prices: Float64Array): Float64Array {
  const totals = weights.map((_, cell) => sum([...prices.subarray(cell * users, (cell + 1) * users)]))
  return prices.map((price, at) => {
    const cell = Math.floor(at / users)
    return weights[cell] * (totals[cell] > 0 ? price / totals[cell] : 1 / users)
  })
}

/** Anneals from each subcarrier's best choice at the dual prices, which often leads to another local optimum. */
function allocationAt(
  network: Network,
  shape: NetworkAllocation,
  objective: number,
  { prices, choices }: DualPoint,
  limits: BoundLimits,
  random: Random
): NetworkAllocation {
  const start = copyAllocation(shape)
  for (const choice of choices) choice.write(start)
  fitBudgets(start.power, network.cells)
  const allocation = anneal(network, start, { prices, objective }, 2 * limits.sweeps, random)
  allocatePower(new Links(network, allocation), allocation.power, limits)
  return allocation
}
