import { assignmentWorkspace, type Assignment, type Side } from '../assignment'
import { smallest } from '../water-filling'
import type { PairingCandidates, PairingChannels, Uses } from './pairing-candidates'
import type { BranchConstraints } from './subproblem'
import { Valuation } from './valuation'

/** A relative change of the values past which old duals are of little use, and might swallow the values' digits. */
const LARGE_MOVE = 0.02
/** Nor are they of use once about this many subcarriers start or stop being relayed, since each takes a long search. */
const MANY_CHANGES = 4

/**
 * Maximises the Lagrangian of a pairing problem by one assignment. An entry is a pair's Lagrangian in its best mode, and
 * an unmatched subcarrier has that of its direct symbol. Subcarriers that no pair could improve stay out of the matrix.
 */
export class PairMatcher {
  /** [mode][subcarrier of either slot]: the lowest threshold of the pairs that it is in. */
  readonly pairMinima: number[]
  readonly lowestThreshold: number
  private readonly assignment: Assignment
  private readonly row: Float64Array
  /** By subcarrier of either slot: the value of its best direct symbol. */
  private readonly directValues: number[]
  /** By slot-2 subcarrier: its dual variable at the last solve. */
  private readonly duals: number[]
  /** The subcarriers in the matrix, from 0 in each slot. */
  private readonly rowCarriers: Int32Array
  private readonly columnCarriers: Int32Array
  private lastLevel = NaN
  private lastBonus = NaN
  private coldWork = 0

  constructor(
    private readonly channels: PairingChannels,
    private readonly candidates: PairingCandidates
  ) {
    const { carriers, weights, directThresholds } = channels
    this.assignment = assignmentWorkspace(carriers)
    const buffer = new ArrayBuffer(16 * carriers)
    this.row = new Float64Array(buffer, 0, carriers)
    this.rowCarriers = new Int32Array(buffer, 8 * carriers, carriers)
    this.columnCarriers = new Int32Array(buffer, 12 * carriers, carriers)
    this.directValues = directThresholds.slice(0, 2 * carriers)
    this.duals = directThresholds.slice(0, carriers)
    this.pairMinima = directThresholds.slice().fill(Infinity)
    for (let mode = 0; mode < weights.length; mode++) for (let k = 0; k < carriers; k++) this.readMinima(mode, k)
    this.lowestThreshold = Math.min(smallest(directThresholds), smallest(this.pairMinima))
  }

  /**
   * The best uses under a node's fixed and excluded candidates, or null where there are none. Its cardinality
   * constraint is relaxed: each candidate of that set gets `bonus` on top of its Lagrangian.
   */
  match(level: number, { fixed, excluded, cardinality }: BranchConstraints, bonus: number): Uses | null {
    const { assignment, candidates, channels } = this
    const { carriers, weights } = channels
    const ofPairs: Valuation[] = []
    const ofDirect: Valuation[] = []
    const set = cardinality?.set
    for (const weight of weights) {
      const bonusBelow = set && weight >= set.leastWeight ? set.level : 0
      ofPairs.push(new Valuation(level, weight, bonus, set?.pairs ? bonusBelow : 0))
      ofDirect.push(new Valuation(level, weight, bonus, set?.pairs ? 0 : bonusBelow))
    }

    const uses = this.chooseDirect(ofDirect, excluded)
    for (const candidate of fixed) {
      for (const subcarrier of [candidates.firstOf(candidate), candidates.lastOf(candidate)]) {
        uses[subcarrier] = candidate
        // No pair can improve on this, which keeps the subcarrier out of the matrix.
        this.directValues[subcarrier] = Infinity
      }
    }
    assignment.resize(
      this.listPairable(0, ofPairs, this.rowCarriers, assignment.rows),
      this.listPairable(carriers, ofPairs, this.columnCarriers, assignment.columns)
    )
    this.fillMatrix(ofPairs, excluded)
    if (!this.solve(level, bonus)) return null
    this.readPairs(uses, ofPairs, excluded)
    return uses.includes(-1) ? null : uses
  }

  private readMinima(mode: number, k: number): void {
    const { row, pairMinima } = this
    const first = 2 * row.length * mode
    this.channels.writePairThresholds(mode, k, row)
    let lowest = Infinity
    for (let l = 0, at = first + row.length; l < row.length; l++, at++) {
      const threshold = row[l]
      if (threshold < lowest) lowest = threshold
      if (threshold < pairMinima[at]) pairMinima[at] = threshold
    }
    pairMinima[first + k] = lowest
  }

