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

/** Values one mode's channels at a water level. The fields start as NaN so that V8 holds them as doubles throughout. */
export class Valuation {
  private readonly level: number = NaN
  private readonly weight: number = NaN
  readonly bonus: number = NaN
  private readonly bonusBelow: number = NaN

  /** A channel whose threshold is below `bonusBelow` gets `bonus` on top of its Lagrangian. */
  constructor(level: number, weight: number, bonus: number, bonusBelow: number) {
    this.level = level
    this.weight = weight
    this.bonus = bonus
    this.bonusBelow = bonusBelow
  }

  /** −∞ for an infinite threshold. */
  of(threshold: number): number {
    const { level } = this
    if (threshold === Infinity) return -Infinity
    const lagrangian = threshold < level ? this.weight * lagrangianAt(threshold, level, 1 / level) : 0
    return threshold < this.bonusBelow ? lagrangian + this.bonus : lagrangian
  }

  /** Raises `values[start + j]` to the value of `thresholds[columns[j]]`, for each j below `count`. */
  raise(values: Float64Array, start: number, thresholds: Float64Array, columns: Int32Array, count: number): void {
    const { level, weight, bonus, bonusBelow } = this
    const inverseLevel = 1 / level
    for (let j = 0; j < count; j++) {
      const threshold = thresholds[columns[j]]
      if (threshold === Infinity) continue
      let value = threshold < level ? weight * lagrangianAt(threshold, level, inverseLevel) : 0
      if (threshold < bonusBelow) value += bonus
      if (value > values[start + j]) values[start + j] = value
    }
  }
}
