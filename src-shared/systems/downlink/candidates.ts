import type { Gains } from '../../channels/gains'
import { PerSubcarrierSubproblem } from '../../numerics/dual-decomposition/per-subcarrier'
import type { ChannelSelection } from '../../numerics/dual-decomposition/subproblem'
import type { SubcarrierAllocation } from '../problem'
import type { Rules } from '../system'
import { directRow, RelaySets } from './relay-sets'

const DIRECT = -1

/**
 * Every subcarrier's candidates under a protocol. Of the users and modes that share a channel weight (user's weight ×
 * symbols), only the one with the largest weighted gain can win, so equal user weights leave two candidates.
 */
export class DownlinkCandidates {
  readonly subproblem: PerSubcarrierSubproblem
  /** Weights are divided by this, the largest, so that their scale cannot overflow a threshold. */
  readonly weightScale: number
  readonly userWeights: readonly number[]
  readonly sets: RelaySets
  /** How many candidates a subcarrier has. */
  private readonly stride: number
  /** By candidate: the largest weighted gain so far, and in the end its inverse, the threshold. */
  private readonly weightedGains: number[]
  /** By candidate: its user, and how many relays forward to them, or `DIRECT`. */
  private readonly users: number[]
  private readonly setSizes: number[]

  /** `directGains` is [user][k]. A zero in it withholds the direct mode there. */
  constructor(
    private readonly gains: Gains,
    givenWeights: readonly number[],
    private readonly rules: Rules,
    directGains = gains.sd
  ) {
    const { carriers, destinations } = gains
    this.weightScale = Math.max(...givenWeights) || 1
    const userWeights = givenWeights.map((weight) => weight / this.weightScale)
    this.userWeights = userWeights
    const directWeights = userWeights.map((weight) => (rules.idleSecondSlot ? weight : 2 * weight))
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const weights = [...new Set([...(mayGoDirect ? directWeights : []), ...(mayRelay ? userWeights : [])])]
    weights.sort((a, b) => b - a)

    this.sets = new RelaySets(gains, rules.singleRelay ?? false)
    this.stride = weights.length
    // Plain arrays, since typed ones this short cost more to allocate than they save.
    this.weightedGains = new Array<number>(carriers * weights.length).fill(0)
    this.users = new Array<number>(this.weightedGains.length).fill(0)
    this.setSizes = new Array<number>(this.weightedGains.length).fill(DIRECT)
    // Direct goes first, and so keeps a tie with a relay that only listens.
    for (let user = 0; mayGoDirect && user < destinations; user++) {
      this.considerDirect(user, userWeights[user], weights.indexOf(directWeights[user]), directGains)
    }
    for (let user = 0; mayRelay && user < destinations; user++) {
      if (userWeights[user] > 0) this.considerRelayed(user, userWeights[user], weights.indexOf(userWeights[user]))
    }
    this.subproblem = new PerSubcarrierSubproblem(weights, invert(this.weightedGains))
  }

  rows({ candidates }: ChannelSelection, powers: readonly number[]): SubcarrierAllocation[] {
    const { gains } = this
    const { only, idleSecondSlot } = this.rules
    const rows = new Array<SubcarrierAllocation>(candidates.length)
    for (let k = 0; k < rows.length; k++) {
      const user = this.users[candidates[k]]
      const setSize = this.setSizes[candidates[k]]
      const power = powers[k]
      rows[k] =
        only === 'relay' || (setSize !== DIRECT && power > 0)
          ? this.sets.rowOfSet(k, k, user, power, Math.max(0, setSize))
          : directRow(gains, k, user, idleSecondSlot ? power : power / 2, idleSecondSlot ? 0 : power / 2)
    }
    return rows
  }

  private considerDirect(user: number, weight: number, mode: number, directGains: Float64Array): void {
    const { weightedGains, users, stride } = this
    for (
      let candidate = mode, at = user * this.gains.carriers;
      candidate < weightedGains.length;
      candidate += stride, at++
    ) {
      const weighted = weight * directGains[at]
      if (weighted <= weightedGains[candidate]) continue
      weightedGains[candidate] = weighted
      users[candidate] = user
    }
  }

  private considerRelayed(user: number, weight: number, mode: number): void {
    const { weightedGains, users, setSizes, stride, sets } = this
    for (let candidate = mode, k = 0; candidate < weightedGains.length; candidate += stride, k++) {
      const bestGain = weightedGains[candidate] / weight
      const gain = sets.gainTo(user, k, k, bestGain)
      if (gain <= bestGain || weight * gain <= weightedGains[candidate]) continue
      weightedGains[candidate] = weight * gain
      users[candidate] = user
      setSizes[candidate] = sets.size
    }
  }
}

function invert(values: number[]): number[] {
  for (let index = 0; index < values.length; index++) values[index] = 1 / values[index]
  return values
}
