// The Lagrangians of K² pairs are the hot loop of pairing, and their logarithms most of its time. They only rank the
// pairs: bounds and powers come from water-filling.ts. So a table serves, with an error of a few 10⁻¹⁶.
import { log } from '../elementary'
import { fromHighWord, highWord, twoTo } from '../elementary/exp-log'

const CELLS = 256
const HIGH_WORD_OF_ONE = 0x3ff00000

/** The inverse and the logarithm of the centre of each cell of [1, 2). */
const INVERSES = Float64Array.from(
  { length: CELLS },
  (_, cell) => 1 / fromHighWord(HIGH_WORD_OF_ONE + (cell << 12) + 0x800)
)
const LOGS = INVERSES.map((inverse) => -log(inverse))

/** Below this 1 − t/level, the series keeps digits that the logarithm would lose. */
const NEAR_THRESHOLD = 0.01

/** `channelLagrangian`, as s − 1 − ln s at s = t/level < 1. */
function lagrangianAt(threshold: number, level: number, inverseLevel: number): number {
  const y = (level - threshold) * inverseLevel
  if (y < NEAR_THRESHOLD)
    return y * y * (1 / 2 + y * (1 / 3 + y * (1 / 4 + y * (1 / 5 + y * (1 / 6 + y * (1 / 7 + y * 0.125))))))
  const s = threshold * inverseLevel
  const high = highWord(s)
  const exponent = (high - HIGH_WORD_OF_ONE) >> 20
  const cell = (high >> 12) & (CELLS - 1)
  const r = s * twoTo(-exponent) * INVERSES[cell] - 1
  const square = r * r
  return -y - (exponent * Math.LN2 + LOGS[cell]) - (r + square * (r * (1 / 3) - 0.5 + square * (r * 0.2 - 0.25)))
}

/** How the pairs of one mode are valued. */
export interface Valuation {
  level: number
  weight: number
  /** Added to the Lagrangian of each pair whose threshold is below `bonusBelow`. */
  bonus: number
  bonusBelow: number
}

export function pairValue(threshold: number, { level, weight, bonus, bonusBelow }: Valuation): number {
  if (threshold === Infinity) return -Infinity
  return (
    (threshold < level ? weight * lagrangianAt(threshold, level, 1 / level) : 0) + (threshold < bonusBelow ? bonus : 0)
  )
}

/** Raises `values[start + j]` to the `pairValue` of `thresholds[columns[j]]`, for each j below `count`. */
export function raiseToPairValues(
  values: Float64Array,
  start: number,
  thresholds: Float64Array,
  columns: Int32Array,
  count: number,
  { level, weight, bonus, bonusBelow }: Valuation
): void {
  const inverseLevel = 1 / level
  for (let j = 0; j < count; j++) {
    const threshold = thresholds[columns[j]]
    if (threshold === Infinity) continue
    let value = threshold < level ? weight * lagrangianAt(threshold, level, inverseLevel) : 0
    if (threshold < bonusBelow) value += bonus
    if (value > values[start + j]) values[start + j] = value
  }
}
