import { Assignment } from './assignment'
import { firstTwins, UNRESTRICTED, type Choices, type Plan, type Restriction, type Tally } from './choices'
import { PairTable } from './pair-table'
import { surplus } from './water-filling'

/** Pairing holds a few K × K matrices, and its time grows up to K³. */
export const MOST_PAIRED_CARRIERS = 2048

/** A relative change of level past which the assignment's prices are of little use. */
const LARGE_MOVE = 0.01

/** A slot-1 subcarrier with its slot-2 partner. A relayed pair has one power; a direct pair has one for each slot. */
export interface Pair {
  first: number
  second: number
  relayed: boolean
  power: number
  secondPower: number
}

/** What a restriction leaves open. */
interface Openings {
  /** By subcarrier, slot 1 and then slot 2: whether it may carry a direct symbol. */
  direct: boolean[]
  /** Null where every pair may be relayed, and every symbol may be direct. */
  relayed: ((first: number, second: number) => boolean) | null
}

/**
 * Each slot-1 subcarrier k is relayed on a slot-2 subcarrier l, or carries a direct symbol, as does each l
 * that is left. The pick of a pair is k·K + l; direct picks follow, K² + k in slot 1 and K² + K + l in slot 2.
 */
export class Pairing implements Choices {
  readonly lowestFloor: number
  private readonly carriers: number
  private readonly pairCount: number
  private readonly table: PairTable
  /** What each subcarrier's direct symbol earns at the last level. */
  private readonly earned: Float64Array
  private assignment: Assignment
  private lastLevel = 0
  private twins: { rows: number[]; columns: number[] } | undefined

  /** `pairFloors` is [k][l], infinite where relaying is of no use. `directFloors` serves both slots. */
  constructor(
    private readonly pairFloors: Float64Array,
    private readonly directFloors: readonly number[]
  ) {
    const carriers = directFloors.length
    this.table = new PairTable(pairFloors, carriers)
    this.earned = new Float64Array(carriers)
    this.carriers = carriers
    this.pairCount = carriers * carriers
    this.lowestFloor = Math.min(
      ...directFloors,
      this.table.rowLows.reduce((low, floor) => Math.min(low, floor))
    )
    this.assignment = new Assignment(carriers)
  }

  /** Pairs the subcarriers by rank, and relays a pair where that at least doubles its gain. */
  guess(): Plan {
    const { directFloors } = this
    const partners = pairByRank(this.table.rowLows, this.table.columnLows).map((l, k) =>
      2 * this.pairFloors[k * this.carriers + l] < Math.min(directFloors[k], directFloors[l]) ? l : -1
    )
    return this.planOf(partners)
  }

  /**
   * An entry of the assignment is what relaying earns over two direct symbols, or 0 for leaving both direct.
   * Under a tally, each counted row can go direct only by taking one of `most` spare columns. As many spare
   * rows take the columns left over, and are barred from `least` of the spare ones.
   */
  respond(level: number): Plan
  respond(level: number, restriction: Restriction): Plan | null
  respond(level: number, restriction = UNRESTRICTED): Plan | null {
    const { carriers, directFloors, earned, table } = this
    const { tally } = restriction
    const { direct, relayed } = this.openings(restriction)
    const counted = directFloors.map((_, k) => tally?.counts(this.pairCount + k) ?? false)
    const spares = Math.min(tally?.most ?? 0, counted.filter(Boolean).length)
    const least = tally?.least ?? 0
    if (least > spares) return null

    const size = carriers + spares
    const assignment = this.resized(size)
    if (Math.abs(level - this.lastLevel) > LARGE_MOVE * level) assignment.forget()
    this.lastLevel = level
    const { values } = assignment
    const unpaired = directFloors.map((_, l) => (direct[carriers + l] ? 0 : -Infinity))
    for (let k = 0; k < carriers; k++) earned[k] = surplus(directFloors[k], level)
    for (let k = 0; k < carriers; k++) {
      const rowUnpaired = direct[k] && !counted[k] ? 0 : -Infinity
      table.fillRow(k, level, earned, relayed ? -Infinity : rowUnpaired, values, k * size)
      for (let l = 0, at = k * size; relayed && l < carriers; l++, at++) {
        values[at] = Math.max(relayed(k, l) ? values[at] : -Infinity, rowUnpaired + unpaired[l])
      }
      if (spares > 0) values.fill(direct[k] && counted[k] ? 0 : -Infinity, k * size + carriers, (k + 1) * size)
    }
    for (let first = carriers * size; first < values.length; first += size) {
      values.set(unpaired, first)
      values.fill(-Infinity, first + carriers, first + carriers + least).fill(0, first + carriers + least, first + size)
    }
    if (!assignment.solve()) return null

    return this.planOf(
      directFloors.map((_, k) => {
        const l = assignment.columnOf[k]
        const isDirect =
          l >= carriers || (values[k * size + l] === 0 && direct[k] && !counted[k] && direct[carriers + l])
        return isDirect ? -1 : l
      })
    )
  }

