import { describe, expect, it } from 'vitest'
import { Random } from '../../../src-shared/numerics/random'
import { dualValue, natsAt, waterFill } from '../../../src-shared/numerics/water-filling'
import { expectClose } from '../systems/single-budget'

const sum = (values) => values.reduce((total, value) => total + value, 0)

describe('waterFill', () => {
  it('fills the low floors and leaves the high and the null ones dry', () => {
    const channels = { floors: [1, 2, 9, Infinity], widths: [2, 1, 1, 1] }
    const nats = 2 * Math.log(4) + Math.log(2)
    expect(waterFill(channels, { given: 'power', amount: 8 })).toEqual({
      level: 4,
      merit: expect.closeTo(nats, 12),
      powers: [6, 2, 0, 0]
    })
    expectClose(waterFill(channels, { given: 'rate', amount: nats }).merit, -8, 1e-14)
  })

  it('meets the dual at its level, and the two goals invert each other', () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed)
      const floors = Array.from({ length: 1 + random.below(30) }, () => Math.exp(3 * random.normal()))
      const channels = { floors, widths: floors.map(() => random.uniform()) }
      const goal = { given: 'power', amount: Math.exp(4 * random.normal()) }
      const { level, merit, powers } = waterFill(channels, goal)
      expectClose(sum(powers), goal.amount, 1e-13)
      expectClose(natsAt(channels, level), merit, 1e-7)
      expectClose(dualValue(channels, goal, level), merit, 1e-12)
      expectClose(waterFill(channels, { given: 'rate', amount: merit }).merit, -goal.amount, 1e-12)
    }
  })

  it('spends a power far below the rounding of its floors', () => {
    const { powers } = waterFill({ floors: [3, 3, 3 + 1e-15], widths: [1, 3, 1] }, { given: 'power', amount: 4e-30 })
    expect(powers.map((watts) => watts * 1e30)).toEqual([expect.closeTo(1, 12), expect.closeTo(3, 12), 0])
  })

  it('keeps its digits when a narrow channel lies under a wide one', () => {
    const { powers } = waterFill({ floors: [1, 2], widths: [1e-20, 1] }, { given: 'power', amount: 5e-20 })
    expectClose(powers[0], 1e-20, 1e-14)
    expectClose(powers[1], 4e-20, 1e-14)
  })

  it('gives a rate that overflows no merit', () => {
    expect(waterFill({ floors: [1], widths: [1] }, { given: 'rate', amount: 800 }).merit).toBe(-Infinity)
  })
})
