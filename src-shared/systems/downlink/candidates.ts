import type { Gains } from '../../channels/gains'
import { PerSubcarrierSubproblem } from '../../numerics/dual-decomposition/per-subcarrier'
import type { ChannelSelection } from '../../numerics/dual-decomposition/subproblem'
import { zeros } from '../../numerics/zeros'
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
    const directSymbols = rules.idleSecondSlot ? 1 : 2
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const userWeights = zeros(destinations)
    const weights: number[] = []
    this.weightScale = Math.max(...givenWeights) || 1
    this.userWeights = userWeights
    for (let user = 0; user < destinations; user++) {
      userWeights[user] = givenWeights[user] / this.weightScale
      if (mayGoDirect) addInFallingOrder(weights, directSymbols * userWeights[user])
      if (mayRelay) addInFallingOrder(weights, userWeights[user])
    }

    this.sets = new RelaySets(gains, rules.singleRelay ?? false)
    this.stride = weights.length
    this.weightedGains = zeros(carriers * weights.length)
    this.users = filled(carriers * weights.length, 0)
    this.setSizes = filled(carriers * weights.length, DIRECT)
    // Direct goes first, and so keeps a tie with a relay that only listens.
    for (let user = 0; mayGoDirect && user < destinations; user++) {
      this.considerDirect(user, userWeights[user], weights.indexOf(directSymbols * userWeights[user]), directGains)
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

/** Leaves out a value that is there already. */
function addInFallingOrder(values: number[], value: number): void {
  if (values.includes(value)) return
  let place = values.length
  for (; place > 0 && values[place - 1] < value; place--) values[place] = values[place - 1]
  values[place] = value
}

/** `fill` leaves the compiled code, which costs more than this loop. */
function filled(length: number, value: number): number[] {
  const values = new Array<number>(length)
  for (let index = 0; index < length; index++) values[index] = value
  return values
}

function invert(values: number[]): number[] {
  for (let index = 0; index < values.length; index++) values[index] = 1 / values[index]
  return values
}
