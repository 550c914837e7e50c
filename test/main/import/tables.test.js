import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { flatGains, scratchFiles } from '../../support/import-files'

const files = scratchFiles()
const GAINS = { sd: [1.5, 2], sr: [3, 4.25, 5, 6], rd: [7, 8, 9, 1234.5] }
const LONG = `link,from,to,subcarrier,gain
sd,0,0,0,1.5
sd,0,0,1,2
sr,0,0,0,3
sr,0,0,1,4.25
sr,0,1,0,5
sr,0,1,1,6
rd,0,0,0,7
rd,0,0,1,8
rd,1,0,0,9
rd,1,0,1,1234.5
`
const [HEADER, ...ROWS] = LONG.trim().split('\n')

async function gainsOf(content, mapping = { values: 'gain' }) {
  const { preview, draws } = await files.map(content, mapping)
  if (!preview.channels) throw new Error(preview.fault ?? preview.questions[0].text)
  return draws.map(flatGains)
}

describe('layouts', () => {
  it.each(
    Object.entries({
      'one row for each gain': LONG,
      'rows in any order': [HEADER, ...ROWS.toReversed()].join('\n'),
      'named nodes':
        'tx,rx,k,value\nS,D,-1,1.5\nS,D,1,2\nS,R2,-1,3\nS,R2,1,4.25\nS,R10,-1,5\nS,R10,1,6\nR2,D,-1,7\nR2,D,1,8\nR10,D,-1,9\nR10,D,1,1234.5',
      'a relay column':
        'link,relay,gain\nsd,,1.5\nsd,,2\nsr,1,3\nsr,1,4.25\nsr,2,5\nsr,2,6\nrd,1,7\nrd,1,8\nrd,2,9\nrd,2,1234.5',
      'one row for each subcarrier': 'k,h_sd,h_sr2,h_sr1,h_rd1,h_rd2\n1,1.5,5,3,7,9\n2,2,6,4.25,8,1234.5',
      'one row for each link': 'link,relay,k1,k2\nsd,,1.5,2\nsr,1,3,4.25\nsr,2,5,6\nrd,1,7,8\nrd,2,9,1234.5'
    })
  )('reads a table with %s', async (_, text) => {
    expect(await gainsOf(text)).toEqual([GAINS])
  })

  it.each([
    'sd\n1.5,2\n\n# sr\n3,4.25\n\n5,6\n[rd]\nk1,k2\n7,8\n9,1234.5',
    'sd,1.5,2\nsr1,3,4.25\nrd1,7,8\nsr2,5,6\nrd2,9,1234.5'
  ])('reads a matrix for each link', async (text) => {
    expect(await files.arrays(text)).toEqual({
      sd: [[1.5, 2]],
      sr: [
        [3, 4.25],
        [5, 6]
      ],
      rd: [
        [7, 8],
        [9, 1234.5]
      ]
    })
  })

  it('reads draws, and real and imaginary columns', async () => {
    const text = 'Draw,Link,Re,Im\n2,sr,0,2\n2,rd,1,1\n1,sr,3,-4\n1,rd,-1,0'
    expect(await gainsOf(text, { noise: '0.5 W' })).toEqual([
      { sd: [0], sr: [50], rd: [2] },
      { sd: [0], sr: [8], rd: [4] }
    ])
  })

  it('takes decibels from a column’s name, and asks what a "gain" is', async () => {
    expect(await gainsOf('link,gain (dB)\nsr,-10\nrd,20', { noise: '30 dBm' })).toEqual([
      { sd: [0], sr: [0.1], rd: [100] }
    ])
    await expect(gainsOf(LONG, {})).rejects.toThrow(/What are the values/)
  })

  it('drops the row numbers that pandas writes, and points out those that it cannot be sure of', async () => {
    expect(await files.arrays(',0,1\n0,5,6\n1,7,8')).toEqual({
      data: [
        [5, 6],
        [7, 8]
      ]
    })
    expect((await files.read('1,2,3\n5,6,7')).notes).toEqual([expect.stringContaining('first row of data counts up')])
  })
})

