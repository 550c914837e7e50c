import { describe, expect, it } from 'vitest'
import { quantileEstimate } from '../../../src-shared/analysis/percentile'
import { Random } from '../../../src-shared/numerics/random'

const singles = (values) => ({ values: Float64Array.from(values), sizes: values.map(() => 1) })
const ranks = (count) => Array.from({ length: count }, (_, index) => count - index)

describe('a percentile', () => {
  it('has the textbook interval from order statistics where each draw gives one value', () => {
    // The ranks are scipy.stats.binom.ppf(0.025, n, p) and binom.ppf(0.975, n, p) + 1.
    expect(quantileEstimate(singles(ranks(100)), 0.5)).toEqual({ n: 100, mean: 50, low: 40, high: 61 })
    expect(quantileEstimate(singles(ranks(1000)), 0.05)).toEqual({ n: 1000, mean: 50, low: 37, high: 65 })
  })

  it('leaves an end open where the draws are too few', () => {
    expect(quantileEstimate(singles(ranks(20)), 0.05)).toEqual({ n: 20, mean: 1, low: -Infinity, high: 4 })
    expect(quantileEstimate(singles(ranks(20)), 0.95)).toMatchObject({ low: 17, high: Infinity })
    expect(quantileEstimate(singles([3]), 0.05)).toEqual({ n: 1, mean: 3, low: null, high: null })
    expect(quantileEstimate(singles([]), 0.05)).toBeNull()
  })

  it('gains nothing from users who only repeat each other', () => {
    const repeated = {
      values: Float64Array.from(ranks(200).flatMap((rate) => [rate, rate, rate])),
      sizes: Array(200).fill(3)
    }
    expect(quantileEstimate(repeated, 0.05)).toEqual(quantileEstimate(singles(ranks(200)), 0.05))
  })

  it('is exactly 0 where most users get nothing', () => {
    const values = Float64Array.from(ranks(100).flatMap((rate) => [0, 0, 0, rate]))
    expect(quantileEstimate({ values, sizes: Array(100).fill(4) }, 0.05)).toMatchObject({ mean: 0, low: 0, high: 0 })
  })

  /** How often the interval holds the 5% point of normal values, of which those in one draw are correlated. */
  function coverage(correlation, treatAsIndependent) {
    const [draws, users, studies, truth] = [100, 8, 600, -1.6448536]
    const random = new Random(1)
    const sizes = treatAsIndependent ? Array(draws * users).fill(1) : Array(draws).fill(users)
    let held = 0
    for (let study = 0; study < studies; study++) {
      let shared = 0
      const values = Float64Array.from({ length: draws * users }, (_, index) => {
        if (index % users === 0) shared = random.normal()
        return Math.sqrt(correlation) * shared + Math.sqrt(1 - correlation) * random.normal()
      })
      const { low, high } = quantileEstimate({ values, sizes }, 0.05)
      if (low <= truth && truth <= high) held++
    }
    return held / studies
  }

  it.each([0, 0.5, 0.9])('covers the truth in about 95% of studies, with a correlation of %d within a draw', (rho) => {
    expect(Math.abs(coverage(rho, false) - 0.955)).toBeLessThan(0.025)
  })

  it('would cover far less often if the users were taken as independent', () => {
    expect(coverage(0.9, true)).toBeLessThan(0.75)
  })
})
