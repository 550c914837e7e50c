import { modeRates, minimumRate, type RateTable } from './assignment/rate-table'
import { Links, objectiveOf } from './links'
import type { Network } from './network'
import { copyAllocation, emptyAllocation, type NetworkAllocation } from './allocation'
import { allocatePower, type PowerLimits, type PowerResult } from './power/condensation'
import { allocatePowerAsPrinted } from './power/printed-condensation'
import { choosesMode } from './protocols'

/** Chooses each subcarrier's user in one cell. `current` is null in the first round. */
export type Assigner = (table: RateTable, current: Int32Array | null) => Int32Array

export interface RoundLimits extends PowerLimits {
  /** The relative gain of one round below which the algorithm stops. */
  minRoundGain: number
  roundLimit: number
  /** ε₁ as a share of the objective, for the paper's own condensation. Null for ours. */
  printedStep: number | null
}

/** Where an iterative method started and ended, and why it stopped. */
export interface IterationResult {
  start: NetworkAllocation
  allocation: NetworkAllocation
  /** The objective at the start and after each round. */
  values: number[]
  outcome: PowerResult['outcome'] | 'rounds'
}

/**
 * Finds a local optimum of   max Σ_n w_n·min_u R_nu   subject to   Σ_k (p₁ + p₂) ≤ P_n in each cell n,
 * over users, modes and powers, with R in nats per two slots. Each round assigns the subcarriers at fixed powers,
 * then allocates the powers for that assignment. Without a `given` start, the first assignment is the start.
 *
 * Algorithm 2 of Jin et al., "Weighted sum of per cell min-rate maximization for multi-cell downlink OFDMA with
 * opportunistic DF relaying", 2014.
 */
export function alternate(
  network: Network,
  assign: Assigner,
  limits: RoundLimits,
  given?: NetworkAllocation
): IterationResult {
  const assigned = uniformAllocation(network, assign)
  const start = given ?? assigned
  const values = [objectiveOf(network, start)]
  const allocation = copyAllocation(given && values[0] > objectiveOf(network, assigned) ? given : assigned)
  for (let round = 1; round <= limits.roundLimit; round++) {
    if (round > 1) reassign(network, allocation, assign)
    const links = new Links(network, allocation)
    const outcome =
      limits.printedStep === null
        ? allocatePower(links, allocation.power, limits).outcome
        : allocatePowerAsPrinted(
            links,
            allocation.power,
            limits.printedStep * values[round - 1],
            limits.condensationLimit
          )
    values.push(links.objective(allocation.power))
    const hasConverged = values[round] <= (1 + limits.minRoundGain) * values[round - 1]
    if (hasConverged || outcome === 'unsolved') return { start, allocation, values, outcome }
  }
  return { start, allocation, values, outcome: 'rounds' }
}

/**
 * The first assignment, with a share of 1/2K on every link, and modes free unless `isModeFree` says otherwise.
 * The other cells' modes are then not yet known, so their slot-2 power counts half from the source and half from the
 * relay. Where the mode is not free it is direct, or relayed under FR.
 */
export function uniformAllocation(
  network: Network,
  assign: Assigner,
  isModeFree = choosesMode(network.protocol)
): NetworkAllocation {
  const { protocol, cells, users, carriers } = network
  const uniform = new Float64Array(2 * carriers * cells).fill(0.5 / carriers)
  const fromRelay = new Float64Array(carriers * cells).fill(isModeFree ? 0.5 : Number(protocol === 'fr'))
  const allocation = { ...emptyAllocation(network), power: uniform.slice() }
  for (let cell = 0; cell < cells; cell++) {
    const { direct, relayed } = modeRates(network, cell, uniform, fromRelay)
    const isBetterRelayed = (at: number): boolean => (isModeFree ? relayed[at] > direct[at] : protocol === 'fr')
    const rates = direct.map((rate, at) => (isBetterRelayed(at) ? relayed[at] : rate))
    assign({ users, carriers, rates }, null).forEach((user, k) => {
      const isRelayed = isBetterRelayed(k * users + user)
      allocation.user[k * cells + cell] = user
      allocation.relayed[k * cells + cell] = Number(isRelayed)
      if (protocol === 'lse' && !isRelayed) allocation.power[(2 * k + 1) * cells + cell] = 0
    })
  }
  return allocation
}

/** With powers and modes held, the cells do not affect each other. Each keeps a new assignment only if it is better. */
function reassign(network: Network, allocation: NetworkAllocation, assign: Assigner): void {
  const { cells, users, carriers } = network
  for (let cell = 0; cell < cells; cell++) {
    const { direct, relayed } = modeRates(network, cell, allocation.power, allocation.relayed)
    const rates = direct.map((rate, at) =>
      allocation.relayed[Math.floor(at / users) * cells + cell] ? relayed[at] : rate
    )
    const table = { users, carriers, rates }
    const current = Int32Array.from({ length: carriers }, (_, k) => allocation.user[k * cells + cell])
    const currentRate = minimumRate(table, current)
    // A cell that the powers have shut down has nothing to assign.
    if (currentRate === 0) continue
    const found = assign(table, current)
    if (minimumRate(table, found) > currentRate) found.forEach((user, k) => (allocation.user[k * cells + cell] = user))
  }
}
