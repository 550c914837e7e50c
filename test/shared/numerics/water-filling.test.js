import { describe, expect, it } from 'vitest'
import { Random } from '../../../src-shared/numerics/random'
import { dualValue, optimalPowers, totalRateAt } from '../../../src-shared/numerics/water-filling'
import { expectClose } from '../systems/single-budget'

const sum = (values) => values.reduce((total, value) => total + value, 0)

describe('optimalPowers', () => {
  it('fills the low thresholds and leaves the high and the null ones dry', () => {
    const channels = { thresholds: [1, 2, 9, Infinity], weights: [2, 1, 1, 1] }
    const nats = 2 * Math.log(4) + Math.log(2)
    expect(optimalPowers(channels, { on: 'power', value: 8 })).toEqual({
      level: 4,
      objective: expect.closeTo(nats, 12),
      powers: [6, 2, 0, 0]
    })
    expectClose(optimalPowers(channels, { on: 'rate', value: nats }).objective, -8, 1e-14)
  })

  it('meets the dual at its level, and the two constraints invert each other', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed)
      const thresholds = Array.from({ length: 1 + random.below(30) }, () => Math.exp(3 * random.normal()))
      const channels = { thresholds, weights: thresholds.map(() => random.uniform()) }
      const constraint = { on: 'power', value: Math.exp(4 * random.normal()) }
      const { level, objective, powers } = optimalPowers(channels, constraint)
      expectClose(sum(powers), constraint.value, 1e-13)
      expectClose(totalRateAt(channels, level), objective, 1e-7)
      expectClose(dualValue(channels, constraint, level), objective, 1e-12)
      expectClose(optimalPowers(channels, { on: 'rate', value: objective }).objective, -constraint.value, 1e-12)
    }
  })

  it('spends a power far below the rounding of its thresholds', () => {
    const { powers } = optimalPowers(
      { thresholds: [3, 3, 3 + 1e-15], weights: [1, 3, 1] },
      { on: 'power', value: 4e-30 }
    )
    expect(powers.map((watts) => watts * 1e30)).toEqual([expect.closeTo(1, 12), expect.closeTo(3, 12), 0])
  })

  it('keeps its digits when a light channel lies under a heavy one', () => {
    const { powers } = optimalPowers({ thresholds: [1, 2], weights: [1e-20, 1] }, { on: 'power', value: 5e-20 })
    expectClose(powers[0], 1e-20, 1e-14)
    expectClose(powers[1], 4e-20, 1e-14)
  })

  it('gives a rate that overflows the objective −∞', () => {
    expect(optimalPowers({ thresholds: [1], weights: [1] }, { on: 'rate', value: 800 }).objective).toBe(-Infinity)
  })
})
