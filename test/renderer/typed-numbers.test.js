import { describe, expect, it } from 'vitest'
import { listText, numberText, readTypedList, readTypedNumber } from '../../src-renderer/components/typed-numbers'
import { readTapTable } from '../../src-renderer/views/setup/channel/tap-table'

const ANY = { min: -1e9, max: 1e9 }
const WHOLE = { min: 1, max: 1e7, integer: true }

describe('a typed number', () => {
  it('takes grouped thousands only where it must be whole', () => {
    expect(readTypedNumber('10,000', WHOLE, '')).toEqual({ value: 10_000 })
    expect(readTypedNumber('1 000 000', WHOLE, '')).toEqual({ value: 1e6 })
    expect(readTypedNumber('10,000', ANY, '').fault).toMatch(/two ways/)
    expect(readTypedNumber('1,5', WHOLE, '').fault).toMatch(/whole number/)
  })

  it('is shown short, but a seed in full', () => {
    expect([100 * Math.sqrt(3), 2 ** 32 - 1, 1e-7].map(numberText)).toEqual(['173.2051', '4294967295', '1e-7'])
  })
})

describe('a typed list', () => {
  it.each([
    ['', []],
    ['1, 2, 3,', [1, 2, 3]],
    ['1,2,3', [1, 2, 3]],
    ['0.4,0.2', [0.4, 0.2]],
    ['0,-3', [0, -3]],
    ['[0.4 0.2]', [0.4, 0.2]],
    ['0,4 0,2', [0.4, 0.2]],
    ['0,4;', [0.4]],
    ['0,4; 1e-2\t−7', [0.4, 0.01, -7]],
    ['30 dBm 10 W, 1mW', [0, 10, -30]],
    ['1W,10W', [0, 10]]
  ])('reads %j', (text, value) => expect(readTypedList(text, ANY, 'dBW')).toEqual({ value }))

  it.each(['1,5', '10,20, 30'])('asks what the comma in %j means', (text) => {
    expect(readTypedList(text, ANY, '').fault).toMatch(/two ways/)
  })

  it('parts whole numbers at a comma, unless it groups thousands', () => {
    expect(readTypedList('64,128', WHOLE, '')).toEqual({ value: [64, 128] })
    expect(readTypedList('512, 1,024', WHOLE, '').fault).toMatch(/write 1024 or/)
  })

  it('names an entry that is not a number or out of range', () => {
    expect(readTypedList('1, x', ANY, '').fault).toMatch(/"x" is not a number/)
    expect(readTypedList('4 0', WHOLE, '').fault).toMatch(/from 1 to/)
  })

  it('reads back exactly what it shows', () => {
    const values = [1 / 3, -1e-9, 250]
    expect(readTypedList(listText(values), ANY, '')).toEqual({ value: values })
  })
})

describe('a pasted tap table', () => {
  it.each([
    '0 0\n310 -3.6',
    '0,0\r\n310,-3.6\r\n\r\n',
    '0;0\n310;−3,6',
    '0 ns, 0 dB\n0.31 us, -3.6 dB',
    'Tap #\tDelay [µs]\tPower [dB]\n1\t0\t0\n2\t0,31\t-3,6',
    'Power (dB),Delay (ns)\n0,0\n-3.6,310',
    'Power delay profile\nDelay Power\n0 0\n310 -3.6'
  ])('reads %j', (text) => {
    expect(readTapTable(text)).toEqual({ value: { tapDelaysNs: [0, 310], tapPowersDb: [0, -3.6] } })
  })

  it.each([
    ['no numbers', /one row for each tap/],
    ['0 0\n\n30', /line 3 needs two numbers/],
    ['0 0 5\n30 -1 5', /line 1 needs two numbers/],
    ['0 0\n-3 30', /line 2: a delay cannot be negative/],
    ['0;0\n30;weak', /line 2: "weak" is not a number/],
    ['0 0\n'.repeat(257), /past the limit/]
  ])('refuses a bad table (%#)', (text, fault) => expect(readTapTable(text).fault).toMatch(fault))
})
