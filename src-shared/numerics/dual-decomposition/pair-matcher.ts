import { smallest } from '../water-filling'
import type { Claim } from '../workspace'
import { pairMatrixOf, type PairMatrix } from './pair-matrix'
import type { PairingCandidates, PairingChannels, Uses } from './pairing-candidates'
import type { BranchConstraints } from './subproblem'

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
  readonly pairMinima: number[] = []
  readonly lowestThreshold: number
  /** By slot-2 subcarrier: its dual variable at the last solve. */
  private readonly duals: number[] = []
  private claimed: (PairMatrix & Claim) | undefined
  private lastLevel = NaN
  private lastBonus = NaN
  private coldWork = 0

  constructor(
    private readonly channels: PairingChannels,
    private readonly candidates: PairingCandidates
  ) {
    const { pairMinima } = this.matrix()
    for (let at = 0; at < pairMinima.length; at++) this.pairMinima.push(pairMinima[at])
    this.lowestThreshold = Math.min(smallest(channels.directThresholds), smallest(this.pairMinima))
  }

  /**
   * The best uses under a node's fixed and excluded candidates, or null where there are none. Its cardinality
   * constraint is relaxed: each candidate of that set gets `bonus` on top of its Lagrangian.
   */
  match(level: number, { fixed, excluded, cardinality }: BranchConstraints, bonus: number): Uses | null {
    const { candidates } = this
    const matrix = this.matrix()
    const set = cardinality?.set
    matrix.kernel.setLevels(level, bonus, set?.level ?? 0, set?.leastWeight ?? 0, set?.pairs ? 1 : 0)
    const uses = this.chooseDirect(matrix, excluded)
    for (const candidate of fixed) {
      for (const subcarrier of [candidates.firstOf(candidate), candidates.lastOf(candidate)]) {
        uses[subcarrier] = candidate
        // No pair can improve on this, which keeps the subcarrier out of the matrix.
        matrix.directValues[subcarrier] = Infinity
      }
    }
    const rows = matrix.kernel.listPairable()
    this.fill(matrix, rows, excluded)
    if (!this.solve(matrix, level, bonus)) return null
    this.readPairs(matrix, rows, uses, excluded)
    return uses.includes(-1) ? null : uses
  }

  /** The kernel's matrix, with this problem's thresholds in it. */
  private matrix(): PairMatrix {
    if (this.claimed?.isCurrent()) return this.claimed
    const { channels } = this
    const { carriers, weights } = channels
    const matrix = (this.claimed = pairMatrixOf(carriers, weights.length))
    matrix.weights.set(weights)
    matrix.directThresholds.set(channels.directThresholds)
    if (!matrix.hasTable && this.pairMinima.length > 0) {
      matrix.pairMinima.set(this.pairMinima)
      return matrix
    }
    matrix.pairMinima.fill(Infinity)
    for (let mode = 0; mode < weights.length; mode++) {
      for (let k = 0; k < carriers; k++) {
        channels.writePairThresholds(mode, k, matrix.row)
        matrix.kernel.takeRow(mode, k)
      }
    }
    return matrix
  }

  /** Each subcarrier's best allowed direct symbol; −1 where it has none. */
  private chooseDirect({ kernel, isDirectExcluded, directModes }: PairMatrix, excluded: ReadonlySet<number>): Uses {
    const { candidates } = this
    isDirectExcluded.fill(0)
    if (excluded.size > 0) {
      for (let at = 0, first = candidates.direct(0, 0); at < isDirectExcluded.length; at++)
        isDirectExcluded[at] = Number(excluded.has(candidates.symmetryClassOf(first + at)))
    }
    kernel.chooseDirect()
    const uses = new Array<number>(directModes.length)
    for (let subcarrier = 0; subcarrier < uses.length; subcarrier++)
      uses[subcarrier] = directModes[subcarrier] < 0 ? -1 : candidates.direct(directModes[subcarrier], subcarrier)
    return uses
  }

  private fill({ kernel, hasTable, row, rowCarriers }: PairMatrix, rows: number, excluded: ReadonlySet<number>): void {
    const { channels, candidates } = this
    const excludesPairs = excluded.size > 0 && [...excluded].some((candidate) => candidates.isPair(candidate))
    if (hasTable && !excludesPairs) return kernel.fillFromTable()
    for (let index = 0; index < rows; index++) {
      for (let mode = 0; mode < channels.weights.length; mode++) {
        channels.writePairThresholds(mode, rowCarriers[index], row)
        if (excludesPairs) candidates.strikeOut(excluded, mode, rowCarriers[index], row)
        kernel.fillRow(index, mode)
      }
    }
  }

  private solve({ kernel, duals }: PairMatrix, level: number, bonus: number): boolean {
    // Near the lowest threshold, the values are of the order of this depth squared.
    const depth = 1 - this.lowestThreshold / level
    const largeMove = depth * Math.min(LARGE_MOVE, MANY_CHANGES / duals.length)
    const isWarm =
      Math.abs(level - this.lastLevel) <= largeMove * level && Math.abs(bonus - this.lastBonus) <= largeMove * depth
    if (isWarm) duals.set(this.duals)
    // On a nearly flat channel a small change moves many pairs, and starting afresh is quicker.
    let isSolved = isWarm && kernel.solveWarm(this.coldWork) === 1
    if (!isSolved) {
      isSolved = kernel.solveCold() === 1
      this.coldWork = kernel.work()
    }
    if (isSolved) kernel.readSolution()
    for (let l = 0; l < duals.length; l++) this.duals[l] = duals[l]
    this.lastLevel = isSolved ? level : NaN
    this.lastBonus = bonus
    return isSolved
  }

  private readPairs(matrix: PairMatrix, rows: number, uses: Uses, excluded: ReadonlySet<number>): void {
    const { candidates } = this
    const { kernel, rowCarriers, partners, weights } = matrix
    for (let index = 0; index < rows; index++) {
      const k = rowCarriers[index]
      const l = partners[index]
      if (l < 0) continue
      let best = candidates.pair(0, k, l)
      for (let mode = 0, most = -Infinity; weights.length > 1 && mode < weights.length; mode++) {
        const candidate = candidates.pair(mode, k, l)
        const value = kernel.pairValue(mode, candidates.thresholdOf(candidate))
        if (value <= most || (excluded.size > 0 && excluded.has(candidates.symmetryClassOf(candidate)))) continue
        best = candidate
        most = value
      }
      uses[k] = uses[partners.length + l] = best
    }
  }
}
