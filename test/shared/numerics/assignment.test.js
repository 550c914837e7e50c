import { describe, expect, it } from 'vitest'
import { assignmentOf, bestPermutation } from '../../../src-shared/numerics/assignment'
import { Random } from '../../../src-shared/numerics/random'
import { expectClose } from '../systems/single-budget'

const range = (count) => Array.from({ length: count }, (_, index) => index)
const sum = (values) => values.reduce((total, value) => total + value, 0)

/** The best sum by dynamic programming over the sets of columns taken. */
function bestSum({ rows, columns, values }) {
  let best = range(2 ** columns.count).map((taken) => (taken === 0 ? 0 : -Infinity))
  for (const row of range(rows.count)) {
    const before = best
    best = before.map((unchanged, taken) =>
      Math.max(
        unchanged + rows.unmatched[row],
        ...range(columns.count)
          .filter((column) => taken & (1 << column))
          .map((column) => before[taken ^ (1 << column)] + values[row * columns.count + column])
      )
    )
  }
  const rest = (taken) =>
    sum(range(columns.count).map((column) => (taken & (1 << column) ? 0 : columns.unmatched[column])))
  return Math.max(...best.map((value, taken) => value + rest(taken)))
}

function sumOf({ rows, columns, values }) {
  const ofRow = (row) => {
    const column = rows.partners[row]
    if (column < 0) return rows.unmatched[row]
    expect(columns.partners[column]).toBe(row)
    return values[row * columns.count + column]
  }
  const ofColumn = (column) => (columns.partners[column] < 0 ? columns.unmatched[column] : 0)
  return sum(range(rows.count).map(ofRow)) + sum(range(columns.count).map(ofColumn))
}

const ENTRIES = {
  random: (random) => random.normal(),
  tied: (random) => random.below(3),
  'partly forbidden': (random) => (random.below(2) ? -Infinity : random.uniform())
}

function fill(assignment, entry) {
  const { rows, columns, values } = assignment
  for (let at = 0; at < rows.count * columns.count; at++) values[at] = 2 * entry()
  for (const { unmatched } of [rows, columns]) unmatched.forEach((_, index) => (unmatched[index] = entry()))
}

describe.each(Object.keys(ENTRIES))('Assignment, with %s entries,', (name) => {
  it('finds the best sum from cold and warm starts', () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed)
      const assignment = assignmentOf(random.below(8), random.below(7))
      for (let round = 0, isWarm = false; round < 3; round++) {
        fill(assignment, () => ENTRIES[name](random))
        const best = bestSum(assignment)
        isWarm = isWarm ? assignment.solveWarm(Infinity) : assignment.solve()
        expect(isWarm).toBe(best > -Infinity)
        if (isWarm) expect(sumOf(assignment)).toBeCloseTo(best, 12)
      }
    }
  })

  it('ends with duals that prove it optimal, at sizes that start from samples', () => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed)
      const assignment = assignmentOf(45 + random.below(25), 45 + random.below(25))
      const { rows, columns } = assignment
      fill(assignment, () => ENTRIES[name](random))
      expect(assignment.solve()).toBe(true)
      const slacks = range(rows.count * columns.count).map(
        (at) => rows.duals[Math.floor(at / columns.count)] + columns.duals[at % columns.count] - assignment.values[at]
      )
      for (const { count, duals, unmatched } of [rows, columns])
        slacks.push(...range(count).map((at) => duals[at] - unmatched[at]))
      expect(Math.min(...slacks)).toBeGreaterThan(-1e-12)
      expectClose(sumOf(assignment), sum([rows, columns].map(({ count, duals }) => sum(duals.slice(0, count)))), 1e-12)
    }
  })
})

it('gives up a warm start at its work limit', () => {
  const assignment = assignmentOf(3, 3)
  assignment.values.set([3, 2, 1, 6, 4, 2, 9, 6, 3])
  expect(assignment.solveWarm(0)).toBe(false)
  expect(assignment.solve()).toBe(true)
  expect([...assignment.rows.partners]).toEqual([2, 1, 0])
})

describe('bestPermutation', () => {
  it('pairs by rank where the values are products', () => {
    const rank = (index) => (index * 7) % 150
    expect(bestPermutation(150, (row, column) => rank(row) * column)).toEqual(range(150).map(rank))
  })

  it('gives a column to rows that are worth nothing', () => {
    expect(bestPermutation(3, (row, column) => (row === 1 && column === 0 ? 1 : 0))).toEqual([1, 0, 2])
  })
})
