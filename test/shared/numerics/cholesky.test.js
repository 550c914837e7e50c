import { expect, test } from 'vitest'
import { choleskyFactor, choleskySolve } from '../../../src-shared/numerics/cholesky'
import { Random } from '../../../src-shared/numerics/random'

test('factors a known matrix and leaves its upper triangle alone', () => {
  const matrix = Float64Array.of(4, -1, -1, 12, 37, -1, -16, -43, 98)
  expect(choleskyFactor(matrix, 3)).toBe(true)
  expect([...matrix]).toEqual([2, -1, -1, 6, 1, -1, -8, 5, 3])
})

test.each([1, 2, 7, 30])('solves a system of order %i', (order) => {
  const random = new Random(order)
  const vector = () => Array.from({ length: order }, () => random.normal())
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)
  const roots = Array.from({ length: order }, vector)
  const rows = roots.map((a, i) => roots.map((b, j) => dot(a, b) + (i === j ? 1 : 0)))
  const wanted = vector()

  const matrix = Float64Array.from(rows.flat())
  const solved = Float64Array.from(rows.map((row) => dot(row, wanted)))
  expect(choleskyFactor(matrix, order)).toBe(true)
  choleskySolve(matrix, order, solved)
  wanted.forEach((value, i) => expect(solved[i]).toBeCloseTo(value, 10))
})

test.each([
  ['indefinite', [1, 2, 2, 1]],
  ['singular', [1, 1, 1, 1]],
  ['NaN', [1, 0, NaN, 1]]
])('reports a matrix that is %s', (_, values) => {
  expect(choleskyFactor(Float64Array.from(values), 2)).toBe(false)
})
