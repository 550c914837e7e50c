// The bits of a double. The kernels get `double-bits.kernel.ts` instead.

export type Integer = number

const double = new Float64Array([1])
const words = new Int32Array(double.buffer)
const HIGH = words[0] === 0 ? 1 : 0

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  double[0] = x
  return words[HIGH]
}

/** The double that has this high word, and zeros after it. */
export function fromHighWord(high: number): number {
  double[0] = 0
  words[HIGH] = high
  return double[0]
}

/** 2^k is at 1074 + k, from the smallest subnormal up to the largest power. */
const POWERS_OF_TWO = new Float64Array(2098)
for (let at = 0, power = Number.MIN_VALUE; at < POWERS_OF_TWO.length; at++, power *= 2) POWERS_OF_TWO[at] = power

export const twoTo = (k: number): number => POWERS_OF_TWO[1074 + k]

export const towardsZero = (x: number): Integer => x | 0
