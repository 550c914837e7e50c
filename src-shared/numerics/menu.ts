import { firstTwins, UNRESTRICTED, type Choices, type Plan, type Restriction, type Tally } from './choices'
import { log } from './elementary'
import { surplus } from './water-filling'

type Filter = (pick: number) => boolean

/**
 * Each subcarrier takes one option, whatever the others take. Options come in the same widths on every
 * subcarrier, widest first. A pick is subcarrier × widths.length + option, and a plan has one for each subcarrier.
 */
export class Menu implements Choices {
  readonly lowestFloor: number
  private readonly carriers: number
  private readonly logFloors: number[]
  private twins: number[] | undefined

  /** `floors` is by pick. Options that a wider one beats at every level are struck out of it. */
  constructor(
    private readonly widths: readonly number[],
    private readonly floors: number[]
  ) {
    this.carriers = floors.length / widths.length
    const logFloors = floors.slice()
    let lowestFloor = Infinity
    for (let first = 0; first < floors.length; first += widths.length) {
      let lowest = Infinity
      for (let pick = first; pick < first + widths.length; pick++) {
        if (floors[pick] < lowest) lowest = floors[pick]
        else floors[pick] = Infinity
        logFloors[pick] = floors[pick] < Infinity ? log(lowest) : Infinity
      }
      if (lowest < lowestFloor) lowestFloor = lowest
    }
    this.lowestFloor = lowestFloor
    this.logFloors = logFloors
  }

  /** Each subcarrier's lowest floor, which is the best plan at low power. */
  guess(): Plan {
    return this.respond(0)
  }

  respond(level: number): Plan
  respond(level: number, restriction: Restriction): Plan | null
  respond(level: number, { fixed, banned, tally } = UNRESTRICTED): Plan | null {
    const allows = fixed.length + banned.size > 0 ? this.filterOf(fixed, banned) : null
    const picks = this.bestPicks(level, allows)
    if (allows && picks.includes(-1)) return null
    if (tally && !this.meetTally(picks, level, tally, allows)) return null

    const floors = new Array<number>(picks.length)
    const widths = new Array<number>(picks.length)
    for (let k = 0; k < picks.length; k++) {
      floors[k] = this.floors[picks[k]]
      widths[k] = this.widths[picks[k] - k * this.widths.length]
    }
    return { picks, floors, widths }
  }

  kindOf(pick: number): number {
    const options = this.widths.length
    this.twins ??= firstTwins(this.carriers, options, (k, option) => this.floors[k * options + option])
    return this.twins[this.carrierOf(pick)] * options + (pick % options)
  }

  rankOf(): number {
    return 0
  }

  /** Counts the wide options in use. An option that would get no power would count for free, so it does not. */
  tallyFor(low: Plan, high: Plan, level: number): Tally['counts'] {
    const k = high.widths.findIndex((width, index) => width !== low.widths[index] && high.floors[index] < level)
    const wide = k < 0 ? Infinity : Math.max(low.widths[k], high.widths[k])
    return (pick) => this.widthOf(pick) >= wide && this.floors[pick] < level
  }

  private filterOf(fixed: readonly number[], banned: ReadonlySet<number>): Filter {
    const fixedOn = new Map(fixed.map((pick) => [this.carrierOf(pick), pick]))
    return (pick) => {
      const only = fixedOn.get(this.carrierOf(pick))
      return only === undefined ? !banned.has(this.kindOf(pick)) : pick === only
    }
  }

  /** Each subcarrier's allowed pick with the largest surplus, else with the lowest floor; −1 where it has none. */
  private bestPicks(level: number, allows: Filter | null): number[] {
    const { widths, floors, logFloors } = this
    const logLevel = log(level)
    const picks = new Array<number>(this.carriers)
    for (let k = 0, pick = 0; k < picks.length; k++) {
      let best = -1
      let most = -1
      for (let option = 0; option < widths.length; option++, pick++) {
        if ((best >= 0 && floors[pick] === Infinity) || (allows && !allows(pick))) continue
        const earned = widths[option] * surplus(floors[pick], level, logLevel - logFloors[pick])
        if (earned < most) continue
        best = pick
        most = earned
      }
      picks[k] = best
    }
    return picks
  }

  /** Brings the count into range by changing the subcarriers that lose least. False where too few can change. */
  private meetTally(picks: number[], level: number, tally: Tally, allows: Filter | null): boolean {
    const count = picks.filter(tally.counts).length
    const needed = Math.max(tally.least - count, count - tally.most)
    if (needed <= 0) return true
    const wanted = count < tally.least
    const earned = (pick: number): number => this.widthOf(pick) * surplus(this.floors[pick], level)
    const changes: { pick: number; loss: number }[] = []
    this.bestPicks(level, (pick) => tally.counts(pick) === wanted && (!allows || allows(pick))).forEach((pick, k) => {
      if (pick >= 0 && tally.counts(picks[k]) !== wanted) changes.push({ pick, loss: earned(picks[k]) - earned(pick) })
    })
    changes.sort((a, b) => a.loss - b.loss)
    for (const { pick } of changes.slice(0, needed)) picks[this.carrierOf(pick)] = pick
    return changes.length >= needed
  }

  private carrierOf(pick: number): number {
    return Math.floor(pick / this.widths.length)
  }

  private widthOf(pick: number): number {
    return this.widths[pick % this.widths.length]
  }
}