  /** Each subcarrier's allowed direct symbol of the largest value, else of the lowest threshold; −1 where it has none. */
  private chooseDirect(valuations: readonly Valuation[], excluded: ReadonlySet<number>): Uses {
    const { candidates, directValues } = this
    const { directThresholds } = this.channels
    const uses = new Array<number>(directValues.length)
    for (let subcarrier = 0; subcarrier < uses.length; subcarrier++) {
      let best = -1
      let most = -Infinity
      let lowest = Infinity
      for (let mode = 0; mode < valuations.length; mode++) {
        const candidate = candidates.direct(mode, subcarrier)
        if (excluded.size > 0 && excluded.has(candidates.symmetryClassOf(candidate))) continue
        const threshold = directThresholds[mode * uses.length + subcarrier]
        const value = threshold < Infinity ? valuations[mode].of(threshold) : 0
        if (value < most || (value === most && threshold >= lowest)) continue
        best = candidate
        most = value
        lowest = threshold
      }
      uses[subcarrier] = best
      directValues[subcarrier] = most
    }
    return uses
  }

  /** Lists one slot's subcarriers whose best pair would beat their direct symbol and the other slot's weakest. */
  private listPairable(start: number, valuations: readonly Valuation[], list: Int32Array, side: Side): number {
    const { directValues, pairMinima } = this
    const carriers = list.length
    let weakest = Infinity
    for (let other = carriers - start, end = other + carriers; other < end; other++) {
      if (directValues[other] < weakest) weakest = directValues[other]
    }
    let count = 0
    for (let index = 0; index < carriers; index++) {
      const subcarrier = start + index
      let most = -Infinity
      for (let mode = 0; mode < valuations.length; mode++) {
        const valuation = valuations[mode]
        const value = valuation.of(pairMinima[2 * carriers * mode + subcarrier])
        // A weaker pair might escape a negative bonus.
        most = Math.max(most, valuation.bonus < 0 ? value - valuation.bonus : value)
      }
      if (!(most > directValues[subcarrier] + weakest)) continue
      side.unmatched[count] = directValues[subcarrier]
      list[count++] = index
    }
    return count
  }

  private fillMatrix(valuations: readonly Valuation[], excluded: ReadonlySet<number>): void {
    const { channels, row, rowCarriers, columnCarriers } = this
    const { values, rows, columns } = this.assignment
    const excludesPairs = excluded.size > 0 && [...excluded].some((candidate) => this.candidates.isPair(candidate))
    values.fill(-Infinity, 0, rows.count * columns.count)
    for (let index = 0; index < rows.count; index++) {
      for (let mode = 0; mode < valuations.length; mode++) {
        channels.writePairThresholds(mode, rowCarriers[index], row)
        if (excludesPairs) this.candidates.strikeOut(excluded, mode, rowCarriers[index], row)
        valuations[mode].raise(values, index * columns.count, row, columnCarriers, columns.count)
      }
    }
  }

  private solve(level: number, bonus: number): boolean {
    const { assignment, columnCarriers, duals } = this
    const { columns } = assignment
    // Near the lowest threshold, the values are of the order of this depth squared.
    const depth = 1 - this.lowestThreshold / level
    const largeMove = depth * Math.min(LARGE_MOVE, MANY_CHANGES / duals.length)
    const isWarm =
      Math.abs(level - this.lastLevel) <= largeMove * level && Math.abs(bonus - this.lastBonus) <= largeMove * depth
    for (let index = 0; index < columns.count; index++) columns.duals[index] = duals[columnCarriers[index]]
    // On a nearly flat channel a small change moves many pairs, and starting afresh is quicker.
    let isSolved = isWarm && assignment.solveWarm(this.coldWork)
    if (!isSolved) {
      isSolved = assignment.solve()
      this.coldWork = assignment.work + assignment.rows.count * columns.count
    }
    duals.fill(-Infinity)
    for (let index = 0; index < columns.count; index++) duals[columnCarriers[index]] = columns.duals[index]
    this.lastLevel = isSolved ? level : NaN
    this.lastBonus = bonus
    return isSolved
  }

  private readPairs(uses: Uses, valuations: readonly Valuation[], excluded: ReadonlySet<number>): void {
    const { candidates, rowCarriers, columnCarriers } = this
    const { count, partners } = this.assignment.rows
    for (let index = 0; index < count; index++) {
      if (partners[index] < 0) continue
      const k = rowCarriers[index]
      const l = columnCarriers[partners[index]]
      let best = candidates.pair(0, k, l)
      for (let mode = 0, most = -Infinity; valuations.length > 1 && mode < valuations.length; mode++) {
        const candidate = candidates.pair(mode, k, l)
        const value = valuations[mode].of(candidates.thresholdOf(candidate))
        if (value <= most || (excluded.size > 0 && excluded.has(candidates.symmetryClassOf(candidate)))) continue
        best = candidate
        most = value
      }
      uses[k] = uses[rowCarriers.length + l] = best
    }
  }
}
