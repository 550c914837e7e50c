import { highWord, twoTo } from './double-bits'
import { LN2_HIGH, LN2_LOW, scaledFar, SMALLEST_NORMAL } from './exp-log'

/** √(x² + y²), with no overflow or underflow in the squares. */
export function hypot(x: number, y: number): number {
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity
  const larger = Math.max(Math.abs(x), Math.abs(y))
  if (larger === 0) return 0
  const ratio = Math.min(Math.abs(x), Math.abs(y)) / larger
  return Math.sqrt(1 + ratio * ratio) * larger
}

/** x^y = exp(y ln x), with the exponent carried to about 70 bits. */
export function pow(x: number, y: number): number {
  if (y === 2) return x * x
  if (!(x > 0 && x < Infinity && Math.abs(y) < HUGE_EXPONENT)) return powAtEdge(x, y)
  if (y === 0.5) return Math.sqrt(x)
  extendedLog(x)
  const high = y * logParts[0]
  return extendedExp(high, productError(y, logParts[0], high) + y * logParts[1])
}

/** From here on, the power of any x but ±1 is out of range. */
const HUGE_EXPONENT = twoTo(64)

/** Negative bases, zeros, infinities and NaN, as JavaScript defines them. */
function powAtEdge(x: number, y: number): number {
  if (y === 0) return 1
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN
  if (x < 0 || Object.is(x, -0)) {
    if (x < 0 && x > -Infinity && Math.floor(y) !== y) return NaN
    return Math.abs(y % 2) === 1 ? -pow(-x, y) : pow(-x, y)
  }
  if (x === 1) return Number.isFinite(y) ? 1 : NaN
  return x > 1 === y > 0 ? Infinity : 0
}

const SPLITTER = twoTo(27) + 1

/** a b − product exactly, where `product` is a b rounded (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a)
  const bHigh = SPLITTER * b - (SPLITTER * b - b)
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh)
}

/** The tables are worked out in whole numbers, with this many binary places. */
const PLACES = 120n
const fromFixed = (fixed: bigint): number => Number(fixed) * twoTo(-Number(PLACES))

/** ln(j / 128), from the series of artanh. */
function fixedLog(j: number): bigint {
  const [above, below] = [BigInt(j - 128), BigInt(j + 128)]
  let sum = 0n
  for (let n = 1n, term = ((2n * above) << PLACES) / below; term !== 0n; n += 2n) {
    sum += term / n
    term = (term * above * above) / (below * below)
  }
  return sum
}

/** ln(j / 128) for j / 128 from √½ to √2: at 2j its first 40 binary places, and at 2j + 1 the rest. */
const KNOT_LOGS = new Float64Array(2 * 182)
for (let j = 90; j < 182; j++) {
  const whole = fixedLog(j)
  const rest = BigInt.asUintN(Number(PLACES) - 40, whole)
  KNOT_LOGS.set([fromFixed(whole - rest), fromFixed(rest)], 2 * j)
}

/** 2^(j / 128): at 2j the nearest double, and at 2j + 1 the relative rest. */
const KNOT_POWERS = new Float64Array(2 * 128)
{
  const step = fixedLog(256) / 128n
  let ratio = 0n
  for (let n = 1n, term = 1n << PLACES; term !== 0n; term = ((term * step) >> PLACES) / n++) ratio += term
  for (let j = 0, whole = 1n << PLACES; j < 128; j++, whole = (whole * ratio) >> PLACES) {
    const nearest = fromFixed(whole)
    KNOT_POWERS.set([nearest, fromFixed(whole - BigInt(Number(whole))) / nearest], 2 * j)
  }
}

/** The last extended logarithm, as a rounded value and the rest. */
const logParts = new Float64Array(2)

/** With x = 2^k m and c the knot nearest to m, ln x = k ln 2 + ln c + 2 artanh((m − c) / (m + c)). */
function extendedLog(x: number): void {
  const shift = x < SMALLEST_NORMAL ? 54 : 0
  const scaled = x * twoTo(shift)
  const exponent = (highWord(scaled) - 0x3fe6a09e) >> 20
  const m = scaled * twoTo(-exponent)
  const j = (128 * m + 0.5) | 0
  const knot = j / 128

  const offset = m - knot
  const sum = 2 * knot + offset
  const sumLow = 2 * knot - sum + offset
  const s = offset / sum
  const back = s * sum
  const sLow = (offset - back - productError(s, sum, back) - s * sumLow) / sum
  const z = s * s
  const series = s * z * (2 / 3 + z * (2 / 5 + z * (2 / 7 + z * (2 / 9))))

  const k = exponent - shift
  const exact = k * LN2_HIGH + KNOT_LOGS[2 * j]
  const high = exact + 2 * s
  const low = exact - high + 2 * s + (k * LN2_LOW + KNOT_LOGS[2 * j + 1] + 2 * sLow + series)
  logParts[0] = high + low
  logParts[1] = high - logParts[0] + low
}

/** ln 2 / 128 in two parts. The first is short, so its product with a whole number of steps is exact. */
const STEP_HIGH = 0.005415212348111709
const STEP_LOW = 1.2864023111638344e-14

/** e^r ≈ 1 + r + C2 r² + … + C5 r⁵ within half a step. */
const C2 = 0.49999999999996786
const C3 = 0.16666666666665886
const C4 = 0.0416666808410674
const C5 = 0.008333335853059549

/** With high + low = n ln 2 / 128 + r, its exponential is 2^(n / 128) e^r (Tang). */
function extendedExp(high: number, low: number): number {
  if (Math.abs(high) > 1000) return high < 0 ? 0 : Infinity
  const n = Math.floor(128 * Math.LOG2E * high + 0.5) | 0
  const r = high - n * STEP_HIGH - n * STEP_LOW + low
  const z = r * r
  const knot = KNOT_POWERS[2 * (n & 127)]
  const growth = KNOT_POWERS[2 * (n & 127) + 1] + r + z * (C2 + r * C3) + z * z * (C4 + r * C5)
  // knot + knot · growth, rounded once.
  const gain = knot * growth
  const sum = knot + gain
  return scaledFar(sum + (knot - sum + gain + productError(knot, growth, gain)), n >> 7)
}
