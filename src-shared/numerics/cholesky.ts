// Dense symmetric positive definite systems. A matrix is order × order, row by row, starting at `offset`;
// only its lower triangle is read or written.

/** Overwrites A with L, where A = L·Lᵀ. Returns false at a pivot that is not positive, leaving A spoilt. */
export function choleskyFactor(matrix: Float64Array, order: number, offset = 0): boolean {
  for (let i = 0; i < order; i++) {
    const row = offset + i * order
    for (let j = 0; j <= i; j++) {
      const above = offset + j * order
      let rest = matrix[row + j]
      for (let k = 0; k < j; k++) rest -= matrix[row + k] * matrix[above + k]
      if (j < i) matrix[row + j] = rest / matrix[above + j]
      else if (rest > 0) matrix[row + i] = Math.sqrt(rest)
      else return false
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
