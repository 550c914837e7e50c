import { eliminateBlockOfSix, substituteInBlocksOfSix } from './blocks-of-six'
import { choleskyFactor, choleskySolve, choleskySolveTwo } from './cholesky'

/** Each pivot is raised by this share, which carries a factorisation past rounding errors. */
const PIVOT_REGULARISATION = 1e-13

export interface BorderedShape {
  blocks: number
  /** Unknowns in one block. */
  order: number
  /** Border rows that one block touches. */
  width: number
  /** Border rows in all. The first groups × groupSize of them fall into groups. */
  rows: number
  groups: number
  groupSize: number
}

/**
 * The linear system   B·x − Aᵀ·m = p,   A·x + D·m − E·t = q,   Eᵀ·m = r.
 * B is block diagonal and positive definite, D is diagonal and not negative, and E marks each row's group.
 * Block elimination onto the Schur complement takes time linear in their number.
 */
export class BorderedSystem {
  /** The lower triangles of B, [block][order][order]. */
  readonly blocks: Float64Array
  /** The entries of A, [block][width][order], and the row of each, [block][width]. */
  readonly border: Float64Array
  readonly rowOf: Int32Array
  readonly diagonal: Float64Array
  /** B⁻¹Aᵀ, laid out like `border`. */
  readonly solvedBorder: Float64Array
  /** S = D + A·B⁻¹·Aᵀ, then S⁻¹E by group with S⁻¹q after it, then Eᵀ·S⁻¹·E. */
  readonly schur: Float64Array
  private readonly solvedGroups: Float64Array
  private readonly groupSchur: Float64Array

  constructor(
    private readonly shape: BorderedShape,
    private readonly isUnrolled = shape.order === 6 && shape.width === 6
  ) {
    const { blocks, order, width, rows, groups } = shape
    this.blocks = new Float64Array(blocks * order * order)
    this.border = new Float64Array(blocks * width * order)
    this.rowOf = new Int32Array(blocks * width)
    this.diagonal = new Float64Array(rows)
    this.solvedBorder = new Float64Array(blocks * width * order)
    this.schur = new Float64Array(rows * rows)
    this.solvedGroups = new Float64Array((groups + 1) * rows)
    this.groupSchur = new Float64Array(groups * groups)
  }

  /** Overwrites p, q and r with x, m and t, and spoils B. Returns false where the system is singular. */
  solve(p: Float64Array, q: Float64Array, r: Float64Array): boolean {
    if (!this.eliminateBlocks(p, q) || !this.solveBorder(q, r)) return false
    if (this.isUnrolled) substituteInBlocksOfSix(this, p, q)
    else this.substitute(p, q)
    return true
  }

  private substitute(p: Float64Array, q: Float64Array): void {
    const { blocks, order, width } = this.shape
    const { solvedBorder, rowOf } = this
    for (let block = 0, column = 0; block < blocks; block++) {
      for (let a = 0; a < width; a++, column++) {
        const m = q[rowOf[column]]
        for (let i = 0; i < order; i++) p[block * order + i] += solvedBorder[column * order + i] * m
      }
    }
  }

  /** Forms S, and turns p into B⁻¹p and q into q − A·B⁻¹p. */
  private eliminateBlocks(p: Float64Array, q: Float64Array): boolean {
    const { order, width, rows } = this.shape
    const { blocks, border, solvedBorder, rowOf, schur } = this
    schur.fill(0)
    for (let row = 0; row < rows; row++) schur[row * rows + row] = this.diagonal[row]
    if (this.isUnrolled) {
      for (let block = 0; block < this.shape.blocks; block++) {
        if (!eliminateBlockOfSix(this, rows, block, 1 + PIVOT_REGULARISATION, p, q)) return false
      }
      return true
    }
    solvedBorder.set(border)
    for (let block = 0; block < this.shape.blocks; block++) {
      const at = block * order * order
      if (!factorRegularised(blocks, order, at)) return false
      choleskySolve(blocks, order, p, at, block * order)
      for (let a = block * width; a < (block + 1) * width; a++) {
        choleskySolve(blocks, order, solvedBorder, at, a * order)
        q[rowOf[a]] -= dot(border, a * order, p, block * order, order)
        for (let b = block * width; b <= a; b++) {
          const entry = Math.max(rowOf[a], rowOf[b]) * rows + Math.min(rowOf[a], rowOf[b])
          schur[entry] += dot(border, b * order, solvedBorder, a * order, order)
        }
      }
    }
    return true
  }

  /** Solves S·m − E·t = q and Eᵀ·m = r. */
  private solveBorder(q: Float64Array, r: Float64Array): boolean {
    const { rows, groups, groupSize } = this.shape
    const { schur, solvedGroups, groupSchur } = this
    solvedGroups.fill(0)
    for (let group = 0; group < groups; group++) {
      // S turns singular at an optimum. Adding a multiple of Eᵀ·m = r to the group's rows mends that.
      const first = group * groupSize
      let multiple = Infinity
      for (let i = first; i < first + groupSize; i++) multiple = Math.min(multiple, schur[i * rows + i])
      for (let i = first; i < first + groupSize; i++) {
        for (let j = first; j <= i; j++) schur[i * rows + j] += multiple
        q[i] += multiple * r[group]
        solvedGroups[group * rows + i] = 1
      }
    }
    if (!factorRegularised(schur, rows, 0)) return false
    const last = groups * rows
    for (let row = 0; row < rows; row++) solvedGroups[last + row] = q[row]
    for (let at = 0; at < last; at += 2 * rows) choleskySolveTwo(schur, rows, solvedGroups, at, at + rows)
    if (groups % 2 === 0) choleskySolve(schur, rows, solvedGroups, 0, last)
    for (let row = 0; row < rows; row++) q[row] = solvedGroups[last + row]
    for (let group = 0; group < groups; group++) {
      r[group] -= total(q, group * groupSize, groupSize)
      for (let other = 0; other <= group; other++) {
        groupSchur[group * groups + other] = total(solvedGroups, group * rows + other * groupSize, groupSize)
      }
    }
    if (!factorRegularised(groupSchur, groups, 0)) return false
    choleskySolve(groupSchur, groups, r)
    for (let group = 0; group < groups; group++) {
      for (let row = 0; row < rows; row++) q[row] += solvedGroups[group * rows + row] * r[group]
    }
    return true
  }
}

function factorRegularised(matrix: Float64Array, order: number, offset: number): boolean {
  for (let i = 0; i < order; i++) matrix[offset + i * order + i] *= 1 + PIVOT_REGULARISATION
  return choleskyFactor(matrix, order, offset)
}

function dot(a: Float64Array, aFrom: number, b: Float64Array, bFrom: number, length: number): number {
  let sum = 0
  for (let i = 0; i < length; i++) sum += a[aFrom + i] * b[bFrom + i]
  return sum
}

function total(values: Float64Array, from: number, length: number): number {
  let sum = 0
  for (let i = from; i < from + length; i++) sum += values[i]
  return sum
}
