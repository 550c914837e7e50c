import { beforeAll, describe, expect, it } from 'vitest'
import { loadHighs, withModel } from '../../../src-shared/numerics/highs'

/** Minimise x + 2y subject to x + y ≥ 3, with both from 0 to 2. */
const PROGRAM = {
  numCols: 2,
  numRows: 1,
  colCost: [1, 2],
  colLower: [0, 0],
  colUpper: [2, 2],
  rowLower: [3],
  rowUpper: [Infinity],
  matrix: { format: 'csc', numRows: 1, numCols: 2, starts: [0, 1, 2], indices: [0, 0], values: [1, 1] }
}

beforeAll(loadHighs)

describe('withModel', () => {
  it('solves with its log turned off', () => {
    withModel(PROGRAM, (model) => {
      model.run()
      expect([...model.getSolution().colValue]).toEqual([2, 1])
      expect(model.options.get('output_flag')).toBe(false)
    })
  })

  it('frees the model even when the work throws', () => {
    let kept
    const fail = (model) => {
      kept = model
      throw new Error('no luck')
    }
    expect(() => withModel(PROGRAM, fail)).toThrow('no luck')
    expect(() => kept.run()).toThrow(/after disposal/)
  })
})
