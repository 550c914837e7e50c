import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import * as elementary from '../../../src-shared/numerics/elementary'
import { anyInputs, usualInputs } from '../../support/elementary-inputs'

const { pow } = elementary
const NAMES = Object.keys(elementary)
const inputsOf = (name) => [...usualInputs(name, 2000), ...anyInputs(name, 6000)]

/** Stored results depend on these bits. A digest that changes means that they no longer replay. */
const PINNED = {
  atan2: '3dac8c6d1465527f',
  cos: 'fca1d3a3e5fe3a05',
  exp: '742e6f20904a05c2',
  expm1: '6baa2087417c8e04',
  hypot: '6e33de7a4f88e932',
  log: '97414a4a141d71ff',
  log10: '5e0153a96c114858',
  log1p: '3329bd29d91ec468',
  pow: 'fb6ae9546c4978f8',
  sin: 'd6a46f60f6e3fe44',
  tan: '756a0da28a5738dc'
}

const EDGES = [0, 0.5, 1, 2, 3, 1024, 1075, 1e19, Number.MIN_VALUE, Number.MAX_VALUE, Infinity, NaN].flatMap((x) => [
  x,
  -x
])

function isClose(found, expected) {
  if (expected === 0 || !Number.isFinite(expected)) return Object.is(found, expected)
  return Math.abs(found - expected) <= 2 * Number.EPSILON * Math.abs(expected) + Number.MIN_VALUE
}

describe.each(NAMES)('%s', (name) => {
  const ours = elementary[name]
  const inputs = inputsOf(name)

  it('keeps its bits', () => {
    const values = inputs.map((input) => ours(...input))
    expect(createHash('sha256').update(values.join()).digest('hex').slice(0, 16)).toBe(PINNED[name])
  })

  it('agrees with Math to round-off, and on zeros, infinities and NaN', () => {
    const edges = EDGES.flatMap((x) => (ours.length === 1 ? [[x]] : EDGES.map((y) => [x, y])))
    expect([...edges, ...inputs].filter((input) => !isClose(ours(...input), Math[name](...input)))).toEqual([])
  })
})

it('pow is exact where a double holds the answer, and gives the nearest double to a power of ten', () => {
  for (let n = -1074, power = Number.MIN_VALUE; n < 1024; n++, power *= 2) expect(pow(2, n)).toBe(power)
  for (let n = 0; n < 34; n++) expect(pow(-3, n)).toBe(Number((-3n) ** BigInt(n)))
  for (let n = -40; n <= 22; n++) expect(pow(10, n)).toBe(Number(`1e${n}`))
  for (let root = 2; root < 100; root++) expect(pow(root * root, 1.5)).toBe(root * root * root)
})
