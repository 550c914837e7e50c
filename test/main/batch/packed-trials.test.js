import { expect, it } from 'vitest'
import { packTrials, unpackTrials } from '../../../src-main/batch/packed-trials'

it('carries trials whole, whatever metrics each has', () => {
  const trial = (realization, rest) => ({
    realization,
    status: 'optimal',
    objective: 1 / 3,
    bound: null,
    seconds: 1e-4,
    metrics: {},
    ...rest
  })
  const finished = [
    { trial: trial(0, { bound: 0, metrics: { a: 0, list: [1, 2.5], b: NaN } }), cost: 0.1 },
    { trial: trial(7, { status: 'failed', objective: null, note: 'ended' }), cost: 2 },
    { trial: trial(999_999, { metrics: { b: -1, own: [], a: [3] } }), kept: { traces: [] }, cost: 0 }
  ]
  expect(unpackTrials(structuredClone(packTrials(finished)))).toEqual(finished)
  expect(unpackTrials(packTrials([]))).toEqual([])
})
