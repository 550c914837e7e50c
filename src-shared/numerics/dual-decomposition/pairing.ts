import { Assignment } from '../assignment'
import { channelLagrangian } from '../water-filling'
import { PairTable } from './pair-table'
import {
  firstIdentical,
  UNCONSTRAINED,
  type BranchConstraints,
  type CandidateSet,
  type ChannelSelection,
  type DualSubproblem
} from './subproblem'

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

/** What a node's constraints allow. */
interface AllowedUses {
  /** By subcarrier, slot 1 and then slot 2: whether it may carry a direct symbol. */
  direct: boolean[]
  /** Null where every pair may be relayed, and every symbol may be direct. */
  relayed: ((first: number, second: number) => boolean) | null
}

/**
 * Each slot-1 subcarrier k is relayed on a slot-2 subcarrier l, or carries a direct symbol, as does each l that is left.
 * Maximising the Lagrangian is then a linear assignment problem: (P5) of Wang, Fang and Vandendorpe, "Power
 * Minimization for OFDM Transmission with Subcarrier-pair based Opportunistic DF Relaying", 2013.
 * The candidate for a pair is k·K + l; the direct ones follow, K² + k in slot 1 and K² + K + l in slot 2.
 */
export class PairingSubproblem implements DualSubproblem {
  readonly lowestThreshold: number
  private readonly carriers: number
  private readonly pairCount: number
  private readonly table: PairTable
  /** The Lagrangian of each subcarrier's direct symbol, at the last level. */
  private readonly directLagrangians: Float64Array
  private assignment: Assignment
  private lastLevel = 0
  private identical: { rows: number[]; columns: number[] } | undefined

  /** `pairThresholds` is [k][l], infinite where relaying is of no use. `directThresholds` serves both slots. */
  constructor(
    private readonly pairThresholds: Float64Array,
    private readonly directThresholds: readonly number[]
  ) {
    const carriers = directThresholds.length
    this.table = new PairTable(pairThresholds, carriers)
    this.directLagrangians = new Float64Array(carriers)
    this.carriers = carriers
    this.pairCount = carriers * carriers
    this.lowestThreshold = Math.min(
      ...directThresholds,
      this.table.rowMinima.reduce((low, threshold) => Math.min(low, threshold))
    )
    this.assignment = new Assignment(carriers)
  }

  /** Pairs the subcarriers by rank, and relays a pair where that at least doubles its gain. */
  initialSelection(): ChannelSelection {
    const { directThresholds } = this
    const partners = pairByRank(this.table.rowMinima, this.table.columnMinima).map((l, k) =>
      2 * this.pairThresholds[k * this.carriers + l] < Math.min(directThresholds[k], directThresholds[l]) ? l : -1
    )
    return this.selectionOf(partners)
  }

  /**
   * An entry of the assignment is what relaying adds to the Lagrangian of two direct symbols, or 0 for leaving both
   * direct. Under a cardinality constraint, a row of its set can go direct only by taking one of `max` dummy columns.
   * As many dummy rows take the columns left over, and are barred from `min` of the dummy ones.
   */
  maximiseLagrangian(level: number): ChannelSelection
  maximiseLagrangian(level: number, constraints: BranchConstraints): ChannelSelection | null
  maximiseLagrangian(level: number, constraints = UNCONSTRAINED): ChannelSelection | null {
    const { carriers, directThresholds, directLagrangians, table } = this
    const { cardinality } = constraints
    const { direct, relayed } = this.allowedUses(constraints)
    const counted = directThresholds.map((_, k) => cardinality?.includes(this.pairCount + k) ?? false)
    const dummies = Math.min(cardinality?.max ?? 0, counted.filter(Boolean).length)
    const leastDirect = cardinality?.min ?? 0
    if (leastDirect > dummies) return null

    const size = carriers + dummies
    const assignment = this.resized(size)
    if (Math.abs(level - this.lastLevel) > LARGE_MOVE * level) assignment.discardPrices()
    this.lastLevel = level
    const { values } = assignment
    const unpaired = directThresholds.map((_, l) => (direct[carriers + l] ? 0 : -Infinity))
    for (let k = 0; k < carriers; k++) directLagrangians[k] = channelLagrangian(directThresholds[k], level)
    for (let k = 0; k < carriers; k++) {
      const rowUnpaired = direct[k] && !counted[k] ? 0 : -Infinity
      table.fillRow(k, level, directLagrangians, relayed ? -Infinity : rowUnpaired, values, k * size)
      for (let l = 0, at = k * size; relayed && l < carriers; l++, at++) {
        values[at] = Math.max(relayed(k, l) ? values[at] : -Infinity, rowUnpaired + unpaired[l])
      }
      if (dummies > 0) values.fill(direct[k] && counted[k] ? 0 : -Infinity, k * size + carriers, (k + 1) * size)
    }
    for (let first = carriers * size; first < values.length; first += size) {
      values.set(unpaired, first)
      values
        .fill(-Infinity, first + carriers, first + carriers + leastDirect)
        .fill(0, first + carriers + leastDirect, first + size)
    }
    if (!assignment.solve()) return null

    return this.selectionOf(
      directThresholds.map((_, k) => {
        const l = assignment.columnOf[k]
        const isDirect =
          l >= carriers || (values[k * size + l] === 0 && direct[k] && !counted[k] && direct[carriers + l])
        return isDirect ? -1 : l
      })
    )
  }

