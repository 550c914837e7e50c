import { superscript } from '../../format'

export interface Tick {
  value: number
  /** Empty for a minor tick. */
  label: string
}

/** Forgives rounding noise, in steps. */
const SLACK = 1e-6

const rounded = (value: number): number => Number(value.toPrecision(14))
const power = (exponent: number): number => Number(`1e${exponent}`)
const range = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index)

/** The least of 1, 2 or 5 times a power of ten that cuts the span into at most `count` parts. */
export function tidyStep(span: number, count: number, isInteger: boolean): number {
  const least = span / Math.max(1, count)
  const unit = power(Math.floor(Math.log10(least)))
  const step = rounded(([1, 2, 5].find((factor) => factor * unit >= least * (1 - SLACK)) ?? 10) * unit)
  return isInteger ? Math.max(1, step) : step
}

export function roundOutwards(min: number, max: number, step: number): [min: number, max: number] {
  return [rounded(Math.floor(min / step + SLACK) * step), rounded(Math.ceil(max / step - SLACK) * step)]
}

/** Whether an axis that reaches this size is labelled without powers of ten. */
const isPlain = (size: number): boolean => size >= 0.005 && size < 1e6

/** One notation serves the whole axis: 0.2, 0.4, 0.6 or 2×10⁻⁶, 4×10⁻⁶. A finer step is taken to get two ticks. */
export function linearTicks(min: number, max: number, step: number, isInteger: boolean): Tick[] {
  const indices = range(Math.ceil(min / step - SLACK), Math.floor(max / step + SLACK))
  const finer = tidyStep(step, 2.5, isInteger)
  if (indices.length < 2 && finer < step) return linearTicks(min, max, finer, isInteger)
  const size = Math.max(-min, max)
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + SLACK))
  const label = (value: number): string =>
    isPlain(size) ? value.toFixed(decimals).replace('-', '−') : scientific(value)
  return indices
    .map((index) => rounded(index * step) + 0)
    .map((value) => ({ value, label: value === 0 ? '0' : label(value) }))
}

function scientific(value: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e').map(Number)
  return `${value < 0 ? '−' : ''}${mantissa === 1 ? '' : `${mantissa}×`}10${superscript(exponent)}`
}

/** The nearest values outside the range that are 1, 2 or 5 times a power of ten; over many decades, only 1. */
export function roundOutwardsLog(min: number, max: number): [min: number, max: number] {
  const decades = range(Math.floor(Math.log10(min)), Math.ceil(Math.log10(max)))
  const stops = multiples(decades, max / min > 300 ? [1] : [1, 2, 5]).filter((stop) => stop > 0 && stop < Infinity)
  return [
    stops.findLast((stop) => stop <= min * (1 + SLACK)) ?? min,
    stops.find((stop) => stop >= max * (1 - SLACK)) ?? max
  ]
}

/** At most `count` labelled parts, with minor ticks between them where there is room. */
export function logTicks(min: number, max: number, count: number, isInteger: boolean): Tick[] {
  const span = Math.log10(max) - Math.log10(min)
  // Within a factor of five, even steps serve; they are closest at the top.
  if (span < 0.7)
    return linearTicks(
      min,
      max,
      tidyStep(max - min, (count * (1 - min / max)) / span / Math.LN10, isInteger),
      isInteger
    )
  const decades = range(Math.floor(Math.log10(min)), Math.ceil(Math.log10(max)))
  const isInside = (value: number): boolean => value >= min * (1 - SLACK) && value <= max * (1 + SLACK)
  const stride = Math.max(1, Math.min(Math.ceil(span / Math.max(1, count)), Math.floor(span / 2)))
  const labels = new Map(decades.filter((n) => n % stride === 0).map((n) => [power(n), `10${superscript(n)}`]))
  if (span <= 2.01 && (count >= span / 0.3 || [...labels.keys()].filter(isInside).length < 2)) {
    for (const value of multiples(decades, [1, 2, 5]))
      labels.set(value, isPlain(max) ? String(value) : scientific(value))
  }
  return multiples(
    stride > 2 ? decades.filter((n) => n % stride === 0) : decades,
    span <= count / 1.5 ? range(1, 9) : [1]
  )
    .concat([...labels.keys()])
    .filter((value, index, all) => isInside(value) && all.indexOf(value) === index)
    .filter((value) => !isInteger || Number.isInteger(value))
    .sort((a, b) => a - b)
    .map((value) => ({ value, label: labels.get(value) ?? '' }))
}

const multiples = (decades: number[], factors: number[]): number[] =>
  decades.flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
