// The Lagrangians of K² pairs are the hot loop of pairing, and their logarithms most of its time. They only rank the
// pairs: bounds and powers come from water-filling.ts. So a table serves, with an error of a few 10⁻¹⁶.
import { fromHighWord } from '../elementary/double-bits'
import { log } from '../elementary/exp-log'
import { Doubles } from './arrays'
import { held } from './lanes'

const CELLS = 256
/** For each cell of [1, 2), the inverse of its centre and then the centre's logarithm. */
const TABLE = changetype<Doubles>(memory.data(16 * CELLS, 16))
for (let cell = 0; cell < CELLS; cell++) {
  TABLE[2 * cell] = 1 / fromHighWord(0x3ff00000 + (cell << 12) + 0x800)
  TABLE[2 * cell + 1] = -log(TABLE[2 * cell])
}

/** Added to a small whole number, this puts it in the last bits. */
const TWO_TO_52: f64 = 4503599627370496
/** Below this 1 − t/level, the series keeps digits that the logarithm would lose. */
const NEAR_THRESHOLD = 0.01

/** y²/2 + y³/3 + … + y⁸/8. */
function seriesAt(y: v128): v128 {
  let sum = f64x2.splat(0.125)
  for (let power: f64 = 7; power >= 2; power--) sum = f64x2.add(f64x2.splat(1 / power), f64x2.mul(y, sum))
  return f64x2.mul(f64x2.mul(y, y), sum)
}

/** Values one mode's channels at a water level. */
export class Valuation {
  level: f64 = 0
  weight: f64 = 0
  /** A channel whose threshold is below `bonusBelow` gets `bonus` on top of its Lagrangian. */
  bonus: f64 = 0
  bonusBelow: f64 = 0

  /** Writes the values of `count` thresholds, and perhaps one more. An infinite threshold has the value −∞. */
  write(values: Doubles, thresholds: Doubles, count: i32): void {
    const level = f64x2.splat(this.level)
    const inverseLevel = f64x2.splat(1 / this.level)
    const weight = f64x2.splat(this.weight)
    const hasBonus = this.bonusBelow > 0
    const one = held(1)
    const infinity = held(Infinity)
    const twoTo52 = held(TWO_TO_52)
    const bias = held(TWO_TO_52 + 1023)
    const ln2 = held(Math.LN2)
    const half = held(0.5)
    const third = held(1 / 3)
    const quarter = held(0.25)
    const fifth = held(0.2)
    const near = held(NEAR_THRESHOLD)
    for (let at = 0; at < count; at += 2) {
      const threshold = thresholds.two(at)
      const isActive = f64x2.lt(threshold, level)
      // The bits of −∞ are twelve ones.
      let value = i64x2.shl(f64x2.eq(threshold, infinity), 52)
      if (v128.any_true(isActive)) {
        // `channelLagrangian`, as s − 1 − ln s at s = t/level = 1 − y. With s = 2^e·c·(1 + r), c is a cell's centre.
        const y = f64x2.mul(f64x2.sub(level, threshold), inverseLevel)
        const s = f64x2.mul(threshold, inverseLevel)
        const firstCell = TABLE.two((i32x4.extract_lane(s, 1) >> 11) & (2 * CELLS - 2))
        const secondCell = TABLE.two((i32x4.extract_lane(s, 3) >> 11) & (2 * CELLS - 2))
        const exponent = f64x2.sub(v128.or(i64x2.shr_u(s, 52), twoTo52), bias)
        const fraction = v128.or(v128.andnot(s, infinity), one)
        const r = f64x2.sub(f64x2.mul(fraction, i64x2.shuffle(firstCell, secondCell, 0, 2)), one)
        const logCentre = f64x2.add(f64x2.mul(exponent, ln2), i64x2.shuffle(firstCell, secondCell, 1, 3))
        const square = f64x2.mul(r, r)
        const low = f64x2.sub(f64x2.mul(r, third), half)
        const high = f64x2.sub(f64x2.mul(r, fifth), quarter)
        const logRest = f64x2.add(r, f64x2.mul(square, f64x2.add(low, f64x2.mul(square, high))))
        let lagrangian = f64x2.sub(f64x2.sub(f64x2.sub(f64x2.splat(0), y), logCentre), logRest)
        const isNear = v128.and(isActive, f64x2.lt(y, near))
        if (v128.any_true(isNear)) lagrangian = v128.bitselect(seriesAt(y), lagrangian, isNear)
        value = v128.or(value, v128.and(isActive, f64x2.mul(weight, lagrangian)))
      }
      if (hasBonus) {
        const isBelow = f64x2.lt(threshold, f64x2.splat(this.bonusBelow))
        value = f64x2.add(value, v128.and(isBelow, f64x2.splat(this.bonus)))
      }
      values.setTwo(at, value)
    }
  }
}
