import { describe, expect, it } from 'vitest'
import { Assignment } from '../../../src-shared/numerics/assignment'
import { Random } from '../../../src-shared/numerics/random'
import { expectClose } from '../systems/single-budget'

/** The best sum by dynamic programming over the sets of columns taken. */
function bestSum({ size, values }) {
  const best = new Float64Array(2 ** size).fill(-Infinity)
  const rows = new Uint8Array(2 ** size)
  best[0] = 0
  for (let taken = 0; taken < best.length; taken++) {
    for (let column = 0; column < size; column++) {
      const next = taken | (1 << column)
      if (next === taken) continue
      rows[next] = rows[taken] + 1
      best[next] = Math.max(best[next], best[taken] + values[rows[taken] * size + column])
    }
  }
  return best.at(-1)
}

const ENTRIES = {
  random: (random) => random.normal(),
  tied: (random) => random.below(3),
  'partly forbidden': (random) => (random.below(3) ? -Infinity : random.uniform()),
  'ever smaller': (random, round) => random.uniform() * 1e-15 ** round
}

describe('Assignment', () => {
  it.each(Object.keys(ENTRIES))('finds the best sum of %s entries, from cold and warm starts', (name) => {
    for (let size = 1; size <= 14; size++) {
      const random = new Random(size)
      const assignment = new Assignment(size)
      for (let round = 0; round < 4; round++) {
        const { values, columnOf } = assignment
        values.forEach((_, at) => (values[at] = ENTRIES[name](random, round)))
        const best = bestSum(assignment)
        expect(assignment.solve()).toBe(best > -Infinity)
        if (best === -Infinity) continue
        expect(new Set(columnOf).size).toBe(size)
        expectClose(
          columnOf.reduce((sum, column, row) => sum + values[row * size + column], 0),
          best,
          1e-12
        )
      }
    }
  })

  it('pairs by rank where the values are products', () => {
    const size = 150
    const assignment = new Assignment(size)
    const rank = (index) => (index * 7) % size
    assignment.values.forEach((_, at) => (assignment.values[at] = rank(Math.floor(at / size)) * (at % size)))
    assignment.solve()
    expect([...assignment.columnOf]).toEqual(Array.from({ length: size }, (_, row) => rank(row)))
  })
})