  symmetryClassOf(candidate: number): number {
    const { carriers, pairCount, pairThresholds, directThresholds } = this
    this.identical ??= {
      rows: firstIdentical(carriers, carriers + 1, (k, l) =>
        l < carriers ? pairThresholds[k * carriers + l] : directThresholds[k]
      ),
      columns: firstIdentical(carriers, carriers + 1, (l, k) =>
        k < carriers ? pairThresholds[k * carriers + l] : directThresholds[l]
      )
    }
    const { rows, columns } = this.identical
    if (candidate < pairCount) return rows[Math.floor(candidate / carriers)] * carriers + columns[candidate % carriers]
    const place = candidate - pairCount
    return pairCount + (place < carriers ? rows[place] : carriers + columns[place - carriers])
  }

  /** Excluding one pair only brings in its neighbour, so whether a subcarrier is relayed at all comes first. */
  branchingPriority(candidate: number): number {
    return candidate < this.pairCount ? 0 : 1
  }

  /** The direct symbols of slot 1 that get power. */
  cardinalitySet(_below: ChannelSelection, _above: ChannelSelection, level: number): CandidateSet {
    const { pairCount, carriers, directThresholds } = this
    return (candidate) =>
      candidate >= pairCount && candidate < pairCount + carriers && directThresholds[candidate - pairCount] < level
  }

  /** One pair for each slot-1 subcarrier, in order. */
  pairs({ candidates }: ChannelSelection, powers: readonly number[]): Pair[] {
    const { carriers, pairCount } = this
    const pairs: Pair[] = []
    for (let first = 0, index = 0; first < carriers; first++) {
      const relayed = candidates[index] < pairCount
      const power = powers[index]
      if (!relayed) index++
      pairs.push({
        first,
        second: candidates[index] % carriers,
        relayed,
        power,
        secondPower: relayed ? 0 : powers[index]
      })
      index++
    }
    return pairs
  }

  /** `partners` holds each k's relayed l, or −1. A direct k is listed with a direct l: itself, where that is free. */
  private selectionOf(partners: readonly number[]): ChannelSelection {
    const { carriers, pairCount, pairThresholds, directThresholds } = this
    const isTaken = partners.map(() => false)
    for (const l of partners) if (l >= 0) isTaken[l] = true
    const candidates: number[] = []
    let spare = 0
    partners.forEach((l, k) => {
      if (l >= 0) return void candidates.push(k * carriers + l)
      if (isTaken[k]) while (isTaken[spare] || partners[spare] < 0) spare++
      candidates.push(pairCount + k, pairCount + carriers + (isTaken[k] ? spare++ : k))
    })
    const thresholds = candidates.map((candidate) =>
      candidate < pairCount ? pairThresholds[candidate] : directThresholds[candidate % carriers]
    )
    return { candidates, thresholds, weights: candidates.map(() => 1) }
  }

  private allowedUses({ fixed, excluded }: BranchConstraints): AllowedUses {
    const { carriers, pairCount } = this
    // The candidate that each subcarrier of slot 1, then of slot 2, is fixed to.
    const fixedTo = new Array<number>(2 * carriers).fill(-1)
    for (const candidate of fixed) {
      if (candidate >= pairCount) fixedTo[candidate - pairCount] = candidate
      else fixedTo[Math.floor(candidate / carriers)] = fixedTo[carriers + (candidate % carriers)] = candidate
    }
    const isFree = (candidate: number): boolean => excluded.size === 0 || !excluded.has(this.symmetryClassOf(candidate))
    const direct = fixedTo.map((candidate, place) =>
      candidate < 0 ? isFree(pairCount + place) : candidate >= pairCount
    )
    if (fixed.length + excluded.size === 0) return { direct, relayed: null }
    const excludesPairs = [...excluded].some((symmetryClass) => symmetryClass < pairCount)
    const relayed = (k: number, l: number): boolean =>
      fixedTo[k] < 0 && fixedTo[carriers + l] < 0
        ? !excludesPairs || isFree(k * carriers + l)
        : fixedTo[k] === k * carriers + l
    return { direct, relayed }
  }

  private resized(size: number): Assignment {
    const previous = this.assignment
    if (previous.size === size) return previous
    this.assignment = new Assignment(size)
    this.assignment.warmStartFrom(previous, this.carriers)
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
