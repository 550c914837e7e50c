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
  private readonly owners: number[]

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
    const directOptions = directWidths.map((width) => widths.indexOf(width))
    const relayOptions = weights.map((width) => widths.indexOf(width))
    const inverseWeights = weights.map((weight) => 1 / weight)

    const sets = new RelaySets(problem.gains, rules.singleRelay ?? false)
    const strengths = new Array<number>(carriers * widths.length).fill(0)
    const owners = new Array<number>(strengths.length).fill(0)
    for (let k = 0, first = 0; k < carriers; k++, first += widths.length) {
      // Direct goes first, and so keeps a tie with a relay that only listens.
      for (let user = 0; mayGoDirect && user < destinations; user++) {
        const pick = first + directOptions[user]
        const strength = weights[user] * directGains[user * carriers + k]
        if (strength <= strengths[pick]) continue
        strengths[pick] = strength
        owners[pick] = 2 * user
      }
      if (!mayRelay) continue
      sets.select(k)
      for (let user = 0; user < destinations; user++) {
        const pick = first + relayOptions[user]
        const toBeat = strengths[pick] * inverseWeights[user]
        const gain = sets.gainTo(user, toBeat)
        if (!(gain > toBeat)) continue
        strengths[pick] = weights[user] * gain
        owners[pick] = 2 * user + 1
      }
    }
    this.sets = sets
    this.owners = owners
    this.menu = new Menu(
      widths,
      strengths.map((strength) => 1 / strength)
    )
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
