import { describe, expect, it } from 'vitest'
import { solveConvex } from '../../../src-shared/numerics/interior-point'

/** Maximise y subject to 4 − y² ≥ 0 and cap − y ≥ 0. */
function cappedProgram(cap) {
  let y
  return {
    objective: Float64Array.of(1),
    constraints: 2,
    evaluate(point, values) {
      y = point[0]
      values.set([4 - y * y, cap - y])
    },
    addGradients: ([first, second], sum) => (sum[0] -= 2 * y * first + second),
    solveNewton([first], slackRatios, dual, primal) {
      const slopes = [-2 * y, -1]
      const total = (factors) => (slopes[0] * factors[0]) / slackRatios[0] + (slopes[1] * factors[1]) / slackRatios[1]
      dual[0] = (dual[0] + total(primal)) / (2 * first + total(slopes))
      slopes.forEach((slope, i) => (primal[i] = (primal[i] - slope * dual[0]) / slackRatios[i]))
      return true
    },
    advance: (point, direction, length) => (point[0] += length * direction[0])
  }
}

const startAt = (y) => ({
  point: Float64Array.of(y),
  slacks: Float64Array.of(1, 1),
  multipliers: Float64Array.of(1, 1)
})

describe('solveConvex', () => {
  it.each([
    [3, 0, 2, [0.25, 0]],
    [3, 10, 2, [0.25, 0]],
    [1, -10, 1, [0, 1]]
  ])('with a cap of %d, goes from %d to the optimum %d and its multipliers', (cap, from, best, multipliers) => {
    const iterate = startAt(from)
    expect(solveConvex(cappedProgram(cap), iterate, 1e-9, 50)).toBe('solved')
    expect([...iterate.point, ...iterate.multipliers]).toEqual([best, ...multipliers].map((x) => expect.closeTo(x, 8)))
  })

  it('stops at its step limit', () => {
    expect(solveConvex(cappedProgram(3), startAt(0), 1e-9, 2)).toBe('limit')
  })

  it('never calls an infeasible program solved', () => {
    expect(solveConvex(cappedProgram(-3), startAt(0), 1e-9, 200)).not.toBe('solved')
  })

  it('reports a singular system, and values that are not numbers', () => {
    expect(solveConvex({ ...cappedProgram(3), solveNewton: () => false }, startAt(0), 1e-9, 50)).toBe('singular')
    expect(solveConvex(cappedProgram(NaN), startAt(0), 1e-9, 50)).toBe('singular')
  })
})
