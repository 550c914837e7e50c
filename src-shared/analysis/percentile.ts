import { student975, type Estimate } from '../numerics/statistics'

/** The values of all draws in a row, and how many each draw gave. */
export interface Pooled {
  values: Float64Array
  sizes: readonly number[]
}

/** The smallest value that at least this share of the values do not exceed. */
export function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.max(0, Math.ceil(share * sorted.length - 1e-9) - 1)] ?? NaN
}

/**
 * A quantile of the pooled values, in `mean`, with a 95% interval that assumes only that draws are independent.
 * It is the exact interval from order statistics, taken for as many independent values as the draws are worth.
 * An end is infinite where there are too few.
 */
export function quantileEstimate(pooled: Pooled, share: number): Estimate | null {
  const n = pooled.sizes.length
  if (n === 0) return null
  const sorted = pooled.values.toSorted()
  const mean = quantile(sorted, share)
  if (n === 1) return { n, mean, low: null, high: null }
  const size = effectiveSize(pooled, mean)
  const [below, above] = [share, 1 - share].map((chance) => lowerCriticalCount(size, chance))
  const rank = (count: number): number => Math.ceil((count * sorted.length) / size - 1e-9)
  return {
    n,
    mean,
    low: below > 0 ? sorted[rank(below) - 1] : -Infinity,
    high: above > 0 ? sorted[sorted.length - rank(above)] : Infinity
  }
}

/**
 * Kish's effective sample size for the share F of values up to `limit`: F(1 − F) over the variance of F between
 * draws. It lies between the number of draws, where the values of a draw move as one, and the number of values.
 */
function effectiveSize({ values, sizes }: Pooled, limit: number): number {
  const n = sizes.length
  if (values.length === n) return n
  let next = 0
  const counts = sizes.map((size) => values.subarray(next, (next += size)).filter((value) => value <= limit).length)
  const share = counts.reduce((sum, count) => sum + count) / values.length
  const squares = counts.reduce((sum, count, draw) => sum + (count - share * sizes[draw]) ** 2, 0)
  const variance = ((n / (n - 1)) * squares) / values.length ** 2
  // The variance is itself estimated, in effect from the draws that reach into the tail.
  const inTail = counts.filter((count, draw) => (share < 0.5 ? count > 0 : count < sizes[draw])).length
  const caution = (student975(values.length - 1) / student975(Math.max(1, inTail - 1))) ** 2
  const size = (caution * share * (1 - share)) / variance
  return Math.floor(Math.min(values.length, Math.max(n, size || 0)))
}

/** The largest r for which a binomial count is below r with a probability of at most 2.5%. */
function lowerCriticalCount(trials: number, chance: number): number {
  const reach = 10 + 10 * Math.sqrt(trials * chance * (1 - chance))
  const first = Math.max(0, Math.floor(trials * chance - reach))
  const last = Math.min(trials, Math.ceil(trials * chance + reach))
  const weights = [1]
  for (let count = first; count < last; count++) {
    weights.push((weights[count - first] * (trials - count) * chance) / ((count + 1) * (1 - chance)))
  }
  let room = 0.025 * weights.reduce((sum, weight) => sum + weight)
  return first + weights.findIndex((weight) => (room -= weight) < 0)
}
