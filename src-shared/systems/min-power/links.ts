import type { Gains } from '../../channels/gains'
import { formatNumber } from '../../format'
import type { Pair } from '../../numerics/dual-decomposition/pairing'
import type { PairingChannels } from '../../numerics/dual-decomposition/pairing-candidates'
import type { DualSubproblem } from '../../numerics/dual-decomposition/subproblem'
import { log } from '../../numerics/elementary'
import { OVERFLOW_LIMIT, type Constraint } from '../../numerics/water-filling'
import { zeros } from '../../numerics/zeros'
import type { Solution, SubcarrierAllocation } from '../problem'
import type { Rules } from '../system'
import type { MinPowerData } from './problem-data'

/** A channel use gives ½log₂(1 + SNR), so one bit takes ln 4 nats. */
export const NATS_PER_BIT = log(4)

export const rateConstraint = ({ rate }: MinPowerData): Constraint => ({ on: 'rate', value: rate * NATS_PER_BIT })

/** The inverse of sr_k·rd_l/(sr_k − sd_k + rd_l). Unless both hops beat sd_k, a direct symbol does as well. */
export function relayedThreshold({ sd, sr, rd }: Gains, k: number, l: number): number {
  return sr[k] > sd[k] && rd[l] > sd[k] ? (1 + (sr[k] - sd[k]) / rd[l]) / sr[k] : Infinity
}

export const directThreshold = (gain: number): number => (gain > 0 ? 1 / gain : Infinity)

/** The relayed pairs and direct symbols that a protocol allows. */
export class MinPowerChannels implements PairingChannels {
  readonly carriers: number
  readonly weights = [1]
  readonly directThresholds: number[] = []
  private readonly isAlwaysRelayed: boolean

  constructor(
    private readonly gains: Gains,
    { only, idleSecondSlot }: Rules
  ) {
    const { sd, carriers } = gains
    this.carriers = carriers
    this.isAlwaysRelayed = only === 'relay'
    const directCarriers = this.isAlwaysRelayed ? 0 : idleSecondSlot ? carriers : 2 * carriers
    for (let subcarrier = 0; subcarrier < 2 * carriers; subcarrier++) {
      this.directThresholds.push(subcarrier < directCarriers ? directThreshold(sd[subcarrier % carriers]) : Infinity)
    }
  }

  pairThreshold(_mode: number, k: number, l: number): number {
    const threshold = relayedThreshold(this.gains, k, l)
    return threshold < Infinity ? threshold : this.listeningThreshold(k)
  }

  writePairThresholds(_mode: number, k: number, row: Float64Array): void {
    const { sd, sr, rd } = this.gains
    const direct = sd[k]
    const firstHop = sr[k]
    const otherwise = this.listeningThreshold(k)
    for (let l = 0; l < row.length; l++) {
      row[l] = firstHop > direct && rd[l] > direct ? (1 + (firstHop - direct) / rd[l]) / firstHop : otherwise
    }
  }

  /** Where relaying is of no use but must be done, the source sends alone, at a rate that the relay too can decode. */
  private listeningThreshold(k: number): number {
    return this.isAlwaysRelayed ? directThreshold(Math.min(this.gains.sr[k], this.gains.sd[k])) : Infinity
  }
}

/** A relayed pair's power is split so that the relay and the destination decode at the same SNR. */
export function rowOf(
  gains: Gains,
  { first, second, relayed, power, secondPower }: Omit<Pair, 'mode' | 'secondMode'>,
  { only }: Rules
): SubcarrierAllocation {
  const { sd, sr, rd } = gains
  if (!relayed || power === 0 || relayedThreshold(gains, first, second) === Infinity) {
    return {
      mode: only ?? 'direct',
      destination: 0,
      first,
      second,
      source1: power,
      source2: secondPower,
      relays: zeros(1)
    }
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
