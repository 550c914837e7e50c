// `exp` and `log` of two numbers at once, with the bits of `../elementary/exp-log.ts`, which takes the rare cases.
import {
  E1,
  E2,
  E3,
  E4,
  E5,
  exp,
  EXP_TINY,
  HALF_LN2,
  L1,
  L2,
  L3,
  L4,
  L5,
  L6,
  L7,
  LN2_HIGH,
  LN2_LOW,
  log
} from '../elementary/exp-log'
import { Vectors } from './arrays'
import { less, plus } from './lanes'

/** Loading a constant takes one instruction, and building it up to four. */
const enum Constant {
  one,
  two,
  half,
  third,
  ln2High,
  ln2Low,
  log2e,
  halfLn2,
  tiny,
  far,
  logSeries,
  expSeries = logSeries + 7
}
const CONSTANTS = changetype<Vectors>(memory.data(16 * (Constant.expSeries + 5), 16))
const VALUES: StaticArray<f64> = [
  1,
  2,
  0.5,
  1 / 3,
  LN2_HIGH,
  LN2_LOW,
  Math.LOG2E,
  HALF_LN2,
  EXP_TINY,
  700,
  L1,
  L2,
  L3,
  L4,
  L5,
  L6,
  L7,
  E1,
  E2,
  E3,
  E4,
  E5
]
for (let at = 0; at < VALUES.length; at++) CONSTANTS[at] = f64x2.splat(VALUES[at])

/** Replaces each entry by its exponential. */
export function exponentiate(values: Vectors, count: i32): void {
  const c = CONSTANTS
  const e = CONSTANTS.from(Constant.expSeries)
  for (let at = 0; at < count; at++) {
    const x = values[at]
    const size = f64x2.abs(x)
    const isUsual = v128.and(f64x2.ge(size, c[Constant.tiny]), f64x2.lt(size, c[Constant.far]))
    if (!i64x2.all_true(v128.and(isUsual, f64x2.ne(x, c[Constant.one])))) {
      values[at] = f64x2(exp(f64x2.extract_lane(x, 0)), exp(f64x2.extract_lane(x, 1)))
      continue
    }
    const signedHalf = v128.or(c[Constant.half], v128.xor(x, size))
    const k = v128.and(f64x2.trunc(plus(signedHalf, c[Constant.log2e], x)), f64x2.ge(size, c[Constant.halfLn2]))
    const high = less(x, k, c[Constant.ln2High])
    const low = f64x2.mul(k, c[Constant.ln2Low])
    const r = f64x2.sub(high, low)
    const z = f64x2.mul(r, r)
    const rest = less(r, z, plus(e[0], z, plus(e[1], z, plus(e[2], z, plus(e[3], z, e[4])))))
    const ratio = f64x2.div(f64x2.mul(r, rest), f64x2.sub(c[Constant.two], rest))
    const y = f64x2.sub(c[Constant.one], f64x2.sub(f64x2.sub(low, ratio), high))
    // Adding 1.5·2⁵² leaves k in the last bits, from where it joins y's exponent.
    values[at] = i64x2.add(y, i64x2.shl(f64x2.add(k, f64x2.splat(6755399441055744)), 52))
  }
}

/** Replaces each entry by its logarithm. */
export function takeLogarithms(values: Vectors, count: i32): void {
  const c = CONSTANTS
  const l = CONSTANTS.from(Constant.logSeries)
  for (let at = 0; at < count; at++) {
    const x = values[at]
    const firstHigh = i32x4.extract_lane(x, 1)
    const secondHigh = i32x4.extract_lane(x, 3)
    if (u32(firstHigh - 0x100000) >= 0x7fe00000 || u32(secondHigh - 0x100000) >= 0x7fe00000) {
      values[at] = f64x2(log(f64x2.extract_lane(x, 0)), log(f64x2.extract_lane(x, 1)))
      continue
    }
    // Both halves of a lane get its high word, so that comparing words masks whole lanes.
    const high = i32x4.shuffle(x, x, 1, 1, 3, 3)
    const doublings = i32x4.shr_s(i32x4.sub(high, i32x4.splat(0x3fe6a09c)), 20)
    const k = f64x2.convert_low_i32x4_s(i32x4.shuffle(doublings, doublings, 0, 2, 0, 2))
    const f = f64x2.sub(i64x2.sub(x, i64x2.shl(doublings, 52)), c[Constant.one])
    const fraction = i32x4.shr_u(i32x4.shl(high, 12), 12)
    const kLow = f64x2.mul(k, c[Constant.ln2Low])
    const s = f64x2.div(f, f64x2.add(c[Constant.two], f))
    const z = f64x2.mul(s, s)
    const w = f64x2.mul(z, z)
    const odd = f64x2.mul(z, plus(l[0], w, plus(l[2], w, plus(l[4], w, l[6]))))
    const series = plus(odd, w, plus(l[1], w, plus(l[3], w, l[5])))
    const halfSquare = f64x2.mul(f64x2.mul(c[Constant.half], f), f)
    let excess = v128.bitselect(
      f64x2.sub(halfSquare, plus(kLow, s, f64x2.add(halfSquare, series))),
      f64x2.sub(f64x2.mul(s, f64x2.sub(f, series)), kLow),
      v128.and(i32x4.gt_s(fraction, i32x4.splat(0x61479)), i32x4.lt_s(fraction, i32x4.splat(0x6b852)))
    )
    if (((firstHigh + 2) & 0xfffff) < 3 || ((secondHigh + 2) & 0xfffff) < 3) {
      const nearOne = f64x2.mul(f64x2.mul(f, f), less(c[Constant.half], c[Constant.third], f))
      const isNear = v128.or(i32x4.eq(fraction, i32x4.splat(0)), i32x4.gt_s(fraction, i32x4.splat(0xffffd)))
      excess = v128.bitselect(f64x2.sub(nearOne, kLow), excess, isNear)
    }
    values[at] = f64x2.sub(f64x2.mul(k, c[Constant.ln2High]), f64x2.sub(excess, f))
  }
}
