import type { Problem, SubcarrierAllocation } from '../problem'
import type { Network } from './network'
import type { MulticellData } from './problem-data'

/** Users, modes and powers of all cells. A link is one cell's transmission in one slot of one subcarrier. */
export interface NetworkAllocation {
  /** Whom each cell serves, and whether through its relay, [k][cell]. */
  user: Int32Array
  relayed: Uint8Array
  /** Each link's share of its cell's budget, [k][slot][cell]. */
  power: Float64Array
}

export function emptyAllocation({ cells, carriers }: Network): NetworkAllocation {
  const entries = carriers * cells
  return { user: new Int32Array(entries), relayed: new Uint8Array(entries), power: new Float64Array(2 * entries) }
}

export function copyAllocation({ user, relayed, power }: NetworkAllocation): NetworkAllocation {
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
export function transferAllocation(allocation: NetworkAllocation, from: Network, to: Network): NetworkAllocation {
  const moved = emptyAllocation(to)
  from.cellIndices.forEach((cellIndex, cell) => {
    const target = to.cellIndices.indexOf(cellIndex)
    for (let k = 0; k < to.carriers; k++) {
      moved.user[k * to.cells + target] = allocation.user[k * from.cells + cell]
      moved.relayed[k * to.cells + target] = allocation.relayed[k * from.cells + cell]
    }
    for (let slot = 0; slot < 2 * to.carriers; slot++) {
      moved.power[slot * to.cells + target] = allocation.power[slot * from.cells + cell]
    }
  })
  return moved
}

/** The allocation in the form that all systems share: one entry for each subcarrier of each cell, in watts. */
export function toSubcarrierAllocations(
  { gains }: Problem<MulticellData>,
  network: Network,
  allocation: NetworkAllocation
): SubcarrierAllocation[] {
  const { cells, users, carriers } = network
  return network.cellIndices.flatMap((cellIndex, cell) =>
    Array.from({ length: carriers }, (_, k): SubcarrierAllocation => {
      const relayed = allocation.relayed[k * cells + cell] === 1
      const watts = (slot: number): number => allocation.power[(2 * k + slot) * cells + cell] * network.budgets[cell]
      const relays = new Array<number>(gains.relays).fill(0)
      if (relayed) relays[cellIndex] = watts(1)
      return {
        mode: relayed ? 'relay' : 'direct',
        destination: cellIndex * users + allocation.user[k * cells + cell],
        first: k,
        second: k,
        source1: watts(0),
        source2: relayed ? 0 : watts(1),
        relays
      }
    })
  )
}
