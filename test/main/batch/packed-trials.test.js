import { expect, it } from 'vitest'
import { TrialPacker, unpackTrials } from '../../../src-main/batch/packed-trials'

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
  const long = { trial: trial(1, { metrics: { list: Array.from({ length: 5000 }, (_, at) => at), b: 2 } }), cost: 1 }
  const batches = [finished, [], [...finished, long, ...finished], finished.slice(1)]
  const packer = new TrialPacker()
  const messages = batches.map((batch) => {
    batch.forEach((entry) => packer.add(entry))
    return packer.take()
  })
  expect(structuredClone(messages).map(unpackTrials)).toEqual(batches)
})
