import type { Plan } from '../../numerics/choices'
import { Menu } from '../../numerics/menu'
import type { Problem, Row } from '../problem'
import type { Rules } from '../system'
import { directRow, RelaySets } from './relay-sets'
import type { DownlinkTerms } from './terms'

/**
 * Every subcarrier's options under a protocol, as a menu. Of the users and modes that share a width
 * (weight × symbols), only the one with the lowest floor can win, so equal weights leave two options.
 */
export class DownlinkOptions {
  readonly menu: Menu
  /** Weights are divided by this, the largest, so that their scale cannot overflow a floor. */
  readonly weightScale: number
  private readonly sets: RelaySets
  /** By pick: 2 × user, plus 1 where it is relayed. */
  private readonly owners: number[] = []

  constructor(
    private readonly problem: Problem<DownlinkTerms>,
    private readonly rules: Rules
  ) {
    const { sd, carriers, destinations } = problem.gains
    const { owners } = this
    this.weightScale = Math.max(...problem.terms.weights) || 1
    const weights = problem.terms.weights.map((weight) => weight / this.weightScale)
    const directWidths = weights.map((weight) => (rules.idleSecondSlot ? weight : 2 * weight))
    const mayRelay = rules.only !== 'direct'
    const mayGoDirect = rules.only !== 'relay'
    const widths = [...new Set([...(mayGoDirect ? directWidths : []), ...(mayRelay ? weights : [])])]
    widths.sort((a, b) => b - a)
    const directOptions = directWidths.map((width) => widths.indexOf(width))
    const relayOptions = weights.map((width) => widths.indexOf(width))

    const sets = new RelaySets(problem.gains, rules.singleRelay ?? false)
    const floors: number[] = []
    for (let k = 0; k < carriers; k++) {
      const first = floors.length
      for (let option = 0; option < widths.length; option++) {
        floors.push(Infinity)
        owners.push(mayGoDirect ? 0 : 1)
      }
      // Direct goes first, and so keeps a tie with a relay that only listens.
      for (let user = 0; mayGoDirect && user < destinations; user++) {
        const floor = 1 / sd[user * carriers + k] / weights[user]
        const pick = first + directOptions[user]
        if (!(floor < floors[pick] && floor > 0)) continue
        floors[pick] = floor
        owners[pick] = 2 * user
      }
      if (!mayRelay) continue
      sets.select(k)
      for (let user = 0; user < destinations; user++) {
        const floor = sets.costFor(user) / weights[user]
        const pick = first + relayOptions[user]
        if (!(floor < floors[pick] && floor > 0)) continue
        floors[pick] = floor
        owners[pick] = 2 * user + 1
      }
    }
    this.sets = sets
    this.menu = new Menu(widths, floors)
  }

  rows({ picks }: Plan, powers: readonly number[]): Row[] {
    const { gains } = this.problem
    return picks.map((pick, k) => {
      const user = this.owners[pick] >> 1
      const power = powers[k]
      const relayed = power > 0 ? this.owners[pick] & 1 : this.rules.only === 'relay'
      if (relayed) return this.sets.row(k, user, power)
      return this.rules.idleSecondSlot
        ? directRow(gains, k, user, power, 0)
        : directRow(gains, k, user, power / 2, power / 2)
    })
  }
}
