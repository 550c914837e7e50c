import { firstTwins, UNRESTRICTED, type Choices, type Plan, type Restriction, type Tally } from './choices'
import { surplus } from './water-filling'

/**
 * Each subcarrier takes one option, whatever the others take. Options come in the same widths on every
 * subcarrier, widest first. A pick is subcarrier × widths.length + option, and a plan has one for each subcarrier.
 */
export class Menu implements Choices {
  readonly lowestFloor: number
  private readonly carriers: number
  private twins: number[] | undefined

  /** `floors` is by pick. Options that a wider one beats at every level are struck out of it. */
  constructor(
    private readonly widths: readonly number[],
    private readonly floors: number[]
  ) {
    this.carriers = floors.length / widths.length
    let lowestFloor = Infinity
    for (let first = 0; first < floors.length; first += widths.length) {
      let lowest = Infinity
      for (let pick = first; pick < first + widths.length; pick++) {
        if (floors[pick] < lowest) lowest = floors[pick]
        else floors[pick] = Infinity
      }
      if (lowest < lowestFloor) lowestFloor = lowest
    }
    this.lowestFloor = lowestFloor
  }

  /** Each subcarrier's lowest floor, which is the best plan at low power. */
  guess(): Plan {
    const picks: number[] = []
    for (let k = 0; k < this.carriers; k++) picks.push(this.bestOn(k, 0, null))
    return this.planOf(picks)
  }

  respond(level: number): Plan
  respond(level: number, restriction: Restriction): Plan | null
  respond(level: number, { fixed, banned, tally } = UNRESTRICTED): Plan | null {
    const fixedOn = new Map(fixed.map((pick) => [this.carrierOf(pick), pick]))
    const allows = (pick: number): boolean => {
      const only = fixedOn.get(this.carrierOf(pick))
      return only === undefined ? banned.size === 0 || !banned.has(this.kindOf(pick)) : pick === only
    }
    const filter = fixed.length + banned.size > 0 ? allows : null
    const picks: number[] = []
    for (let k = 0; k < this.carriers; k++) picks.push(this.bestOn(k, level, filter))
    if (picks.includes(-1) || (tally && !this.meetTally(picks, level, tally, allows))) return null
    return this.planOf(picks)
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

  /** The allowed pick with the largest surplus, else with the lowest floor; −1 where none is allowed. */
  private bestOn(k: number, level: number, allows: ((pick: number) => boolean) | null): number {
    const { widths, floors } = this
    let best = -1
    let most = -1
    for (let option = 0, pick = k * widths.length; option < widths.length; option++, pick++) {
      if ((best >= 0 && floors[pick] === Infinity) || (allows && !allows(pick))) continue
      const earned = widths[option] * surplus(floors[pick], level)
      if (earned < most) continue
      best = pick
      most = earned
    }
    return best
  }

  /** Brings the count into range by changing the subcarriers that lose least. False where too few can change. */
  private meetTally(picks: number[], level: number, tally: Tally, allows: (pick: number) => boolean): boolean {
    const count = picks.filter(tally.counts).length
    const needed = Math.max(tally.least - count, count - tally.most)
    if (needed <= 0) return true
    const wanted = count < tally.least
    const helps = (pick: number): boolean => tally.counts(pick) === wanted && allows(pick)
    const earned = (pick: number): number => this.widthOf(pick) * surplus(this.floors[pick], level)
    const changes: { pick: number; loss: number }[] = []
    picks.forEach((current, k) => {
      const pick = tally.counts(current) === wanted ? -1 : this.bestOn(k, level, helps)
      if (pick >= 0) changes.push({ pick, loss: earned(current) - earned(pick) })
    })
    changes.sort((a, b) => a.loss - b.loss)
    for (const { pick } of changes.slice(0, needed)) picks[this.carrierOf(pick)] = pick
    return changes.length >= needed
  }

  private planOf(picks: number[]): Plan {
    return { picks, floors: picks.map((pick) => this.floors[pick]), widths: picks.map((pick) => this.widthOf(pick)) }
  }

  private carrierOf(pick: number): number {
    return Math.floor(pick / this.widths.length)
  }

  private widthOf(pick: number): number {
    return this.widths[pick % this.widths.length]
  }
}
