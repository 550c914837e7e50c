import type { Plan } from '../../numerics/choices'
import { Menu } from '../../numerics/menu'
import type { Problem, SubcarrierAllocation } from '../problem'
import type { Rules } from '../system'
import type { DownlinkData } from './problem-data'
import { directRow, RelaySets } from './relay-sets'

/**
 * Every subcarrier's options under a protocol, as a menu. Of the users and modes that share a width
 * (weight × symbols), only the one with the largest weighted gain can win, so equal weights leave two options.
 */
export class DownlinkOptions {
  readonly menu: Menu
  /** Weights are divided by this, the largest, so that their scale cannot overflow a floor. */
  readonly weightScale: number
  private readonly sets: RelaySets
  /** How many options a subcarrier has. */
  private readonly stride: number
  /** By pick: the largest weighted gain so far, and in the end its inverse, the floor. */
  private readonly best: number[]
  /** By pick: 2 × user, plus 1 where it is relayed. */
  private readonly owners: number[]

  /** `directGains` is [user][k]. A zero in it withholds the direct mode there. */
  constructor(
    private readonly problem: Problem<DownlinkData>,
    private readonly rules: Rules,
    directGains = problem.gains.sd
  ) {
    const { carriers, destinations } = problem.gains
    this.weightScale = Math.max(...problem.data.weights) || 1
    const weights = problem.data.weights.map((weight) => weight / this.weightScale)
    const directWidths = weights.map((weight) => (rules.idleSecondSlot ? weight : 2 * weight))
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const widths = [...new Set([...(mayGoDirect ? directWidths : []), ...(mayRelay ? weights : [])])]
    widths.sort((a, b) => b - a)

    this.sets = new RelaySets(problem.gains, rules.singleRelay ?? false)
    this.stride = widths.length
    // Plain arrays, since typed ones this short cost more to allocate than they save.
    this.best = new Array<number>(carriers * widths.length).fill(0)
    this.owners = new Array<number>(this.best.length).fill(0)
    // Direct goes first, and so keeps a tie with a relay that only listens.
    for (let user = 0; mayGoDirect && user < destinations; user++) {
      this.offerDirect(user, weights[user], widths.indexOf(directWidths[user]), directGains)
    }
    for (let user = 0; mayRelay && user < destinations; user++) {
      if (weights[user] > 0) this.offerRelayed(user, weights[user], widths.indexOf(weights[user]))
    }
    this.menu = new Menu(widths, invert(this.best))
  }

  rows({ picks }: Plan, powers: readonly number[]): SubcarrierAllocation[] {
    const { gains } = this.problem
    const { only, idleSecondSlot } = this.rules
    return picks.map((pick, k) => {
      const user = this.owners[pick] >> 1
      const power = powers[k]
      if (only === 'relay' || (this.owners[pick] & 1 && power > 0)) return this.sets.row(k, user, power)
      return idleSecondSlot ? directRow(gains, k, user, power, 0) : directRow(gains, k, user, power / 2, power / 2)
    })
  }

  private offerDirect(user: number, weight: number, option: number, directGains: Float64Array): void {
    const { best, owners, stride } = this
    for (let pick = option, at = user * this.problem.gains.carriers; pick < best.length; pick += stride, at++) {
      const weighted = weight * directGains[at]
      if (weighted <= best[pick]) continue
      best[pick] = weighted
      owners[pick] = 2 * user
    }
  }

  private offerRelayed(user: number, weight: number, option: number): void {
    const { best, owners, stride, sets } = this
    for (let pick = option, k = 0; pick < best.length; pick += stride, k++) {
      const toBeat = best[pick] / weight
      const gain = sets.gainTo(user, k, toBeat)
      if (gain <= toBeat || weight * gain <= best[pick]) continue
      best[pick] = weight * gain
      owners[pick] = 2 * user + 1
    }
  }
}

function invert(values: number[]): number[] {
  for (let index = 0; index < values.length; index++) values[index] = 1 / values[index]
  return values
}
