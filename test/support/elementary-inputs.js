// Seeded arguments for the elementary functions, made with exact operations only.
import { Random } from '../../src-shared/numerics/random'

const bits = new DataView(new ArrayBuffer(8))

function fromWords(high, low) {
  bits.setInt32(0, high)
  bits.setInt32(4, low)
  return bits.getFloat64(0)
}

function highOf(x) {
  bits.setFloat64(0, x)
  return bits.getInt32(0)
}

const word = (random) => random.below(0x1_0000_0000)
const between = (random, low, high) => low + (high - low) * (random.uniform() + random.uniform() / 0x1_0000_0000)
const signed = (random, x) => (random.below(2) ? x : -x)
/** Spread evenly over the octaves from 2^low to 2^high. */
const octaves = (random, low, high) => fromWords(((1023 + low) << 20) + random.below((high - low) << 20), word(random))

const USUAL = {
  log: (random) => [octaves(random, -20, 20)],
  log10: (random) => [octaves(random, -20, 20)],
  log1p: (random) => [octaves(random, -10, 20)],
  exp: (random) => [between(random, -30, 30)],
  expm1: (random) => [between(random, -3, 10)],
  sin: (random) => [between(random, -7, 7)],
  cos: (random) => [between(random, -7, 7)],
  tan: (random) => [between(random, -7, 7)],
  atan2: (random) => [between(random, -3, 3), between(random, -3, 3)],
  pow: (random) => [octaves(random, -10, 10), between(random, -5, 5)],
  hypot: (random) => [between(random, -1000, 1000), between(random, -1000, 1000)]
}

/** Lists of arguments of the sizes that channels and solvers meet. */
export function* usualInputs(name, count) {
  const random = new Random(1)
  for (let index = 0; index < count; index++) yield USUAL[name](random)
}

/** Where the functions change from one formula to the next, give or take a power of two. */
const SEAMS = [
  1,
  Math.SQRT2,
  Math.SQRT2 - 1,
  1 - Math.SQRT1_2,
  Math.LN2,
  1.5 * Math.LN2,
  0.3,
  0.6744,
  0.78125,
  1.38,
  1.42
]

function near(random, x) {
  const high = highOf(x)
  const low = bits.getInt32(4)
  if (random.below(2)) return fromWords(high, low + random.below(5) - 2)
  return fromWords(high + random.below(9) - 4, [0, -1, word(random)][random.below(3)])
}

const atSeam = (random) =>
  near(random, SEAMS[random.below(SEAMS.length)] * fromWords((1020 + random.below(7)) << 20, 0))

const KINDS = [
  (random) => fromWords(word(random), word(random)),
  (random) => fromWords(random.below(0x200000), word(random)),
  (random) => signed(random, octaves(random, -60, 60)),
  (random) => signed(random, octaves(random, -3, 3)),
  (random) => between(random, -760, 760),
  (random) => random.below(81) - 40,
  (random) => signed(random, atSeam(random)),
  (random) => atSeam(random) - 1,
  (random) => signed(random, near(random, ((1 + random.below(200)) * Math.PI) / 4))
]

/** Lists of arguments from the whole range of doubles, and from around the seams. */
export function* anyInputs(name, count) {
  const random = new Random(2)
  const any = () => KINDS[random.below(KINDS.length)](random)
  for (let index = 0; index < count; index++) yield Array.from({ length: Math[name].length }, any)
}
