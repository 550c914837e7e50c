import { log } from '../../../numerics/elementary'
import { highWord, twoTo } from '../../../numerics/elementary/double-bits'

const KNOT_BITS = 8
const KNOTS = 1 << KNOT_BITS
/** For each knot c between 1 and 2: 1/c, then ln c. */
const TABLE = new Float64Array(2 * KNOTS)
for (let knot = 0; knot < KNOTS; knot++) {
  const c = 1 + (knot + 0.5) / KNOTS
  TABLE.set([1 / c, log(c)], 2 * knot)
}

/** ln(1 + d) ≤ d − d²/2 + d³/3 for every d > −1. */
const seriesAbove = (d: number): number => d * (1 - d * (0.5 - d * (1 / 3)))

/**
 * At least ln(1 + x), but for rounding, and within 10⁻⁷ of it in relative terms, for a finite x ≥ 0. A bound needs no
 * more, and this takes no division.
 */
export function log1pAbove(x: number): number {
  if (x < 1 / KNOTS) return seriesAbove(x)
  const high = highWord(1 + x)
  const exponent = (high >> 20) - 1023
  const at = 2 * ((high >> (20 - KNOT_BITS)) & (KNOTS - 1))
  return exponent * Math.LN2 + TABLE[at + 1] + seriesAbove((1 + x) * twoTo(-exponent) * TABLE[at] - 1)
}
