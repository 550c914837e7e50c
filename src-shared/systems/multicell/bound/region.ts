import type { Network } from '../network'
import { choosesMode, reusesSecondSlot } from '../protocols'
import type { Multipliers } from '../refine/augmented-lagrangian'
import { SlotBoxes, type PowerBox, type VertexStore } from './power-box'

/**
 * A set of one subcarrier's choices: fixed modes, any of the listed users, and powers in any listed box of slot 1
 * together with any listed box of slot 2. Receivers are the users of all cells, then in slot 1 the relays.
 */
export interface Region {
  /** By cell. */
  relayed: readonly boolean[]
  users: readonly (readonly number[])[]
  /** By slot. */
  slots: readonly SlotBoxes[]
  boxes: readonly (readonly PowerBox[])[]
  /** By cell: where the search for the price of its first hop starts. 0 for a direct cell. */
  hopPrices: readonly number[]
  /** When choosing where to halve, an error in a hop's rate counts at least this share of λ. */
  minHopWeight: number
}

/** A first hop often has a price near 0, at which its boxes would never be halved. */
const MIN_HOP_WEIGHT = 0.02

/** One region for each pattern of modes. Together they hold a maximiser of subcarrier k's Lagrangian. */
export function rootRegions(network: Network, k: number, prices: Multipliers, store: VertexStore): Region[] {
  const { protocol, cells, users, sd, sr, rd } = network
  const byCell = <Value>(value: (cell: number) => Value): Value[] =>
    Array.from({ length: cells }, (_, cell) => value(cell))
  const allUsers = byCell((cell) => Array.from({ length: users }, (_, user) => cell * users + user))
  const cellOf = allUsers.flatMap((list, cell) => list.map(() => cell))
  const ofSubcarrier = (gains: Float64Array): Float64Array => {
    const length = gains.length / network.carriers
    return gains.subarray(k * length, (k + 1) * length)
  }

  // A rate grows by less than 1/p for each unit of power, so no power above λ/μ pays.
  const maxPowers = byCell((cell) => {
    const price = Math.max(...allUsers[cell].map((user) => prices.rate[user]))
    return price < prices.power[cell] ? price / prices.power[cell] : 1
  })
  const [fromSource, fromRelay] = [ofSubcarrier(sd), ofSubcarrier(rd)]
  const first = new SlotBoxes(
    { gains: Float64Array.from([...fromSource, ...ofSubcarrier(sr)]), cellOf: [...cellOf, ...allUsers.keys()] },
    prices.power,
    maxPowers,
    store
  )
  const patterns = choosesMode(protocol)
    ? Array.from({ length: 1 << cells }, (_, bits) => byCell((cell) => ((bits >> cell) & 1) === 1))
    : [byCell(() => protocol === 'fr')]
  return patterns.map((relayed) => {
    const second = new SlotBoxes(
      { gains: fromSource.map((gain, at) => (relayed[at % cells] ? fromRelay[at] : gain)), cellOf },
      prices.power,
      byCell((cell) => (relayed[cell] || reusesSecondSlot(protocol) ? maxPowers[cell] : 0)),
      store
    )
    const slots = [first, second]
    return {
      relayed,
      users: allUsers,
      slots,
      boxes: slots.map(({ root }) => [root]),
      hopPrices: byCell(() => 0),
      minHopWeight: MIN_HOP_WEIGHT
    }
  })
}
