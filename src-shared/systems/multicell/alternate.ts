import { modeRates, worstRate, type Table } from './assignment/table'
import { Links, objectiveOf } from './links'
import type { Network } from './network'
import { copyPlan, silentPlan, type Plan } from './plan'
import { allocatePower, type PowerLimits, type PowerStage } from './power/condensation'

/** Chooses each subcarrier's user in one cell. `current` is null in the first round. */
export type Assigner = (table: Table, current: Int32Array | null) => Int32Array

export interface RoundLimits extends PowerLimits {
  /** The relative gain of one round below which the algorithm stops. */
  leastGain: number
  roundLimit: number
}

export interface Ascent {
  start: Plan
  plan: Plan
  /** The objective at the start and after each round. */
  values: number[]
  outcome: PowerStage['outcome'] | 'rounds'
}

/** The paper's Algorithm 2: assign the subcarriers, allocate the powers, and repeat while a round gains enough. */
export function alternate(network: Network, assign: Assigner, limits: RoundLimits): Ascent {
  const start = uniformPlan(network, assign)
  const plan = copyPlan(start)
  const values = [objectiveOf(network, plan)]
  for (let round = 1; round <= limits.roundLimit; round++) {
    if (round > 1) reassign(network, plan, assign)
    const links = new Links(network, plan)
    const { outcome } = allocatePower(links, plan.power, limits)
    values.push(links.objective(plan.power))
    const hasSettled = values[round] <= (1 + limits.leastGain) * values[round - 1]
    if (hasSettled || outcome === 'unsolved') return { start, plan, values, outcome }
  }
  return { start, plan, values, outcome: 'rounds' }
}

/**
 * The first assignment, with modes free and a share of 1/2K on every link. The other cells' modes are not yet
 * known, so their slot-2 power counts half from the source and half from the relay, unless all must relay.
 */
export function uniformPlan(network: Network, assign: Assigner): Plan {
  const { protocol, cells, users, carriers } = network
  const uniform = new Float64Array(2 * carriers * cells).fill(0.5 / carriers)
  const fromRelay = new Float64Array(carriers * cells).fill(protocol === 'fr' ? 1 : 0.5)
  const plan = { ...silentPlan(network), power: uniform.slice() }
  for (let cell = 0; cell < cells; cell++) {
    const { direct, relayed } = modeRates(network, cell, uniform, fromRelay)
    const rates = protocol === 'fr' ? relayed : direct.map((rate, at) => Math.max(rate, relayed[at]))
    assign({ users, carriers, rates }, null).forEach((user, k) => {
      const isRelayed = protocol === 'fr' || relayed[k * users + user] > direct[k * users + user]
      plan.user[k * cells + cell] = user
      plan.relayed[k * cells + cell] = Number(isRelayed)
      if (protocol === 'lse' && !isRelayed) plan.power[(2 * k + 1) * cells + cell] = 0
    })
  }
  return plan
}

/** With powers and modes held, the cells do not affect each other. Each keeps a new assignment only if it is better. */
function reassign(network: Network, plan: Plan, assign: Assigner): void {
  const { cells, users, carriers } = network
  for (let cell = 0; cell < cells; cell++) {
    const { direct, relayed } = modeRates(network, cell, plan.power, plan.relayed)
    const rates = direct.map((rate, at) => (plan.relayed[Math.floor(at / users) * cells + cell] ? relayed[at] : rate))
    const table = { users, carriers, rates }
    const current = Int32Array.from({ length: carriers }, (_, k) => plan.user[k * cells + cell])
    const held = worstRate(table, current)
    // A cell that the powers have shut down has nothing to assign.
    if (held === 0) continue
    const found = assign(table, current)
    if (worstRate(table, found) > held) found.forEach((user, k) => (plan.user[k * cells + cell] = user))
  }
}
