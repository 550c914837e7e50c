// Dense symmetric positive definite systems. A matrix is order × order, row by row, starting at `offset`;
// only its lower triangle is read or written.

/** Overwrites A with L, where A = L·Lᵀ. Returns false at a pivot that is not positive, leaving A spoilt. */
export function choleskyFactor(matrix: Float64Array, order: number, offset = 0): boolean {
  for (let j = 0; j < order; j++) {
    const above = offset + j * order
    let square = matrix[above + j]
    for (let k = 0; k < j; k++) square -= matrix[above + k] * matrix[above + k]
    if (!(square > 0)) return false
    const pivot = (matrix[above + j] = Math.sqrt(square))
    const end = offset + order * order
    let row = above + order
    // Three rows at a time, whose sums do not wait for each other.
    for (; row + 2 * order < end; row += 3 * order) {
      const second = row + order
      const third = second + order
      let a = matrix[row + j]
      let b = matrix[second + j]
      let c = matrix[third + j]
      for (let k = 0; k < j; k++) {
        const entry = matrix[above + k]
        a -= matrix[row + k] * entry
        b -= matrix[second + k] * entry
        c -= matrix[third + k] * entry
      }
      matrix[row + j] = a / pivot
      matrix[second + j] = b / pivot
      matrix[third + j] = c / pivot
    }
    for (; row < end; row += order) {
      let rest = matrix[row + j]
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[above + k]
      matrix[row + j] = rest / pivot
    }
  }
  return true
}

/** Overwrites b, which starts at `vectorOffset`, with the x that solves L·Lᵀ·x = b. */
export function choleskySolve(
  factor: Float64Array,
  order: number,
  vector: Float64Array,
  offset = 0,
  vectorOffset = 0
): void {
  for (let i = 0; i < order; i++) {
    const row = offset + i * order
    let rest = vector[vectorOffset + i]
    for (let k = 0; k < i; k++) rest -= factor[row + k] * vector[vectorOffset + k]
    vector[vectorOffset + i] = rest / factor[row + i]
  }
  for (let i = order - 1; i >= 0; i--) {
    const row = offset + i * order
    const solved = (vector[vectorOffset + i] /= factor[row + i])
    for (let k = 0; k < i; k++) vector[vectorOffset + k] -= factor[row + k] * solved
  }
}

/** `choleskySolve` for two right-hand sides at once, with the same bits. The factor starts at 0. */
export function choleskySolveTwo(
  factor: Float64Array,
  order: number,
  vectors: Float64Array,
  one: number,
  two: number
): void {
  for (let i = 0, row = 0; i < order; i++, row += order) {
    let a = vectors[one + i]
    let b = vectors[two + i]
    for (let k = 0; k < i; k++) {
      const entry = factor[row + k]
      a -= entry * vectors[one + k]
      b -= entry * vectors[two + k]
    }
    vectors[one + i] = a / factor[row + i]
    vectors[two + i] = b / factor[row + i]
  }
  for (let i = order - 1, row = i * order; i >= 0; i--, row -= order) {
    const a = (vectors[one + i] /= factor[row + i])
    const b = (vectors[two + i] /= factor[row + i])
    for (let k = 0; k < i; k++) {
      const entry = factor[row + k]
      vectors[one + k] -= entry * a
      vectors[two + k] -= entry * b
    }
  }
}
