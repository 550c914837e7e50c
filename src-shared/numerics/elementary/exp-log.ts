// Rare cases have functions of their own, so that V8 inlines the common one into a solver's loop.
// The kernels compile this file too, so it keeps to what AssemblyScript reads: functions, and `Integer` for whole numbers.
import { fromHighWord, highWord, towardsZero, twoTo, type Integer } from './double-bits'

export const SMALLEST_NORMAL = twoTo(-1022)

/** ln 2 in two parts. The first is short, so its product with an exponent is exact. */
export const LN2_HIGH = 0.6931471803691238
export const LN2_LOW = 1.9082149292705877e-10
const LOG10_2_HIGH = 0.30102999566361177
const LOG10_2_LOW = 3.694239077158931e-13

/** ln((1 + s) / (1 − s)) ≈ 2s + s (L1 s² + … + L7 s¹⁴). */
export const L1 = 0.6666666666666735
export const L2 = 0.3999999999940942
export const L3 = 0.2857142874366239
export const L4 = 0.22222198432149784
export const L5 = 0.1818357216161805
export const L6 = 0.15313837699209373
export const L7 = 0.14798198605116586

/** With x = 2^k (1 + f) and 1 + f between √½ and √2, ln x = k ln 2 + ln((1 + s) / (1 − s)) at s = f / (2 + f). */
export function log(x: number): number {
  const high = highWord(x)
  if (high < 0x100000 || high >= 0x7ff00000) return logOfAbnormal(x)
  const k = (high - 0x3fe6a09c) >> 20
  return logOfReduced(k, x * twoTo(-k) - 1, high & 0xfffff)
}

function logOfReduced(k: Integer, f: number, fraction: Integer): number {
  if (((fraction + 2) & 0xfffff) < 3) return k * LN2_HIGH - (f * f * (0.5 - (1 / 3) * f) - k * LN2_LOW - f)
  const s = f / (2 + f)
  const z = s * s
  const w = z * z
  const series = z * (L1 + w * (L3 + w * (L5 + w * L7))) + w * (L2 + w * (L4 + w * L6))
  if (fraction < 0x6147a || fraction > 0x6b851) return k * LN2_HIGH - (s * (f - series) - k * LN2_LOW - f)
  const halfSquare = 0.5 * f * f
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + k * LN2_LOW) - f)
}

function logOfAbnormal(x: number): number {
  if (!(x > 0)) return x === 0 ? -Infinity : NaN
  if (x === Infinity) return x
  const scaled = x * twoTo(54)
  const high = highWord(scaled)
  const k = (high - 0x3fe6a09c) >> 20
  return logOfReduced(k - 54, scaled * twoTo(-k) - 1, high & 0xfffff)
}

const TWO_TO_53 = twoTo(53)
const LOG1P_TINY = twoTo(-29)
/** Between these, 1 + x lies between √½ and √2 and needs no reduction. */
const LOG1P_LOWER = -fromHighWord(0x3fd2bec5)
const LOG1P_UPPER = fromHighWord(0x3fda827a)

/** ln(1 + x), accurate for small x too. */
export function log1p(x: number): number {
  let k = 0
  let f = x
  let correction: number = 0
  if (x < LOG1P_UPPER && x > LOG1P_LOWER) {
    if (Math.abs(x) < LOG1P_TINY) return x - x * x * 0.5
  } else {
    if (!(x > -1 && x < Infinity)) return logOfAbnormal(1 + x)
    const sum = x < TWO_TO_53 ? 1 + x : x
    const high = highWord(sum)
    k = (high - 0x3fe6a09e) >> 20
    f = sum * twoTo(-k) - 1
    // What rounding took from 1 + x, times the slope of ln there.
    correction = k * LN2_LOW + (x < TWO_TO_53 ? (sum < 2 ? x - (sum - 1) : 1 - (sum - x)) / sum : 0)
    if (((high + 3) & 0xfffff) < 4) return k * LN2_HIGH - (0.5 * f * f * (1 - (2 / 3) * f) - correction - f)
  }
  const halfSquare = 0.5 * f * f
  const s = f / (2 + f)
  const z = s * s
  const series = z * (L1 + z * (L2 + z * (L3 + z * (L4 + z * (L5 + z * (L6 + z * L7))))))
  return k * LN2_HIGH - (halfSquare - (s * (halfSquare + series) + correction) - f)
}

