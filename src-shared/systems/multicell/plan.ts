import type { Problem, SubcarrierAllocation } from '../problem'
import type { Network } from './network'
import type { MulticellData } from './problem-data'

/** An allocation as the solvers hold it. A link is one cell's transmission in one slot of one subcarrier. */
export interface Plan {
  /** Whom each cell serves, and whether through its relay, [k][cell]. */
  user: Int32Array
  relayed: Uint8Array
  /** Each link's share of its cell's budget, [k][slot][cell]. */
  power: Float64Array
}

export function silentPlan({ cells, carriers }: Network): Plan {
  const entries = carriers * cells
  return { user: new Int32Array(entries), relayed: new Uint8Array(entries), power: new Float64Array(2 * entries) }
}

export function copyPlan({ user, relayed, power }: Plan): Plan {
  return { user: user.slice(), relayed: relayed.slice(), power: power.slice() }
}

/** Scales down the powers of any cell that passes its budget, in place. */
export function fitBudgets(power: Float64Array, cells: number): Float64Array {
  for (let cell = 0; cell < cells; cell++) {
    let spent = 0
    for (let link = cell; link < power.length; link += cells) spent += power[link]
    if (spent > 1) for (let link = cell; link < power.length; link += cells) power[link] /= spent
  }
  return power
}

/** The same allocation in a network that has the same cells or more. The added cells stay silent. */
export function transferPlan(plan: Plan, from: Network, to: Network): Plan {
  const moved = silentPlan(to)
  from.origins.forEach((origin, cell) => {
    const target = to.origins.indexOf(origin)
    for (let k = 0; k < to.carriers; k++) {
      moved.user[k * to.cells + target] = plan.user[k * from.cells + cell]
      moved.relayed[k * to.cells + target] = plan.relayed[k * from.cells + cell]
    }
    for (let slot = 0; slot < 2 * to.carriers; slot++) {
      moved.power[slot * to.cells + target] = plan.power[slot * from.cells + cell]
    }
  })
  return moved
}

/** One row for each subcarrier of each cell in the network. */
export function rowsOf({ data, gains }: Problem<MulticellData>, network: Network, plan: Plan): SubcarrierAllocation[] {
  const { cells, users, carriers } = network
  return network.origins.flatMap((origin, cell) =>
    Array.from({ length: carriers }, (_, k): SubcarrierAllocation => {
      const relayed = plan.relayed[k * cells + cell] === 1
      const watts = (slot: number): number => plan.power[(2 * k + slot) * cells + cell] * data.cellPowers[origin]
      const relays = new Array<number>(gains.relays).fill(0)
      if (relayed) relays[origin] = watts(1)
      return {
        mode: relayed ? 'relay' : 'direct',
        destination: origin * users + plan.user[k * cells + cell],
        first: k,
        second: k,
        source1: watts(0),
        source2: relayed ? 0 : watts(1),
        relays
      }
    })
  )
}
