import { expect, it } from 'vitest'
import { packRows, unpackRows } from '../../../src-main/batch/packed-rows'

it('gives an allocation back whole after packing', () => {
  const rows = [
    { mode: 'relay', destination: 2, first: 0, second: 1, source1: 0.1, source2: 0, relays: [1e-300, 3] },
    { mode: 'direct', destination: 1, destination2: 0, first: 1, second: 0, source1: 4, source2: 5, relays: [0, 0] }
  ]
  expect(unpackRows(packRows(rows, 2), 2)).toStrictEqual(rows)
})
