// The bordered system's work on its blocks, written out for order and width 6: three cells. Local variables make it
// several times as fast as loops over so few entries. The arithmetic is the loops' own in the same order, and so are the bits.

/** The arrays of a `BorderedSystem`. */
export interface Blocks {
  blocks: Float64Array
  border: Float64Array
  rowOf: Int32Array
  solvedBorder: Float64Array
  schur: Float64Array
}

/** Eliminates one block, with its diagonal multiplied by `raise`. Returns false at a pivot that is not positive. */
export function eliminateBlockOfSix(
  { blocks, border, rowOf, solvedBorder, schur }: Blocks,
  rows: number,
  block: number,
  raise: number,
  p: Float64Array,
  q: Float64Array
): boolean {
  const first = 6 * block
  const at = 6 * first
  const l00 = Math.sqrt(blocks[at] * raise)
  const l10 = blocks[at + 6] / l00
  const l11 = Math.sqrt(blocks[at + 7] * raise - l10 * l10)
  const l20 = blocks[at + 12] / l00
  const l21 = (blocks[at + 13] - l20 * l10) / l11
  const l22 = Math.sqrt(blocks[at + 14] * raise - l20 * l20 - l21 * l21)
  const l30 = blocks[at + 18] / l00
  const l31 = (blocks[at + 19] - l30 * l10) / l11
  const l32 = (blocks[at + 20] - l30 * l20 - l31 * l21) / l22
  const l33 = Math.sqrt(blocks[at + 21] * raise - l30 * l30 - l31 * l31 - l32 * l32)
  const l40 = blocks[at + 24] / l00
  const l41 = (blocks[at + 25] - l40 * l10) / l11
  const l42 = (blocks[at + 26] - l40 * l20 - l41 * l21) / l22
  const l43 = (blocks[at + 27] - l40 * l30 - l41 * l31 - l42 * l32) / l33
  const l44 = Math.sqrt(blocks[at + 28] * raise - l40 * l40 - l41 * l41 - l42 * l42 - l43 * l43)
  const l50 = blocks[at + 30] / l00
  const l51 = (blocks[at + 31] - l50 * l10) / l11
  const l52 = (blocks[at + 32] - l50 * l20 - l51 * l21) / l22
  const l53 = (blocks[at + 33] - l50 * l30 - l51 * l31 - l52 * l32) / l33
  const l54 = (blocks[at + 34] - l50 * l40 - l51 * l41 - l52 * l42 - l53 * l43) / l44
  const l55 = Math.sqrt(blocks[at + 35] * raise - l50 * l50 - l51 * l51 - l52 * l52 - l53 * l53 - l54 * l54)
  // A bad pivot spoils every later one.
  if (!(l55 > 0)) return false

  // The right-hand sides are p, then the border's rows.
  for (let side = -1; side < 6; side++) {
    const b = side < 0 ? p : border
    const x = side < 0 ? p : solvedBorder
    const i = side < 0 ? first : at + 6 * side
    const y0 = b[i] / l00
    const y1 = (b[i + 1] - l10 * y0) / l11
    const y2 = (b[i + 2] - l20 * y0 - l21 * y1) / l22
    const y3 = (b[i + 3] - l30 * y0 - l31 * y1 - l32 * y2) / l33
    const y4 = (b[i + 4] - l40 * y0 - l41 * y1 - l42 * y2 - l43 * y3) / l44
    const y5 = (b[i + 5] - l50 * y0 - l51 * y1 - l52 * y2 - l53 * y3 - l54 * y4) / l55
    const x5 = (x[i + 5] = y5 / l55)
    const x4 = (x[i + 4] = (y4 - l54 * x5) / l44)
    const x3 = (x[i + 3] = (y3 - l53 * x5 - l43 * x4) / l33)
    const x2 = (x[i + 2] = (y2 - l52 * x5 - l42 * x4 - l32 * x3) / l22)
    const x1 = (x[i + 1] = (y1 - l51 * x5 - l41 * x4 - l31 * x3 - l21 * x2) / l11)
    x[i] = (y0 - l50 * x5 - l40 * x4 - l30 * x3 - l20 * x2 - l10 * x1) / l00
  }

  for (let a = first; a < first + 6; a++) {
    const row = rowOf[a]
    const i = 6 * a
    q[row] -=
      border[i] * p[first] +
      border[i + 1] * p[first + 1] +
      border[i + 2] * p[first + 2] +
      border[i + 3] * p[first + 3] +
      border[i + 4] * p[first + 4] +
      border[i + 5] * p[first + 5]
    const x0 = solvedBorder[i]
    const x1 = solvedBorder[i + 1]
    const x2 = solvedBorder[i + 2]
    const x3 = solvedBorder[i + 3]
    const x4 = solvedBorder[i + 4]
    const x5 = solvedBorder[i + 5]
    for (let b = first, j = at; b <= a; b++, j += 6) {
      const other = rowOf[b]
      schur[row > other ? row * rows + other : other * rows + row] +=
        border[j] * x0 +
        border[j + 1] * x1 +
        border[j + 2] * x2 +
        border[j + 3] * x3 +
        border[j + 4] * x4 +
        border[j + 5] * x5
    }
  }
  return true
}

/** Adds B⁻¹Aᵀ·m to x. */
export function substituteInBlocksOfSix({ rowOf, solvedBorder }: Blocks, x: Float64Array, m: Float64Array): void {
  for (let first = 0; first < rowOf.length; first += 6) {
    const m0 = m[rowOf[first]]
    const m1 = m[rowOf[first + 1]]
    const m2 = m[rowOf[first + 2]]
    const m3 = m[rowOf[first + 3]]
    const m4 = m[rowOf[first + 4]]
    const m5 = m[rowOf[first + 5]]
    for (let i = first, j = 6 * first; i < first + 6; i++, j++) {
      x[i] =
        x[i] +
        solvedBorder[j] * m0 +
        solvedBorder[j + 6] * m1 +
        solvedBorder[j + 12] * m2 +
        solvedBorder[j + 18] * m3 +
        solvedBorder[j + 24] * m4 +
        solvedBorder[j + 30] * m5
    }
  }
}
