import type { Gains } from '../../channels/gains'
import type { Pair } from '../../numerics/dual-decomposition/pairing'
import type { PairingChannels } from '../../numerics/dual-decomposition/pairing-candidates'
import type { SubcarrierAllocation } from '../problem'
import { directRow, type RelaySets } from './relay-sets'

/** A table of more thresholds than this (128 MB) is not kept, and its rows are worked out whenever they are needed. */
const LARGEST_TABLE = 1 << 24

/**
 * The downlink's channels under pairing. A mode is a group of users of equal weight: among them, only the one with the
 * largest gain can win a pair or a direct symbol.
 */
export class PairedChannels implements PairingChannels {
  readonly carriers: number
  readonly weights: number[]
  readonly directThresholds: number[] = []
  private readonly usersByMode: number[][]
  /** [mode][k][l]. */
  private readonly table: Float64Array | null = null

  constructor(
    private readonly gains: Gains,
    private readonly sets: RelaySets,
    userWeights: readonly number[],
    idleSecondSlot: boolean
  ) {
    const { carriers } = gains
    const users = userWeights.map((_, user) => user)
    this.carriers = carriers
    // The weights are scaled to a largest of 1, so that mode is empty only where nobody has any weight.
    this.weights = [...new Set([1, ...userWeights])].filter((weight) => weight > 0).sort((a, b) => b - a)
    this.usersByMode = this.weights.map((weight) => users.filter((user) => userWeights[user] === weight))
    this.weights.forEach((weight, mode) => {
      for (let subcarrier = 0; subcarrier < 2 * carriers; subcarrier++) {
        const isIdle = idleSecondSlot && subcarrier >= carriers
        const { gain } = this.bestDirect(mode, subcarrier % carriers)
        this.directThresholds.push(isIdle ? Infinity : 1 / (weight * gain))
      }
    })

    const rows = this.weights.length * carriers
    if (rows * carriers > LARGEST_TABLE) return
    const table = new Float64Array(rows * carriers)
    for (let row = 0; row < rows; row++) {
      this.writePairThresholds(
        Math.floor(row / carriers),
        row % carriers,
        table.subarray(row * carriers, (row + 1) * carriers)
      )
    }
    this.table = table
  }

  pairThreshold(mode: number, k: number, l: number): number {
    const { carriers, table } = this
    return table
      ? table[(mode * carriers + k) * carriers + l]
      : 1 / (this.weights[mode] * this.bestRelayed(mode, k, l).gain)
  }

  writePairThresholds(mode: number, k: number, row: Float64Array): void {
    const { carriers, table } = this
    const first = (mode * carriers + k) * carriers
    if (table) return row.set(table.subarray(first, first + carriers))
    row.fill(0)
    for (const user of this.usersByMode[mode]) this.sets.raiseToPairGains(user, k, row)
    for (let l = 0; l < carriers; l++) row[l] = 1 / (this.weights[mode] * row[l])
  }

  rowOf({ first, second, relayed, mode, secondMode, power, secondPower }: Pair): SubcarrierAllocation {
    if (relayed && power > 0) return this.sets.row(first, second, this.bestRelayed(mode, first, second).user, power)
    const row = directRow(this.gains, first, this.bestDirect(mode, first).user, power, secondPower)
    row.second = second
    const { user } = this.bestDirect(secondMode, second)
    if (secondPower > 0 && power === 0) row.destination = user
    else if (secondPower > 0 && user !== row.destination) row.destination2 = user
    return row
  }

  private bestDirect(mode: number, k: number): { user: number; gain: number } {
    return this.bestUser(mode, (user) => this.gains.sd[user * this.carriers + k])
  }

  /** A relayed link that does not beat the user's direct one is of no use. */
  private bestRelayed(mode: number, k: number, l: number): { user: number; gain: number } {
    return this.bestUser(mode, (user) => {
      const direct = this.gains.sd[user * this.carriers + k]
      const relayed = this.sets.gainTo(user, k, l, direct)
      return relayed > direct ? relayed : 0
    })
  }

  private bestUser(mode: number, gainOf: (user: number) => number): { user: number; gain: number } {
    const best = { user: 0, gain: 0 }
    for (const user of this.usersByMode[mode]) {
      const gain = gainOf(user)
      if (gain <= best.gain) continue
      best.user = user
      best.gain = gain
    }
    return best
  }
}
