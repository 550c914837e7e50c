import fc from 'fast-check'
import { expect, it } from 'vitest'
import { risingOrder } from '../../../src-shared/numerics/rising-order'
import { zeros } from '../../../src-shared/numerics/zeros'

it('orders keys as a stable sort does, ties and infinities included', () => {
  const key = fc.oneof(fc.constantFrom(0, 1, Infinity), fc.double({ noNaN: true }))
  const orders = fc.property(fc.array(key, { maxLength: 70, size: 'max' }), (keys) => {
    const sorted = [...keys.keys()].sort((a, b) => Number(keys[a] > keys[b]) - Number(keys[a] < keys[b]))
    expect(risingOrder(keys)).toEqual(sorted)
  })
  fc.assert(orders, { seed: 1 })
})

it('gives fresh zeros, whatever became of the last ones', () => {
  for (const length of [1, 0, 300, 2]) {
    const values = zeros(length)
    expect(values).toEqual(new Array(length).fill(0))
    values.fill(7)
  }
})
