import type { Plan } from '../../numerics/choices'
import { Menu } from '../../numerics/menu'
import type { Problem, Row } from '../problem'
import type { Rules } from '../system'
import { directRow, RelaySets } from './relay-sets'
import type { DownlinkTerms } from './terms'

/**
 * Every subcarrier's options under a protocol, as a menu. Of the users and modes that share a width
 * (weight × symbols), only the one with the largest weighted gain can win, so equal weights leave two options.
 */
export class DownlinkOptions {
  readonly menu: Menu
  /** Weights are divided by this, the largest, so that their scale cannot overflow a floor. */
  readonly weightScale: number
  private readonly sets: RelaySets
  /** By pick: 2 × user, plus 1 where it is relayed. */
  private readonly owners: Uint16Array

  /** `directGains` is [user][k]. A zero in it withholds the direct mode there. */
  constructor(
    private readonly problem: Problem<DownlinkTerms>,
    private readonly rules: Rules,
    directGains = problem.gains.sd
  ) {
    const { carriers, destinations } = problem.gains
    this.weightScale = Math.max(...problem.terms.weights) || 1
    const weights = problem.terms.weights.map((weight) => weight / this.weightScale)
    const directWidths = weights.map((weight) => (rules.idleSecondSlot ? weight : 2 * weight))
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const widths = [...new Set([...(mayGoDirect ? directWidths : []), ...(mayRelay ? weights : [])])]
    widths.sort((a, b) => b - a)

    const sets = new RelaySets(problem.gains, rules.singleRelay ?? false)
    // By pick: the largest weighted gain so far, and in the end its inverse, the floor.
    const best = new Float64Array(carriers * widths.length)
    const owners = new Uint16Array(best.length)
    // Direct goes first, and so keeps a tie with a relay that only listens.
    for (let user = 0; mayGoDirect && user < destinations; user++) {
      const weight = weights[user]
      for (let k = 0, pick = widths.indexOf(directWidths[user]); k < carriers; k++, pick += widths.length) {
        const weighted = weight * directGains[user * carriers + k]
        if (weighted <= best[pick]) continue
        best[pick] = weighted
        owners[pick] = 2 * user
      }
    }
    for (let user = 0; mayRelay && user < destinations; user++) {
      const weight = weights[user]
      if (weight === 0) continue
      for (let k = 0, pick = widths.indexOf(weight); k < carriers; k++, pick += widths.length) {
        const toBeat = best[pick] / weight
        const gain = sets.gainTo(user, k, toBeat)
        if (gain <= toBeat || weight * gain <= best[pick]) continue
        best[pick] = weight * gain
        owners[pick] = 2 * user + 1
      }
    }
    for (let pick = 0; pick < best.length; pick++) best[pick] = 1 / best[pick]
    this.sets = sets
    this.owners = owners
    this.menu = new Menu(widths, best)
  }

  rows({ picks }: Plan, powers: readonly number[]): Row[] {
    const { gains } = this.problem
    const { only, idleSecondSlot } = this.rules
    return picks.map((pick, k) => {
      const user = this.owners[pick] >> 1
      const power = powers[k]
      if (only === 'relay' || (this.owners[pick] & 1 && power > 0)) return this.sets.row(k, user, power)
      return idleSecondSlot ? directRow(gains, k, user, power, 0) : directRow(gains, k, user, power / 2, power / 2)
    })
  }
}
