// A dense positive definite system. Entry (i, j) with i ≥ j is at j·stride + i, so a column is contiguous. The stride is
// at least three more than the order, since the loops run past a column's end.
import { Doubles, Vectors } from './arrays'
import { less } from './lanes'

/** Overwrites A with L, where A = L·Lᵀ. Returns false at a pivot that is not positive. */
export function factorise(matrix: Doubles, order: i32, stride: i32): bool {
  for (let j = 0; j < order; j++) {
    const column = matrix.from(j * stride)
    for (let i = j; i < order; i += 4) {
      let upper = column.two(i)
      let lower = column.two(i + 2)
      for (let k = 0, left = matrix; k < j; k++, left = left.from(stride)) {
        upper = less(upper, left.two(i), left.twice(j))
        lower = less(lower, left.two(i + 2), left.twice(j))
      }
      column.setTwo(i, upper)
      column.setTwo(i + 2, lower)
    }
    if (!(column[j] > 0)) return false
    column[j] = sqrt(column[j])
    const pivot = column.twice(j)
    for (let i = j + 1; i < order; i += 2) column.setTwo(i, f64x2.div(column.two(i), pivot))
    column.from(order).fill(0, 3)
  }
  return true
}

/** Overwrites two right-hand sides, one in each lane, with their solutions. */
export function solveFactorised(factor: Doubles, order: i32, stride: i32, sides: Vectors): void {
  for (let j = 0; j < order; j++) {
    const column = factor.from(j * stride)
    const solved = f64x2.div(sides[j], column.twice(j))
    sides[j] = solved
    for (let i = j + 1; i < order; i++) sides[i] = less(sides[i], column.twice(i), solved)
  }
  for (let i = order - 1; i >= 0; i--) {
    const solved = f64x2.div(sides[i], factor.twice(i * stride + i))
    sides[i] = solved
    for (let k = 0, row = factor.from(i); k < i; k++, row = row.from(stride))
      sides[k] = less(sides[k], row.twice(0), solved)
  }
}
