/**
 * What is left of the Newton system once the subcarriers are eliminated:   S·m − E·t = q,   Eᵀ·m = r.
 * m has the steps of the users' and the budgets' multipliers, t those of the minimum rates, and E marks each user's cell.
 */
import { Doubles, Vectors } from '../../../numerics/kernel/arrays'
import { factorise, solveFactorised } from '../../../numerics/kernel/cholesky'
import { cells, hopsAt, users } from './program'

/** Each pivot is raised by this factor, which carries a factorisation past rounding errors. */
export const PIVOT_RAISE: f64 = 1 + 1e-13

/** S, in the layout of `factorise`. */
export let schur = Doubles.none()
export let stride = 0
/** S⁻¹E by cell and then S⁻¹q, two to a vector. */
let solved = Vectors.none()
/** Eᵀ·S⁻¹·E, and its right-hand side. */
let cellSchur = Doubles.none()
let cellSide = Vectors.none()

export function layOutBorder(): void {
  stride = hopsAt + 3
  schur = Doubles.zeros(hopsAt * stride)
  solved = Vectors.zeros((cells / 2 + 1) * hopsAt)
  cellSchur = Doubles.zeros(cells * (cells + 3))
  cellSide = Vectors.zeros(cells)
}

/** Entry i of a right-hand side is at 2i. */
function sideOf(index: i32): Doubles {
  return solved
    .from((index >> 1) * hopsAt)
    .lanes()
    .from(index & 1)
}

/** Overwrites q and r with m and t, and spoils S. Returns false where the system is singular. */
export function solveBorder(q: Doubles, r: Doubles): bool {
  const rows = hopsAt
  solved.lanes().clear(2 * (cells / 2 + 1) * rows)
  for (let cell = 0; cell < cells; cell++) {
    // S turns singular at an optimum. Adding a multiple of Eᵀ·m = r to the cell's rows mends that.
    const first = cell * users
    let multiple = Infinity
    for (let i = first; i < first + users; i++) multiple = min(multiple, schur[i * stride + i])
    for (let i = first; i < first + users; i++) {
      for (let j = first; j <= i; j++) schur[j * stride + i] += multiple
      q[i] += multiple * r[cell]
      sideOf(cell)[2 * i] = 1
    }
  }
  if (!factoriseRaised(schur, rows, stride)) return false
  const last = sideOf(cells)
  for (let row = 0; row < rows; row++) last[2 * row] = q[row]
  for (let twin = 0; twin <= cells / 2; twin++) solveFactorised(schur, rows, stride, solved.from(twin * rows))
  for (let cell = 0; cell < cells; cell++) {
    cellSide[cell] = f64x2.splat(r[cell] - totalOf(last, cell))
    for (let other = 0; other <= cell; other++) cellSchur[other * (cells + 3) + cell] = totalOf(sideOf(cell), other)
  }
  if (!factoriseRaised(cellSchur, cells, cells + 3)) return false
  solveFactorised(cellSchur, cells, cells + 3, cellSide)
  for (let row = 0; row < rows; row++) q[row] = last[2 * row]
  for (let cell = 0; cell < cells; cell++) {
    const side = sideOf(cell)
    r[cell] = f64x2.extract_lane(cellSide[cell], 0)
    for (let row = 0; row < rows; row++) q[row] += side[2 * row] * r[cell]
  }
  return true
}

function factoriseRaised(matrix: Doubles, order: i32, stride: i32): bool {
  for (let i = 0; i < order; i++) matrix[i * stride + i] *= PIVOT_RAISE
  return factorise(matrix, order, stride)
}

/** Over one cell's users. */
function totalOf(side: Doubles, cell: i32): f64 {
  let sum: f64 = 0
  for (let user = cell * users; user < (cell + 1) * users; user++) sum += side[2 * user]
  return sum
}