describe('files as people save them', () => {
  const continental = LONG.replaceAll(',', ';').replaceAll('.', ',')

  it.each(
    Object.entries({
      'semicolons and decimal commas': continental,
      'thousands marks': continental.replace('1234,5', '1.234,5'),
      'a sep line': `sep=;\r\n${continental}`,
      'tabs in UTF-16': iconv.encode(LONG.replaceAll(',', '\t'), 'utf16le', { addBOM: true }),
      spaces: LONG.replaceAll(',', '   '),
      'a title in a code page': iconv.encode(`Измерение 3; зал 2\n\n${LONG}`, 'windows-1251'),
      'export details': `Exported,2024-03-01\nSubcarriers,2\n,,,,\n${LONG}`,
      'blank rows and a row of units': [HEADER, ',,,,1/W', '', ...ROWS, ',,,,', ' '].join('\r'),
      'capitals, quotes and spaces': LONG.toUpperCase().replace(/[^,\n]+/g, ' "$&"'),
      'one more column': LONG.replaceAll('\n', ',17\n').replace('gain,17', 'gain,room')
    })
  )('reads %s', async (_, content) => {
    expect(await gainsOf(content)).toEqual([GAINS])
  })

  it.each(['1+2i,-3e-1-4.5E+1j,2i,7', ' (1.0e+00+2.0e+00j)  (-0.3+-45j)  (0+2j)  (7+0j)', '1 + 2i;−0,3 − 45i;2*I;7'])(
    'reads the complex numbers in %j',
    async (text) => {
      const entries = [
        [1, 2],
        [-0.3, -45],
        [0, 2],
        [7, 0]
      ].map(([re, im]) => ({ re, im }))
      expect(await files.arrays(text)).toEqual({ data: [entries] })
    }
  )

  it.each([
    [LONG.replace('4.25', 'about 4'), /line 5, column 5: "about 4" is not a number/],
    [LONG.replace('4.25', '4,25'), /line 5: has 6 cells, but the header has 5/],
    [LONG.replace('4.25', 'n/a'), /line 5: sr\[1, 1, 2\], for sr, is NaN or blank/],
    [LONG.replace('4.25', '-4.25'), /line 5: .* is −4.25, but no gain is negative/],
    [LONG.replace('sr,0,0,1', 'sr,0,0,0'), /line 5: sr, .*subcarrier "0" is also on line 4/],
    [LONG.replace('sr,0,0,1', 'xy,0,0,1'), /line 5, column 1: "xy" is not a link/],
    [LONG.replace('sd,0,0,1', 'sd,0,0,2'), /line 3: sd has subcarrier "2", but sr has no row for it/],
    [LONG.replace(/rd,1,0,1.*/, ''), /a row is missing for rd, relay "1", .*subcarrier "1"/],
    [HEADER, /no rows follow the header/],
    ['sr2,1,2\nsr1,3,4', /line 2: "sr1" is out of order/],
    ['1,2,3\n4,5', /line 2: has 2 values, but line 1 has 3/],
    ['1,2,3\nx,5,6', /line 2, column 1: "x" is not a number/],
    ['1.5\n2.5\noops\n3.5', /line 3, column 1: "oops" is not a number/],
    ['1;2\n1,234;3', /line 2: "1,234" could be 1234 or 1.234/],
    ['0,5;2\n1.234;3', /line 2: "1.234" could be 1234 or 1.234/],
    ['1,2\n"3,4', /line 2: a quotation mark is never closed/]
  ])('names the line and the cause of a fault (%#)', async (text, message) => {
    await expect(gainsOf(text)).rejects.toThrow(message)
  })
})

describe('arrays in JSON', () => {
  it('reads nested lists, complex numbers in three spellings, and one object for each draw', async () => {
    const complex = [{ re: 1, im: 2 }]
    const text = JSON.stringify({
      a: { b: [[1, 2]] },
      c: ['1+2j'],
      d: complex,
      e: { real: [1], imag: [2] },
      label: ['x']
    })
    expect(await files.arrays(text)).toEqual({ 'a.b': [[1, 2]], c: complex, d: complex, e: complex })
    expect(await files.arrays('{"sr": [1, 2]}\n{"sr": [3, 4]}')).toEqual({
      sr: [
        [1, 2],
        [3, 4]
      ]
    })
  })

  it('names a ragged list and a value that is no number', async () => {
    await expect(files.read('{"sr": [[1, 2], [3]]}')).rejects.toThrow('sr[1]: must be a list of 2')
    await expect(files.read('{"sr": ["x", 2]}')).rejects.toThrow('sr[0]: "x" is not a number')
    await expect(gainsOf('{"sr": [1, NaN], "rd": [1, 2]}')).rejects.toThrow('sr[2], for sr, is NaN')
  })
})
