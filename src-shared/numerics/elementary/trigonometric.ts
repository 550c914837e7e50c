import { fromHighWord, highWord, twoTo } from './double-bits'

const TINY = twoTo(-27)
/** Smaller angles need no reduction. */
const QUARTER_PI = fromHighWord(0x3fe921fc)

export function sin(x: number): number {
  const size = Math.abs(x)
  if (size < TINY) return x
  if (size < QUARTER_PI) {
    const z = x * x
    return x + z * x * (S1 + z * sineSeries(z))
  }
  const value = sineInQuadrant(reduce(size))
  return x < 0 ? -value : value
}

export function cos(x: number): number {
  const size = Math.abs(x)
  return size < QUARTER_PI ? cosineNearZero(size, 0) : sineInQuadrant(reduce(size) + 1)
}

export function tan(x: number): number {
  const size = Math.abs(x)
  if (size < TINY / 2) return x
  if (size < QUARTER_PI) return tangentNearZero(x, 0, 1)
  const quadrant = reduce(size)
  const value = tangentNearZero(remainder[0], remainder[1], quadrant & 1 ? -1 : 1)
  return x < 0 ? -value : value
}

/** sin x ≈ x + S1 x³ + x⁵ sineSeries(x²) within ±π/4. */
const S1 = -0.16666666666666632
const sineSeries = (z: number): number =>
  0.00833333333332249 +
  z * (-1.984126982985795e-4 + z * (2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10)))

/** cos x ≈ 1 − x² / 2 + x⁴ cosineSeries(x²) within ±π/4. */
function cosineSeries(z: number): number {
  const tail = -2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11)
  return 0.0416666666666666 + z * (-0.001388888888887411 + z * (2.480158728947673e-5 + z * tail))
}

/** sin(quadrant · π/2 + remainder). */
function sineInQuadrant(quadrant: number): number {
  const value = quadrant & 1 ? cosineNearZero(remainder[0], remainder[1]) : sineNearZero(remainder[0], remainder[1])
  return quadrant & 2 ? -value : value
}

function sineNearZero(x: number, low: number): number {
  if (Math.abs(x) < TINY) return x
  const z = x * x
  const cube = z * x
  return x - (z * (0.5 * low - cube * sineSeries(z)) - low - cube * S1)
}

function cosineNearZero(x: number, low: number): number {
  const z = x * x
  const high = highWord(x) & 0x7fffffff
  // A short number near x² / 2 comes off both 1 and x² / 2 with no rounding.
  const shift = high < 0x3fd33333 ? 0 : high > 0x3fe90000 ? 0.28125 : fromHighWord(high - 0x200000)
  return 1 - shift - (0.5 * z - shift - (z * (z * cosineSeries(z)) - x * low))
}

/** tan x ≈ x + T[0] x³ + … + T[12] x²⁷ within ±0.6744. */
const T = [
  0.3333333333333341, 0.13333333333320124, 0.05396825397622605, 0.021869488294859542, 0.0088632398235993,
  0.0035920791075913124, 0.0014562094543252903, 5.880412408202641e-4, 2.464631348184699e-4, 7.817944429395571e-5,
  7.140724913826082e-5, -1.8558637485527546e-5, 2.590730518636337e-5
]
const TANGENT_SERIES_END = fromHighWord(0x3fe59428)
const QUARTER_PI_LOW = 3.061616997868383e-17

/** The tangent of angle + angleLow where `sense` is 1, and minus its reciprocal where it is −1. */
function tangentNearZero(angle: number, angleLow: number, sense: 1 | -1): number {
  const sign = Math.sign(angle)
  const isMirrored = Math.abs(angle) >= TANGENT_SERIES_END
  const x = isMirrored ? Math.PI / 4 - sign * angle + (QUARTER_PI_LOW - sign * angleLow) : angle
  const low = isMirrored ? 0 : angleLow
  const z = x * x
  const w = z * z
  const odd = T[1] + w * (T[3] + w * (T[5] + w * (T[7] + w * (T[9] + w * T[11]))))
  const even = z * (T[2] + w * (T[4] + w * (T[6] + w * (T[8] + w * (T[10] + w * T[12])))))
  const rest = low + z * (z * x * (odd + even) + low) + T[0] * (z * x)
  const tangent = x + rest
  if (isMirrored) return sign * (sense - 2 * (x - ((tangent * tangent) / (tangent + sense) - rest)))
  if (sense === 1) return tangent
  // One Newton step on the reciprocal, from short numbers whose product is exact.
  const reciprocal = -1 / tangent
  const shortTangent = fromHighWord(highWord(tangent))
  const short = fromHighWord(highWord(reciprocal))
  return short + reciprocal * (1 + short * shortTangent + short * (rest - (shortTangent - x)))
}

/** π/2 in pieces of 33 bits, whose products with a quadrant are exact, and what is left of it after each. */
const HALF_PI_PIECES = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21]
const HALF_PI_RESTS = [6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32]
/** The next piece is needed where more bits than this have cancelled. */
const BITS_TO_SPARE = [16, 49]
const HUGE_ANGLE = fromHighWord(0x413921fc)

/** What the last reduction left, as a rounded value and the rest. */
const remainder = new Float64Array(2)

/** Writes x > 0 as quadrant · π/2 + remainder, the remainder within ±π/4 (Cody and Waite). Gives the quadrant. */
function reduce(x: number): number {
  if (!(x < HUGE_ANGLE)) return reduceHuge(x)
  const high = highWord(x)
  const quadrant = (x * (2 / Math.PI) + 0.5) | 0
  let head = x - quadrant * HALF_PI_PIECES[0]
  let tail = quadrant * HALF_PI_RESTS[0]
  if (quadrant >= 32 || high === highWord(quadrant * (Math.PI / 2))) {
    for (let piece = 1; piece < 3; piece++) {
      const cancelled = (high >> 20) - ((highWord(head - tail) >> 20) & 0x7ff)
      if (cancelled <= BITS_TO_SPARE[piece - 1]) break
      const step = quadrant * HALF_PI_PIECES[piece]
      const next = head - step
      tail = quadrant * HALF_PI_RESTS[piece] - (head - next - step)
      head = next
    }
  }
  remainder[0] = head - tail
  remainder[1] = head - remainder[0] - tail
  return quadrant
}

/** Binary places of π/2 that leave the largest double's remainder accurate. */
const PLACES = 1280n
let longHalfPi: bigint | undefined

function arccotangent(n: bigint): bigint {
  let sum = 0n
  for (let odd = 1n, term = (1n << PLACES) / n; term !== 0n; odd += 2n, term /= -n * n) sum += term / odd
  return sum
}

/** The same in whole numbers, with π from Machin's formula. */
function reduceHuge(x: number): number {
  if (!Number.isFinite(x)) {
    remainder.fill(NaN)
    return 0
  }
  longHalfPi ??= 8n * arccotangent(5n) - 2n * arccotangent(239n)
  const whole = Math.floor(x)
  const angle = (BigInt(whole) << PLACES) + (BigInt((x - whole) * twoTo(52)) << (PLACES - 52n))
  const quadrant = (angle + longHalfPi / 2n) / longHalfPi
  const left = (angle - quadrant * longHalfPi) >> (PLACES - 200n)
  remainder[0] = Number(left) * twoTo(-200)
  remainder[1] = Number(left - BigInt(Number(left))) * twoTo(-200)
  return Number(quadrant & 3n)
}
