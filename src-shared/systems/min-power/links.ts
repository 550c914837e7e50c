import type { Gains } from '../../channels/gains'
import { formatNumber } from '../../format'
import type { Choices } from '../../numerics/choices'
import { log } from '../../numerics/elementary'
import { Pairing, type Pair } from '../../numerics/pairing'
import { CEILING, type Goal } from '../../numerics/water-filling'
import type { SubcarrierAllocation, Solution } from '../problem'
import type { MinPowerData } from './problem-data'

/** A channel use gives ½log₂(1 + SNR), so one bit takes ln 4 nats. */
export const NATS_PER_BIT = log(4)

export const goalOf = ({ rate }: MinPowerData): Goal => ({ given: 'rate', amount: rate * NATS_PER_BIT })

export function directFloors({ sd }: Gains): number[] {
  const floors: number[] = []
  for (const gain of sd) floors.push(gain > 0 ? 1 / gain : Infinity)
  return floors
}

/** The inverse of sr_k·rd_l/(sr_k − sd_k + rd_l). Unless both hops beat sd_k, a direct symbol does as well. */
export function relayedFloor({ sd, sr, rd }: Gains, k: number, l: number): number {
  return sr[k] > sd[k] && rd[l] > sd[k] ? (1 + (sr[k] - sd[k]) / rd[l]) / sr[k] : Infinity
}

export function pairingOf(gains: Gains): Pairing {
  const { carriers } = gains
  const floors = new Float64Array(carriers * carriers)
  for (let k = 0; k < carriers; k++) {
    for (let l = 0; l < carriers; l++) floors[k * carriers + l] = relayedFloor(gains, k, l)
  }
  return new Pairing(floors, directFloors(gains))
}

/** A relayed pair's power is split so that the relay and the destination decode at the same SNR. */
export function rowOf(
  { sd, sr, rd }: Gains,
  { first, second, relayed, power, secondPower }: Pair
): SubcarrierAllocation {
  if (!relayed || power === 0) {
    return { mode: 'direct', destination: 0, first, second, source1: power, source2: secondPower, relays: [0] }
  }
  const lead = sr[first] - sd[first]
  const source1 = power * (rd[second] / (rd[second] + lead))
  const relays = [power * (lead / (rd[second] + lead))]
  return { mode: 'relay', destination: 0, first, second, source1, source2: 0, relays }
}

export function unreachable({ lowestFloor }: Choices, { rate }: MinPowerData): Solution {
  const note =
    lowestFloor === Infinity
      ? 'no subcarrier has a usable gain, so no power reaches the rate'
      : `a rate of ${formatNumber(rate)} bits needs a power or an SNR above ${formatNumber(CEILING)}`
  return { status: 'infeasible', bound: null, note, allocation: [] }
}
