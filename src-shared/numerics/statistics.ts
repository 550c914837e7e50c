import { cos, pow, sin, tan } from './elementary'

/** A count, a mean and the sum of squared deviations from it. */
export interface Moments {
  n: number
  mean: number
  squares: number
}

/** A mean with its 95% interval. One draw gives no interval. */
export interface Estimate {
  n: number
  mean: number
  low: number | null
  high: number | null
}

export function sum(values: readonly number[]): number {
  let total = 0
  for (let index = 0; index < values.length; index++) total += values[index]
  return total
}

export const noMoments = (): Moments => ({ n: 0, mean: 0, squares: 0 })

/** Welford's update, in place. */
export function addValue(moments: Moments, value: number): void {
  const step = value - moments.mean
  moments.mean += step / ++moments.n
  moments.squares += step * (value - moments.mean)
}

export function mergeMoments(a: Moments, b: Moments): Moments {
  if (a.n === 0 || b.n === 0) return a.n === 0 ? b : a
  const n = a.n + b.n
  const step = b.mean - a.mean
  return { n, mean: a.mean + (step * b.n) / n, squares: a.squares + b.squares + (step * step * a.n * b.n) / n }
}

/** NaN marks a draw with no value, and is left out. */
export function momentsOf(values: ArrayLike<number>): Moments {
  const moments = noMoments()
  for (let index = 0; index < values.length; index++) if (!Number.isNaN(values[index])) addValue(moments, values[index])
  return moments
}

/** Student's interval: mean ± t·s/√n. */
export function estimateOf({ n, mean, squares }: Moments): Estimate | null {
  if (n === 0) return null
  if (n === 1) return { n, mean, low: null, high: null }
  const half = student975(n - 1) * Math.sqrt(squares / (n - 1) / n)
  return { n, mean, low: mean - half, high: mean + half }
}

export const meanOf = (values: ArrayLike<number>): Estimate | null => estimateOf(momentsOf(values))

/** Applies an increasing function to a mean and its interval. */
export function mapEstimate({ n, mean, low, high }: Estimate, map: (value: number) => number): Estimate {
  return { n, mean: map(mean), low: low === null ? null : map(low), high: high === null ? null : map(high) }
}

/** The mean of a − b over the draws that both cover. */
export function pairedDifference(a: ArrayLike<number>, b: ArrayLike<number>): Estimate | null {
  return meanOf(Float64Array.from(a, (value, draw) => value - b[draw]))
}

/**
 * mean(a)/mean(b) over the draws that both cover, or null where mean(b) is not positive.
 * By the delta method its error is that of the mean of (a − ratio·b)/mean(b).
 */
export function pairedRatio(a: ArrayLike<number>, b: ArrayLike<number>): Estimate | null {
  const base = momentsOf(Float64Array.from(a, (value, draw) => (Number.isNaN(value) ? NaN : b[draw]))).mean
  const difference = pairedDifference(a, b)
  if (!difference || !(base > 0)) return null
  const ratio = 1 + difference.mean / base
  const residuals = momentsOf(Float64Array.from(a, (value, draw) => (value - ratio * b[draw]) / base))
  return estimateOf({ ...residuals, mean: ratio })
}

const NORMAL_975 = 1.959963984540054

/** A share of n draws, with Wilson's interval, which stays sound at 0 and 1. */
export function shareOf(count: number, n: number): Estimate | null {
  if (n === 0) return null
  const mean = count / n
  const pull = (NORMAL_975 * NORMAL_975) / n
  const centre = (mean + pull / 2) / (1 + pull)
  const half = Math.sqrt(pull * (mean * (1 - mean) + pull / 4)) / (1 + pull)
  return { n, mean, low: count === 0 ? 0 : centre - half, high: count === n ? 1 : centre + half }
}

const quantiles = new Map<number, number>()

/** The 97.5% point of Student's t, to ten digits or more. */
export function student975(freedom: number): number {
  if (freedom > 300) {
    // Cornish–Fisher series in 1/ν.
    const z = NORMAL_975
    const terms = [
      (pow(z, 3) + z) / 4,
      (5 * pow(z, 5) + 16 * pow(z, 3) + 3 * z) / 96,
      (3 * pow(z, 7) + 19 * pow(z, 5) + 17 * pow(z, 3) - 15 * z) / 384
    ]
    return terms.reduce((sum, term, order) => sum + term / pow(freedom, order + 1), z)
  }
  let quantile = quantiles.get(freedom)
  if (quantile === undefined) {
    let [low, high] = [0, Math.PI / 2]
    for (let step = 0; step < 55; step++) {
      const angle = (low + high) / 2
      if (centralMass(angle, freedom) < 0.95) low = angle
      else high = angle
    }
    quantile = Math.sqrt(freedom) * tan(low)
    quantiles.set(freedom, quantile)
  }
  return quantile
}

/** P(|T| < √ν·tan θ), a finite sum for whole ν. */
function centralMass(angle: number, freedom: number): number {
  const cosine = cos(angle)
  const isOdd = freedom % 2 === 1
  let sum = 0
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term
    term *= (cosine * cosine * (power + 1)) / (power + 2)
  }
  return isOdd ? (2 / Math.PI) * (angle + sin(angle) * sum) : sin(angle) * sum
}
