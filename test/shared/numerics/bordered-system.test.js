import { describe, expect, it } from 'vitest'
import { BorderedSystem } from '../../../src-shared/numerics/bordered-system'
import { Random } from '../../../src-shared/numerics/random'

const SHAPE = { blocks: 5, order: 3, width: 3, rows: 5, groups: 2, groupSize: 2 }

describe('BorderedSystem', () => {
  it.each([1, 0])('recovers a planted solution, with a diagonal of size %d', (softness) => {
    const { blocks, order, width, rows, groups, groupSize } = SHAPE
    const random = new Random(softness)
    const draw = (length) => Float64Array.from({ length }, () => random.normal())
    const system = new BorderedSystem(SHAPE)
    const [x, m, t] = [draw(blocks * order), draw(rows), draw(groups)]
    const [p, q, r] = [x, m, t].map(({ length }) => new Float64Array(length))
    for (let block = 0; block < blocks; block++) {
      const first = block * order
      for (let i = first; i < first + order; i++) {
        for (let j = first; j <= i; j++) {
          const entry = (system.blocks[i * order + j - first] = i === j ? 3 + random.uniform() : random.uniform())
          p[i] += entry * x[j]
          if (j < i) p[j] += entry * x[i]
        }
      }
      ;[4, random.below(2), 2 + (block % 2)].forEach((row, a) => {
        system.rowOf[block * width + a] = row
        draw(order).forEach((entry, i) => {
          system.border[(block * width + a) * order + i] = entry
          p[first + i] -= entry * m[row]
          q[row] += entry * x[first + i]
        })
      })
    }
    for (let row = 0; row < rows; row++) q[row] += (system.diagonal[row] = softness * random.uniform()) * m[row]
    for (let row = 0; row < groups * groupSize; row++) {
      q[row] -= t[Math.floor(row / groupSize)]
      r[Math.floor(row / groupSize)] += m[row]
    }

    expect(system.solve(p, q, r)).toBe(true)
    expect([...p, ...q, ...r]).toEqual([...x, ...m, ...t].map((value) => expect.closeTo(value, 9)))
  })

  it('has the same bits with blocks of six written out as with loops', () => {
    const shape = { blocks: 7, order: 6, width: 6, rows: 9, groups: 3, groupSize: 2 }
    const [unrolled, looped] = [true, false].map((isUnrolled) => {
      const random = new Random(2)
      const system = new BorderedSystem(shape, isUnrolled)
      const sides = [42, 9, 3].map((length) => new Float64Array(length))
      for (const values of [system.blocks, system.border, system.diagonal, ...sides])
        values.set(values.map(() => random.uniform()))
      for (let i = 0; i < 42; i++) {
        system.blocks[6 * i + (i % 6)] += 5
        system.rowOf[i] = i % 6 < 3 ? 2 * (i % 6) + random.below(2) : 3 + (i % 6)
      }
      expect(system.solve(...sides)).toBe(true)
      return sides
    })
    expect(unrolled).toEqual(looped)
  })

  it('reports a singular block', () => {
    const six = new BorderedSystem({ ...SHAPE, order: 6, width: 6 })
    expect(six.solve(...[30, 5, 2].map((length) => new Float64Array(length)))).toBe(false)
    expect(new BorderedSystem(SHAPE).solve(...[15, 5, 2].map((length) => new Float64Array(length)))).toBe(false)
  })
})
