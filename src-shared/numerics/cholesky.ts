// Dense symmetric positive definite systems. A matrix is order × order, row by row, and only its lower triangle is used.

/** Overwrites A with L, where A = L·Lᵀ. Returns false at a pivot that is not positive, leaving A spoilt. */
export function choleskyFactor(matrix: Float64Array, order: number): boolean {
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * order + j]
      for (let k = 0; k < j; k++) rest -= matrix[i * order + k] * matrix[j * order + k]
      if (j === i && !(rest > 0)) return false
      matrix[i * order + j] = j < i ? rest / matrix[j * order + j] : Math.sqrt(rest)
    }
  }
  return true
}

/** Overwrites b with the x that solves L·Lᵀ·x = b. */
export function choleskySolve(factor: Float64Array, order: number, vector: Float64Array): void {
  for (let i = 0; i < order; i++) {
    let rest = vector[i]
    for (let k = 0; k < i; k++) rest -= factor[i * order + k] * vector[k]
    vector[i] = rest / factor[i * order + i]
  }
  for (let i = order - 1; i >= 0; i--) {
    const solved = (vector[i] /= factor[i * order + i])
    for (let k = 0; k < i; k++) vector[k] -= factor[i * order + k] * solved
  }
}
