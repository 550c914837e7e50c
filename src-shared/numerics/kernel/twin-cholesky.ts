// Two small positive definite systems at once, one in each lane. A block is order × order, and only its lower triangle
// is read. Each function solves for `count` right-hand sides, and returns false at a pivot that is not positive.
import { Vectors } from './arrays'
import { less } from './lanes'

/** Spoils the block. */
export function solveTwins(block: Vectors, order: i32, sides: Vectors, count: i32, solved: Vectors): bool {
  for (let i = 0; i < order; i++) {
    const row = block.from(i * order)
    for (let j = 0; j <= i; j++) {
      const above = block.from(j * order)
      let rest = row[j]
      for (let k = 0; k < j; k++) rest = less(rest, row[k], above[k])
      row[j] = j < i ? f64x2.div(rest, above[j]) : f64x2.sqrt(rest)
    }
  }
  // A bad pivot spoils every later one.
  if (!i64x2.all_true(f64x2.gt(block[order * order - 1], f64x2.splat(0)))) return false
  for (let i = 0; i < order; i++) {
    const row = block.from(i * order)
    for (let at = 0; at < count * order; at += order) {
      let rest = sides[at + i]
      for (let k = 0; k < i; k++) rest = less(rest, row[k], solved[at + k])
      solved[at + i] = f64x2.div(rest, row[i])
    }
  }
  for (let i = order - 1; i >= 0; i--) {
    for (let at = 0; at < count * order; at += order) {
      let rest = solved[at + i]
      for (let k = order - 1; k > i; k--) rest = less(rest, block[k * order + i], solved[at + k])
      solved[at + i] = f64x2.div(rest, block[i * order + i])
    }
  }
  return true
}

/** Written out for order 6, which is three cells. The arithmetic is the loops' own, and so are the bits. */
export function solveTwinsOfSix(block: Vectors, sides: Vectors, count: i32, solved: Vectors): bool {
  const l00 = f64x2.sqrt(block[0])
  const l10 = f64x2.div(block[6], l00)
  const l11 = f64x2.sqrt(less(block[7], l10, l10))
  const l20 = f64x2.div(block[12], l00)
  const l21 = f64x2.div(less(block[13], l20, l10), l11)
  const l22 = f64x2.sqrt(less(less(block[14], l20, l20), l21, l21))
  const l30 = f64x2.div(block[18], l00)
  const l31 = f64x2.div(less(block[19], l30, l10), l11)
  const l32 = f64x2.div(less(less(block[20], l30, l20), l31, l21), l22)
  const l33 = f64x2.sqrt(less(less(less(block[21], l30, l30), l31, l31), l32, l32))
  const l40 = f64x2.div(block[24], l00)
  const l41 = f64x2.div(less(block[25], l40, l10), l11)
  const l42 = f64x2.div(less(less(block[26], l40, l20), l41, l21), l22)
  const l43 = f64x2.div(less(less(less(block[27], l40, l30), l41, l31), l42, l32), l33)
  const l44 = f64x2.sqrt(less(less(less(less(block[28], l40, l40), l41, l41), l42, l42), l43, l43))
  const l50 = f64x2.div(block[30], l00)
  const l51 = f64x2.div(less(block[31], l50, l10), l11)
  const l52 = f64x2.div(less(less(block[32], l50, l20), l51, l21), l22)
  const l53 = f64x2.div(less(less(less(block[33], l50, l30), l51, l31), l52, l32), l33)
  const l54 = f64x2.div(less(less(less(less(block[34], l50, l40), l51, l41), l52, l42), l53, l43), l44)
  const l55 = f64x2.sqrt(less(less(less(less(less(block[35], l50, l50), l51, l51), l52, l52), l53, l53), l54, l54))
  if (!i64x2.all_true(f64x2.gt(l55, f64x2.splat(0)))) return false
  for (let side = 0; side < count; side++) {
    const b = sides.from(6 * side)
    const y = solved.from(6 * side)
    const y0 = f64x2.div(b[0], l00)
    const y1 = f64x2.div(less(b[1], l10, y0), l11)
    const y2 = f64x2.div(less(less(b[2], l20, y0), l21, y1), l22)
    const y3 = f64x2.div(less(less(less(b[3], l30, y0), l31, y1), l32, y2), l33)
    const y4 = f64x2.div(less(less(less(less(b[4], l40, y0), l41, y1), l42, y2), l43, y3), l44)
    const y5 = f64x2.div(less(less(less(less(less(b[5], l50, y0), l51, y1), l52, y2), l53, y3), l54, y4), l55)
    y[0] = y0
    y[1] = y1
    y[2] = y2
    y[3] = y3
    y[4] = y4
    y[5] = y5
  }
  for (let side = 0; side < count; side++) {
    const x = solved.from(6 * side)
    const x5 = f64x2.div(x[5], l55)
    const x4 = f64x2.div(less(x[4], l54, x5), l44)
    const x3 = f64x2.div(less(less(x[3], l53, x5), l43, x4), l33)
    const x2 = f64x2.div(less(less(less(x[2], l52, x5), l42, x4), l32, x3), l22)
    const x1 = f64x2.div(less(less(less(less(x[1], l51, x5), l41, x4), l31, x3), l21, x2), l11)
    const x0 = f64x2.div(less(less(less(less(less(x[0], l50, x5), l40, x4), l30, x3), l20, x2), l10, x1), l00)
    x[0] = x0
    x[1] = x1
    x[2] = x2
    x[3] = x3
    x[4] = x4
    x[5] = x5
  }
  return true
}