export function log10(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOfAbnormal(x)
  const shift = x < SMALLEST_NORMAL ? 54 : 0
  const scaled = x * twoTo(shift)
  // Rounded towards 0, so that the two logarithms have one sign and nothing cancels.
  const k = (highWord(scaled) >> 20) - (x < 1 ? 1022 : 1023)
  return (k - shift) * LOG10_2_LOW + Math.LOG10E * log(scaled * twoTo(-k)) + (k - shift) * LOG10_2_HIGH
}

const OVERFLOWS_ABOVE = 709.782712893384
const UNDERFLOWS_BELOW = -745.1332191019411
export const HALF_LN2 = fromHighWord(0x3fd62e43)
export const EXP_TINY = twoTo(-28)

/** The k that leaves x − k ln 2 within ±½ ln 2. */
function doublings(x: number): Integer {
  return Math.abs(x) < HALF_LN2 ? 0 : towardsZero(Math.LOG2E * x + (x < 0 ? -0.5 : 0.5))
}

/** y 2^k for y near 1, where 2^k itself may be out of range. */
export function scaledFar(y: number, k: Integer): number {
  return y * twoTo(k >> 1) * twoTo(k - (k >> 1))
}

/** r (e^r + 1) / (e^r − 1) ≈ 2 + E1 r² + … + E5 r¹⁰. */
export const E1 = 0.16666666666666602
export const E2 = -0.0027777777777015593
export const E3 = 6.613756321437934e-5
export const E4 = -1.6533902205465252e-6
export const E5 = 4.1381367970572385e-8

/** With x = k ln 2 + r, e^x = 2^k e^r. */
export function exp(x: number): number {
  if (!(x >= UNDERFLOWS_BELOW && x <= OVERFLOWS_ABOVE)) return x < 0 ? 0 : x * Infinity
  if (Math.abs(x) < EXP_TINY) return 1 + x
  if (x === 1) return Math.E
  const k = doublings(x)
  const high = x - k * LN2_HIGH
  const low = k * LN2_LOW
  const r = high - low
  const z = r * r
  const c = r - z * (E1 + z * (E2 + z * (E3 + z * (E4 + z * E5))))
  const y = 1 - (low - (r * c) / (2 - c) - high)
  return k > -1022 && k < 1024 ? y * twoTo(k) : scaledFar(y, k)
}

/** (6 / r) ((e^r + 1) / (e^r − 1) − 2 / r) ≈ 1 + M1 z + … + M5 z⁵ at z = r² / 2. */
const M1 = -0.03333333333333313
const M2 = 0.0015873015872548146
const M3 = -7.93650757867488e-5
const M4 = 4.008217827329362e-6
const M5 = -2.0109921818362437e-7
const EXPM1_TINY = twoTo(-54)

/** e^x − 1, accurate for small x too. */
export function expm1(x: number): number {
  if (!(x > -40 && x <= OVERFLOWS_ABOVE)) return x < 0 ? -1 : x * Infinity
  if (Math.abs(x) < EXPM1_TINY) return x
  const k = doublings(x)
  const high = x - k * LN2_HIGH
  const low = k * LN2_LOW
  const r = high - low
  const half = 0.5 * r
  const z = r * half
  const series = 1 + z * (M1 + z * (M2 + z * (M3 + z * (M4 + z * M5))))
  const t = 3 - series * half
  const ratio = z * ((series - t) / (6 - r * t))
  if (k === 0) return r - (r * ratio - z)
  const lost = high - r - low
  return scaledLessOne(k, r, r * (ratio - lost) - lost - z)
}

/** 2^k (1 + r − excess) − 1, summed in the order that loses least for each k. */
function scaledLessOne(k: Integer, r: number, excess: number): number {
  if (k === -1) return 0.5 * (r - excess) - 0.5
  if (k === 1) return r < -0.25 ? -2 * (excess - (r + 0.5)) : 1 + 2 * (r - excess)
  if (k < 0 || k > 56) return scaledFar(1 - (excess - r), k) - 1
  return (k < 20 ? 1 - twoTo(-k) - (excess - r) : r - (excess + twoTo(-k)) + 1) * twoTo(k)
}
