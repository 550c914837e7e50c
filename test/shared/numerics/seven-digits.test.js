import { expect, test } from 'vitest'
import { Random } from '../../../src-shared/numerics/random'
import { sevenDigits } from '../../../src-shared/numerics/seven-digits'

test('seven digits have the bits that rounding through text gives', () => {
  const random = new Random(7)
  const values = [0, -0, NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, -1.23456789]
  for (let exponent = -30; exponent <= 12; exponent++) {
    const edges = ['1', '9.9999995', '9.99999949', '9.999999999999999'].map((digits) => Number(`${digits}e${exponent}`))
    values.push(...edges)
    for (let count = 0; count < 1000; count++) {
      const tie = Number(`${1e6 + random.below(9e6)}.5e${exponent - 6}`)
      values.push(tie, random.uniform() * edges[0])
    }
  }
  expect(values.filter((value) => !Object.is(sevenDigits(value), Number(value.toPrecision(7))))).toEqual([])
})
