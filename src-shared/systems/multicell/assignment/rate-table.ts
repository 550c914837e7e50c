import { log1p } from '../../../numerics/elementary'
import type { Network } from '../network'
import { reusesSecondSlot } from '../protocols'

/**
 * The rate that each user of one cell would get on each subcarrier, in nats per two slots.
 * An assignment lists each subcarrier's user.
 */
export interface RateTable {
  users: number
  carriers: number
  /** [k][user] */
  rates: Float64Array
}

export function assignedRates(
  { users, carriers, rates }: RateTable,
  assignment: Int32Array,
  sums = new Float64Array(users)
): Float64Array {
  for (let user = 0; user < users; user++) sums[user] = 0
  for (let k = 0; k < carriers; k++) sums[assignment[k]] += rates[k * users + assignment[k]]
  return sums
}

export function minimumRate(table: RateTable, assignment: Int32Array, spare?: Float64Array<ArrayBuffer>): number {
  const sums = assignedRates(table, assignment, spare)
  let least = Infinity
  for (let user = 0; user < sums.length; user++) least = Math.min(least, sums[user])
  return least
}

/** Gives each subcarrier to the user with the highest price × rate. */
export function assignByWeightedRate(
  { users, carriers, rates }: RateTable,
  prices: Float64Array,
  assignment = new Int32Array(carriers)
): Int32Array {
  for (let k = 0; k < carriers; k++) {
    let highest = -Infinity
    for (let user = 0; user < users; user++) {
      const weightedRate = prices[user] * rates[k * users + user]
      if (weightedRate <= highest) continue
      highest = weightedRate
      assignment[k] = user
    }
  }
  return assignment
}

/**
 * One cell's rates, [k][user], in either mode while the other cells keep to `power`.
 * `fromRelay`, [k][cell], is the share of each cell's slot-2 power that its relay sends. Under FR no direct rate is worked out.
 */
export function modeRates(
  { protocol, cells, users, carriers, sd, sr, rd }: Network,
  cell: number,
  power: Float64Array,
  fromRelay: ArrayLike<number>
): { direct: Float64Array; relayed: Float64Array } {
  const direct = new Float64Array(carriers * users)
  const relayed = new Float64Array(carriers * users)
  for (let k = 0; k < carriers; k++) {
    const entry = k * cells + cell
    const first = 2 * k * cells
    const second = first + cells
    for (let user = 0; user < users; user++) {
      const receiver = (entry * users + user) * cells
      let relayNoise = 1
      let firstNoise = 1
      let secondNoise = 1
      for (let other = 0; other < cells; other++) {
        if (other === cell) continue
        const share = fromRelay[k * cells + other]
        relayNoise += power[first + other] * sr[entry * cells + other]
        firstNoise += power[first + other] * sd[receiver + other]
        secondNoise += power[second + other] * ((1 - share) * sd[receiver + other] + share * rd[receiver + other])
      }
      const firstRate = protocol === 'fr' ? 0 : log1p((power[first + cell] * sd[receiver + cell]) / firstNoise)
      const secondRate = reusesSecondSlot(protocol)
        ? log1p((power[second + cell] * sd[receiver + cell]) / secondNoise)
        : 0
      const atRelay = (power[first + cell] * sr[entry * cells + cell]) / relayNoise
      const atUser = (power[second + cell] * rd[receiver + cell]) / secondNoise
      direct[k * users + user] = firstRate + secondRate
      relayed[k * users + user] = log1p(Math.min(atRelay, atUser))
    }
  }
  return { direct, relayed }
}
