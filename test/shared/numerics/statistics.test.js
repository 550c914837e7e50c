import { describe, expect, it } from 'vitest'
import { Random } from '../../../src-shared/numerics/random'
import { meanOf, mergeMoments, momentsOf, pairedDifference, pairedRatio } from '../../../src-shared/numerics/statistics'
import { shareOf, student975 } from '../../../src-shared/numerics/statistics'

const A = [12.1, 9.4, 15.8, 7.7, 11.3, 13.9, 8.2, 10.6]
const B = [10.9, 9.6, 13.1, 7.7, 9.8, 12.2, 8.0, 9.1]

const estimate = (n, ...numbers) => {
  const [mean, low, high] = numbers.map((value) => expect.closeTo(value, 10))
  return { n, mean, low, high }
}

describe('against SciPy', () => {
  it.each([
    [1, 12.706204736174694],
    [2, 4.302652729749462],
    [3, 3.1824463052837078],
    [4, 2.7764451051977934],
    [9, 2.262157162798205],
    [30, 2.0422724563012378],
    [99, 1.9842169515864174],
    [300, 1.9679030112610865],
    [301, 1.9678765312856952],
    [1000, 1.9623390808264083],
    [1e6, 1.959966356814107]
  ])('t.ppf(0.975, %d)', (freedom, quantile) => expect(student975(freedom)).toBeCloseTo(quantile, 9))

  it('ttest_1samp', () => expect(meanOf(A)).toEqual(estimate(8, 11.125, 8.801373129924897, 13.448626870075103)))

  it('ttest_rel', () => {
    expect(pairedDifference(A, B)).toEqual(estimate(8, 1.075, 0.24167062114371396, 1.9083293788562865))
  })

  it('the delta method, from the covariance matrix', () => {
    expect(pairedRatio(A, B)).toEqual(estimate(8, 1.1069651741293531, 1.037090859243764, 1.1768394890149423))
  })

  it.each([
    [0, 20, 0, 0.16112515805281935],
    [7, 20, 0.1811918241010821, 0.5671457233147637],
    [20, 20, 0.8388748419471808, 1],
    [1, 1000, 0.00017654637062607809, 0.0056425585979579355]
  ])('Wilson’s interval for %d of %d', (count, n, low, high) => {
    expect(shareOf(count, n)).toEqual(estimate(n, count / n, low, high))
  })
})

describe('estimates', () => {
  it('have no interval from one draw, and do not exist for none', () => {
    expect(meanOf([NaN, 3])).toEqual({ n: 1, mean: 3, low: null, high: null })
    expect([meanOf([NaN]), shareOf(0, 0), pairedRatio([1, 2], [0, 0])]).toEqual([null, null, null])
  })

  it('pair only the draws that both sides have', () => {
    const [a, b] = [
      [...A, NaN, 99],
      [...B, 99, NaN]
    ]
    expect(pairedDifference(a, b)).toEqual(pairedDifference(A, B))
    expect(pairedRatio(a, b)).toEqual(pairedRatio(A, B))
  })

  it('keep their spread beside a large mean, whole or merged', () => {
    const shifted = A.map((value) => value + 1e9)
    const merged = mergeMoments(momentsOf(shifted.slice(0, 3)), momentsOf(shifted.slice(3)))
    for (const { squares } of [momentsOf(shifted), merged]) expect(squares).toBeCloseTo(momentsOf(A).squares, 4)
  })

  it('cover the true ratio about 95 times in 100', () => {
    const random = new Random(7)
    const covered = Array.from({ length: 2000 }, () => {
      const b = Array.from({ length: 40 }, () => 10 + 2 * random.normal())
      const a = b.map((value) => value + 2 + 0.5 * random.normal())
      const { low, high } = pairedRatio(a, b)
      return low <= 1.2 && 1.2 <= high
    })
    expect(Math.abs(covered.filter(Boolean).length / 2000 - 0.95)).toBeLessThan(0.015)
  })
})
