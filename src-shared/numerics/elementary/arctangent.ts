import { highWord, twoTo } from './double-bits'

const PI_LOW = 1.2246467991473532e-16

/** The angle of the point (x, y), from −π to π. */
export function atan2(y: number, x: number): number {
  const angle = upperAngle(Math.abs(y), x)
  return y < 0 || Object.is(y, -0) ? -angle : angle
}

function upperAngle(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN
  const isLeft = x < 0 || Object.is(x, -0)
  if (y === 0) return isLeft ? Math.PI : 0
  if (Math.abs(x) === Infinity) {
    if (y === Infinity) return ((isLeft ? 3 : 1) * Math.PI) / 4
    return isLeft ? Math.PI : 0
  }
  if (x === 0 || y === Infinity || (highWord(y) - highWord(Math.abs(x))) >> 20 > 60) return Math.PI / 2
  const angle = atan(Math.abs(y / x))
  return isLeft ? Math.PI - (angle - PI_LOW) : angle
}

/** atan x ≈ x − A[0] x³ − … − A[10] x²³ within ±7/16. */
const A = [
  0.3333333333333293, -0.19999999999876483, 0.14285714272503466, -0.11111110405462356, 0.09090887133436507,
  -0.0769187620504483, 0.06661073137387531, -0.058335701337905735, 0.049768779946159324, -0.036531572744216916,
  0.016285820115365782
]
/** The arctangents of ½, 1, 3/2 and ∞, as a rounded value and the rest. */
const KNOT_ANGLES = [0.4636476090008061, Math.PI / 4, 0.982793723247329, Math.PI / 2]
const KNOT_ANGLES_LOW = [2.2698777452961687e-17, PI_LOW / 4, 1.3903311031230998e-17, PI_LOW / 2]
const TINY = twoTo(-27)

/** For x ≥ 0 and the nearest knot c, atan x = atan c + atan((x − c) / (1 + c x)). */
function atan(x: number): number {
  if (x < TINY) return x
  if (x < 7 / 16) return x - shortfall(x)
  const knot = x < 11 / 16 ? 0 : x < 19 / 16 ? 1 : x < 39 / 16 ? 2 : 3
  const c = (knot + 1) / 2
  const rest = knot === 3 ? -1 / x : (x - c) / (1 + c * x)
  return KNOT_ANGLES[knot] - (shortfall(rest) - KNOT_ANGLES_LOW[knot] - rest)
}

/** x − atan x. */
function shortfall(x: number): number {
  const z = x * x
  const w = z * z
  const even = z * (A[0] + w * (A[2] + w * (A[4] + w * (A[6] + w * (A[8] + w * A[10])))))
  return x * (even + w * (A[1] + w * (A[3] + w * (A[5] + w * (A[7] + w * A[9])))))
}
