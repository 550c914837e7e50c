import { PerSubcarrierSubproblem } from '../../numerics/dual-decomposition/per-subcarrier'
import type { ChannelSelection } from '../../numerics/dual-decomposition/subproblem'
import type { Problem, SubcarrierAllocation } from '../problem'
import type { Rules } from '../system'
import type { DownlinkData } from './problem-data'
import { directRow, RelaySets } from './relay-sets'

/**
 * Every subcarrier's candidates under a protocol. Of the users and modes that share a channel weight (user's weight ×
 * symbols), only the one with the largest weighted gain can win, so equal user weights leave two candidates.
 */
export class DownlinkCandidates {
  readonly subproblem: PerSubcarrierSubproblem
  /** Weights are divided by this, the largest, so that their scale cannot overflow a threshold. */
  readonly weightScale: number
  readonly userWeights: readonly number[]
  private readonly sets: RelaySets
  /** How many candidates a subcarrier has. */
  private readonly stride: number
  /** By candidate: the largest weighted gain so far, and in the end its inverse, the threshold. */
  private readonly weightedGains: number[]
  /** By candidate: 2 × user, plus 1 where it is relayed. */
  private readonly userAndMode: number[]

  /** `directGains` is [user][k]. A zero in it withholds the direct mode there. */
  constructor(
    private readonly problem: Problem<DownlinkData>,
    private readonly rules: Rules,
    directGains = problem.gains.sd
  ) {
    const { carriers, destinations } = problem.gains
    this.weightScale = Math.max(...problem.data.weights) || 1
    const userWeights = problem.data.weights.map((weight) => weight / this.weightScale)
    this.userWeights = userWeights
    const directWeights = userWeights.map((weight) => (rules.idleSecondSlot ? weight : 2 * weight))
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const weights = [...new Set([...(mayGoDirect ? directWeights : []), ...(mayRelay ? userWeights : [])])]
    weights.sort((a, b) => b - a)

    this.sets = new RelaySets(problem.gains, rules.singleRelay ?? false)
    this.stride = weights.length
    // Plain arrays, since typed ones this short cost more to allocate than they save.
    this.weightedGains = new Array<number>(carriers * weights.length).fill(0)
    this.userAndMode = new Array<number>(this.weightedGains.length).fill(0)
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
    const { gains } = this.problem
    const { only, idleSecondSlot } = this.rules
    return candidates.map((candidate, k) => {
      const user = this.userAndMode[candidate] >> 1
      const power = powers[k]
      if (only === 'relay' || (this.userAndMode[candidate] & 1 && power > 0)) return this.sets.row(k, k, user, power)
      return idleSecondSlot ? directRow(gains, k, user, power, 0) : directRow(gains, k, user, power / 2, power / 2)
    })
  }

  private considerDirect(user: number, weight: number, mode: number, directGains: Float64Array): void {
    const { weightedGains, userAndMode, stride } = this
    for (
      let candidate = mode, at = user * this.problem.gains.carriers;
      candidate < weightedGains.length;
      candidate += stride, at++
    ) {
      const weighted = weight * directGains[at]
      if (weighted <= weightedGains[candidate]) continue
      weightedGains[candidate] = weighted
      userAndMode[candidate] = 2 * user
    }
  }

  private considerRelayed(user: number, weight: number, mode: number): void {
    const { weightedGains, userAndMode, stride, sets } = this
    for (let candidate = mode, k = 0; candidate < weightedGains.length; candidate += stride, k++) {
      const bestGain = weightedGains[candidate] / weight
      const gain = sets.gainTo(user, k, k, bestGain)
      if (gain <= bestGain || weight * gain <= weightedGains[candidate]) continue
      weightedGains[candidate] = weight * gain
      userAndMode[candidate] = 2 * user + 1
    }
  }
}

function invert(values: number[]): number[] {
  for (let index = 0; index < values.length; index++) values[index] = 1 / values[index]
  return values
}
