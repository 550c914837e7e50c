import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { namedFile } from '../../../src-main/import/input'
import { readPointsFile, readPointsText } from '../../../src-main/import/points'
import { pointsOf, usualColumns } from '../../../src-shared/figures/saved/point-table'
import { scratchFolder } from '../../support/program'

const folder = scratchFolder()
const POINTS = [
  [-5, 0.5],
  [10, 2.25]
]
const firstCurve = (table) => pointsOf(table.series[0], usualColumns(table))

describe('points', () => {
  it.each([
    '-5, 0.5\n10, 2.25',
    'Y,X\n0.5,-5\n2.25,10',
    'Y,X\n(bit),[dBW]\n0.5,-5\n2.25,10',
    '10\t2.25\r\n−5\t5e-1\r\n',
    '  -5.0000000e+00   5.0000000e-01\n   1.0000000e+01   2.2500000e+00',
    'Figure 5, 2012\n\nx;y\n-5;0,5\n10;2,25\n',
    '# x, y\n"-5","0.5"\n7,NaN\n10,2.25,\n'
  ])('are read from %j', async (text) => {
    expect(firstCurve(await readPointsText(text))).toEqual(POINTS)
  })

  it('are read from a spreadsheet’s UTF-16 file', async () => {
    writeFileSync(join(folder, 'points.txt'), Buffer.from('\ufeffx\ty\r\n-5\t0,5\r\n10\t2,25\r\n', 'utf16le'))
    expect(firstCurve(await readPointsFile(namedFile(join(folder, 'points.txt'))))).toEqual(POINTS)
  })

  it('are offered by scheme and metric from an earlier export', async () => {
    const table = await readPointsText(
      'powerDbw,scheme,metric,n,mean\n-5,proposed,objective,9,0.5\n-5,direct,objective,9,0.1\n10,proposed,objective,9,2.25'
    )
    expect(table.series.map(({ name }) => name)).toEqual(['proposed, objective', 'direct, objective'])
    expect(firstCurve(table)).toEqual(POINTS)
  })

  it.each([
    ['1\n2\n3', 'no line holds two numbers'],
    ['1, 2\n3, four', 'line 2, column 2: "four" is not a number'],
    ['1, 2\n3, inf', 'line 2, column 2: "inf" cannot be plotted'],
    ['0,5 1,5\n1,5 2,5', '"5 1" is not a number'],
    ['x,y\n(5),1\n3,4', 'line 2, column 1: "(5)" is not a number'],
    ['1,2\n3,4,5', 'line 2: has 3 cells'],
    ['x,y\n1,5,2,5\n3,5,4,5', 'line 2: has 4 cells'],
    ['1;1,234\n2;2,345', 'could be 1234 or 1.234']
  ])('are refused, with the cause, in %j', async (text, cause) => {
    await expect(readPointsText(text)).rejects.toThrow(cause)
  })
})
