import type { Gains } from '../../channels/gains'
import { formatNumber } from '../../format'
import { PairingSubproblem, type Pair } from '../../numerics/dual-decomposition/pairing'
import type { DualSubproblem } from '../../numerics/dual-decomposition/subproblem'
import { log } from '../../numerics/elementary'
import { OVERFLOW_LIMIT, type Constraint } from '../../numerics/water-filling'
import type { Solution, SubcarrierAllocation } from '../problem'
import type { MinPowerData } from './problem-data'

/** A channel use gives ½log₂(1 + SNR), so one bit takes ln 4 nats. */
export const NATS_PER_BIT = log(4)

export const rateConstraint = ({ rate }: MinPowerData): Constraint => ({ on: 'rate', value: rate * NATS_PER_BIT })

export function directThresholds({ sd }: Gains): number[] {
  const thresholds: number[] = []
  for (const gain of sd) thresholds.push(gain > 0 ? 1 / gain : Infinity)
  return thresholds
}

/** The inverse of sr_k·rd_l/(sr_k − sd_k + rd_l). Unless both hops beat sd_k, a direct symbol does as well. */
export function relayedThreshold({ sd, sr, rd }: Gains, k: number, l: number): number {
  return sr[k] > sd[k] && rd[l] > sd[k] ? (1 + (sr[k] - sd[k]) / rd[l]) / sr[k] : Infinity
}

export function pairingOf(gains: Gains): PairingSubproblem {
  const { carriers } = gains
  const thresholds = new Float64Array(carriers * carriers)
  for (let k = 0; k < carriers; k++) {
    for (let l = 0; l < carriers; l++) thresholds[k * carriers + l] = relayedThreshold(gains, k, l)
  }
  return new PairingSubproblem(thresholds, directThresholds(gains))
}

/** A relayed pair's power is split so that the relay and the destination decode at the same SNR. */
export function rowOf(
  { sd, sr, rd }: Gains,
  { first, second, relayed, power, secondPower }: Pair
): SubcarrierAllocation {
  if (!relayed || power === 0) {
    return { mode: 'direct', destination: 0, first, second, source1: power, source2: secondPower, relays: [0] }
  }
  const firstHopExcess = sr[first] - sd[first]
  const source1 = power * (rd[second] / (rd[second] + firstHopExcess))
  const relays = [power * (firstHopExcess / (rd[second] + firstHopExcess))]
  return { mode: 'relay', destination: 0, first, second, source1, source2: 0, relays }
}

export function unreachable({ lowestThreshold }: DualSubproblem, { rate }: MinPowerData): Solution {
  const note =
    lowestThreshold === Infinity
      ? 'no subcarrier has a usable gain, so no power reaches the rate'
      : `a rate of ${formatNumber(rate)} bits needs a power or an SNR above ${formatNumber(OVERFLOW_LIMIT)}`
  return { status: 'infeasible', bound: null, note, allocation: [] }
}