  kindOf(pick: number): number {
    const { carriers, pairCount, pairFloors, directFloors } = this
    this.twins ??= {
      rows: firstTwins(carriers, carriers + 1, (k, l) =>
        l < carriers ? pairFloors[k * carriers + l] : directFloors[k]
      ),
      columns: firstTwins(carriers, carriers + 1, (l, k) =>
        k < carriers ? pairFloors[k * carriers + l] : directFloors[l]
      )
    }
    const { rows, columns } = this.twins
    if (pick < pairCount) return rows[Math.floor(pick / carriers)] * carriers + columns[pick % carriers]
    const place = pick - pairCount
    return pairCount + (place < carriers ? rows[place] : carriers + columns[place - carriers])
  }

  /** Banning one pair only brings in its neighbour, so whether a subcarrier is relayed at all comes first. */
  rankOf(pick: number): number {
    return pick < this.pairCount ? 0 : 1
  }

  /** Counts the direct symbols of slot 1 that get power. */
  tallyFor(_low: Plan, _high: Plan, level: number): Tally['counts'] {
    const { pairCount, carriers, directFloors } = this
    return (pick) => pick >= pairCount && pick < pairCount + carriers && directFloors[pick - pairCount] < level
  }

  /** One pair for each slot-1 subcarrier, in order. */
  pairs({ picks }: Plan, powers: readonly number[]): Pair[] {
    const { carriers, pairCount } = this
    const pairs: Pair[] = []
    for (let first = 0, index = 0; first < carriers; first++) {
      const relayed = picks[index] < pairCount
      const power = powers[index]
      if (!relayed) index++
      pairs.push({ first, second: picks[index] % carriers, relayed, power, secondPower: relayed ? 0 : powers[index] })
      index++
    }
    return pairs
  }

  /** `partners` holds each k's relayed l, or −1. A direct k is listed with a direct l: itself, where that is free. */
  private planOf(partners: readonly number[]): Plan {
    const { carriers, pairCount, pairFloors, directFloors } = this
    const isTaken = partners.map(() => false)
    for (const l of partners) if (l >= 0) isTaken[l] = true
    const picks: number[] = []
    let spare = 0
    partners.forEach((l, k) => {
      if (l >= 0) return void picks.push(k * carriers + l)
      if (isTaken[k]) while (isTaken[spare] || partners[spare] < 0) spare++
      picks.push(pairCount + k, pairCount + carriers + (isTaken[k] ? spare++ : k))
    })
    const floors = picks.map((pick) => (pick < pairCount ? pairFloors[pick] : directFloors[pick % carriers]))
    return { picks, floors, widths: picks.map(() => 1) }
  }

  private openings({ fixed, banned }: Restriction): Openings {
    const { carriers, pairCount } = this
    // The pick that each subcarrier of slot 1, then of slot 2, is tied to.
    const tiedTo = new Array<number>(2 * carriers).fill(-1)
    for (const pick of fixed) {
      if (pick >= pairCount) tiedTo[pick - pairCount] = pick
      else tiedTo[Math.floor(pick / carriers)] = tiedTo[carriers + (pick % carriers)] = pick
    }
    const isFree = (pick: number): boolean => banned.size === 0 || !banned.has(this.kindOf(pick))
    const direct = tiedTo.map((pick, place) => (pick < 0 ? isFree(pairCount + place) : pick >= pairCount))
    if (fixed.length + banned.size === 0) return { direct, relayed: null }
    const bansPairs = [...banned].some((kind) => kind < pairCount)
    const relayed = (k: number, l: number): boolean =>
      tiedTo[k] < 0 && tiedTo[carriers + l] < 0
        ? !bansPairs || isFree(k * carriers + l)
        : tiedTo[k] === k * carriers + l
    return { direct, relayed }
  }

  private resized(size: number): Assignment {
    const previous = this.assignment
    if (previous.size === size) return previous
    this.assignment = new Assignment(size)
    this.assignment.inherit(previous, this.carriers)
    return this.assignment
  }
}

/** Each entry of `first` gets the entry of `second` that has the same rank. */
export function pairByRank(first: ArrayLike<number>, second: ArrayLike<number>): number[] {
  const [rows, columns] = [first, second].map(risingOrder)
  const partners = rows.slice()
  rows.forEach((row, rank) => (partners[row] = columns[rank]))
  return partners
}

function risingOrder(keys: ArrayLike<number>): number[] {
  const order: number[] = []
  for (let index = 0; index < keys.length; index++) order.push(index)
  return order.sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0))
}
