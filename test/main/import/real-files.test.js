// Layouts that people's files really have, each with its right values.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { matFile } from '../../../src-main/export/mat-writer'
import { writeNpz } from '../../../src-main/export/npz-writer'
import { ProblemExport } from '../../../src-main/export/problems/problem-file'
import { OnDemandSolver } from '../../../src-main/batch/on-demand-solver'
import { mapChannels } from '../../../src-main/import/channels/channels'
import { filesAt, readChannelFiles } from '../../../src-main/import/channels/file-set'
import { importResults } from '../../../src-main/import/imported-results'
import { namedFile } from '../../../src-main/import/input'
import { Project } from '../../../src-main/project/project'
import { readMapping, readPositions } from '../../../src-shared/import/mapping-text'
import { readProblemRecord } from '../../../src-shared/import/problem-record'
import { planStudy } from '../../../src-shared/study/plan'
import { chooseProblems } from '../../../src-shared/study/problem-records'
import { readStudy } from '../../../src-shared/study/read-study'
import { scratchFiles } from '../../support/import-files'
import { inlineSolver } from '../../support/inline-solver'
import { ROOT } from '../../support/program'

const files = scratchFiles()
const CASES = join(ROOT, 'test/fixtures/cases')
const caseFiles = (...paths) => paths.flatMap((path) => filesAt(join(CASES, path))).map(namedFile)
const typed = (content, name) => [files.write(content, name)]
const all = (link) => ({ sd: link, sr: link, rd: link })

const previewOf = async (chosen, mapping, plan) =>
  mapChannels(await readChannelFiles(chosen), readMapping({ noise: '1 W', ...mapping }), plan)

/** One link's gains by draw, to ten digits. */
async function gains(chosen, mapping, link = 'sd') {
  const { preview, draws } = await previewOf(chosen, mapping)
  expect([preview.fault, preview.questions]).toEqual([null, []])
  return draws.map((draw) => Array.from(draw[link], (gain) => Number(gain.toPrecision(10))))
}

/** The file must raise a question and store nothing. Gives the gains after the first offer is taken. */
async function gainsOnOffer(chosen, mapping, question) {
  const { preview, draws } = await previewOf(chosen, mapping)
  expect([draws, preview.questions[0]?.text]).toEqual([[], expect.stringMatching(question)])
  const answered = { ...readMapping({ noise: '1 W', ...mapping }), ...preview.questions[0].offers[0].changes }
  const after = await mapChannels(await readChannelFiles(chosen), answered)
  return after.draws.map(({ sd }) => Array.from(sd, (gain) => Number(gain.toPrecision(10))))
}

const TWO_DRAWS = [
  [25, 100],
  [4, 2]
]

describe('real and imaginary parts', () => {
  const interleaved = caseFiles('interleaved-iq')
  const RIGHT = [
    [25, 100, 169],
    [4, 2, 289]
  ]

  it('alternate along the axis iq, which is offered where real numbers are taken as complex', async () => {
    expect(await gains(interleaved, all('csi[draw, iq]'))).toEqual(RIGHT)
    expect(await gains(interleaved, { ...all('csi[2, iq]'), leaveOut: '2' })).toEqual([[4, 289]])
    expect(
      await gainsOnOffer(interleaved, { ...all('csi[draw, k]'), values: 'complex' }, /Is it csi\[draw, iq\]/)
    ).toEqual(RIGHT)
    expect((await previewOf(interleaved, { ...all('csi[draw, k]'), values: 'amplitude' })).preview.fault).toContain(
      '(iq)'
    )
    expect((await previewOf(interleaved, all('csi[draw, iq=1-3]'))).preview.fault).toContain('even number')
  })

  it('are not forced on real coefficients, but pointed to', async () => {
    const { preview } = await previewOf(interleaved, { ...all('csi[draw, k]'), values: 'complex', asIs: true })
    expect([preview.channels.size.carriers, preview.notes[0]]).toEqual([6, expect.stringMatching(/real numbers.*iq/)])
  })

  it('stand in paired columns, one file for each link', async () => {
    expect(await gains(caseFiles('re-im-columns'))).toEqual(TWO_DRAWS)
  })

  it.each([
    'I0,Q0,I1,Q1',
    'h1_real,h1_imag,h2_real,h2_imag',
    'Re(h1),Im(h1),Re(h2),Im(h2)',
    're,im,re,im',
    'real0,imag0,real1,imag1',
    'sc-1 I,sc-1 Q,sc1 I,sc1 Q',
    '# re_0,im_0,re_1,im_1',
    're,im,re.1,im.1',
    're_0,im_0,re_1,im_1\nV,V,V,V'
  ])('stand under %s', async (header) => {
    expect(await gains(typed(`${header}\n3,4,-6,8\n0,2,1,-1`), all('[draw, k]'))).toEqual(TWO_DRAWS)
  })

  it('stand under a header that NumPy wrote as a comment, or in pandas’ records', async () => {
    const records = [
      { re_0: 3, im_0: 4, re_1: -6, im_1: 8 },
      { re_0: 0, im_0: 2, re_1: 1, im_1: -1 }
    ]
    for (const text of ['# re_0 im_0 re_1 im_1\n3 4 6 8\n0 2 1 1', JSON.stringify(records)])
      expect(await gains(typed(text), all('[draw, k]'))).toEqual(TWO_DRAWS)
  })

  it('stand in columns for each link, whose numbers are not taken for nodes', async () => {
    const header = ['sd', 'sr', 'rd'].flatMap((link) => [0, 1, 2, 3].map((k) => `${link}_re_${k},${link}_im_${k}`))
    const file = typed([header, ...['3,4', '0,2'].map((parts) => header.map(() => parts))].join('\n'))
    expect((await previewOf(file)).preview.questions[0].text).toContain('what runs along each axis of sd (2 × 4)')
    expect(await gains(file, all('sd[draw, k]'))).toEqual([25, 4].map((gain) => new Array(4).fill(gain)))
  })

  it('are put in the order of their numbers, and refused where one lacks its partner', async () => {
    const sorted = typed('re_10,im_10,re_2,im_2\n-6,8,3,4\n1,-1,0,2')
    expect(await gains(sorted, all('[draw, k]'))).toEqual(TWO_DRAWS)
    await expect(files.read('re_0,im_0,re_1\n3,4,-6')).rejects.toThrow(/"re_1" lacks its other part/)
  })

  it('stand in two blocks of columns, beside others', async () => {
    const text = 'time,re_0,re_1,im_0,im_1\n0.5,3,-6,4,8\n0.6,0,1,2,-1'
    expect(await gains(typed(text), all('[draw, k]'))).toEqual(TWO_DRAWS)
  })

  it('stand in twin arrays, of which one alone raises a question', async () => {
    const twins = caseFiles('split-real-imag')
    expect(await gains(twins)).toEqual([[25, 100, 169]])
    expect(await gainsOnOffer(twins, { sd: 'H_sd_real', values: 'complex' }, /only one part/)).toEqual([[25, 100, 169]])
  })

  it.each([
    ['h_re', 'h_im'],
    ['real_h', 'imag_h'],
    ['hI', 'hQ'],
    ['Hr', 'Hi'],
    ['hReal', 'hImag'],
    ['h_real', 'h_img'],
    ['hsdr', 'hsdi'],
    ['h', 'h_imag']
  ])('stand in the twins %s and %s', async (real, imaginary) => {
    expect(await gains(typed(JSON.stringify({ [real]: [3, -6], [imaginary]: [4, 8] })), all(''))).toEqual([[25, 100]])
  })

  it('stand in twin files', async () => {
    expect(
      await gains([...typed('3,-6\n0,1', 'h_re.csv'), ...typed('4,8\n2,-1', 'h_im.csv')], all('h[draw, k]'))
    ).toEqual(TWO_DRAWS)
  })

  it.each([
    readFileSync(join(CASES, 'complex-text/cpp.txt'), 'utf8'),
    '(3.0, 4.0),(-6.0, 8.0)\n(0.0, 2.0),(1.0, -1.0)',
    '3.0 + 4.0im\t-6.0 + 8.0im\n0.0 + 2.0im\t1.0 - 1.0im',
    '3.0f0 + 4.0f0im -6.0f0 + 8.0f0im\n0.0f0 + 2.0f0im 1.0f0 - 1.0f0im',
    'ComplexF64[3.0 + 4.0im -6.0 + 8.0im; 0.0 + 2.0im 1.0 - 1.0im]',
    '3 +4i -6 +8i\n0 +2i 1 -1i',
    '3 + j4  -6 + j8\n0 + j2  1 - j1',
    '# Source: lab\n(3,4) (-6,8)\n(0,2) (1,-1)',
    '# run twice\n(3,4) (-6,8)\n(0,2) (1,-1)',
    '(3,4)(-6,8)\n(0,2)(1,-1)',
    '2×2 Matrix{ComplexF64}:\n 3.0+4.0im  -6.0+8.0im\n 0.0+2.0im   1.0-1.0im',
    ' (3.0D+00,4.0D+00) (-6.0D+00,8.0D+00)\n (0.0D+00,2.0D+00) (1.0D+00,-1.0D+00)'
  ])('are printed by C++, Julia or Fortran (%#)', async (text) => {
    expect(await gains(typed(text), all('[draw, k]'))).toEqual(TWO_DRAWS)
  })

  it.each([
    readFileSync(join(CASES, 'list-in-a-cell/capture.csv'), 'utf8'),
    'rssi,data\n-60,"[3, 4, -6, 8]"\nrebooting\n-61,"[0, 2, 1, -1]"',
    'rssi,data,mac\n-60,[3,4,-6,8],aa:bb\n-61,[0,2,1,-1],aa:bb',
    'rssi,data\n-60,3;4;-6;8\n-61,0;2;1;-1',
    'rssi,data\n-60,"(3, 4, -6, 8)"\n-61,"[np.int8(0), np.int8(2), np.int8(1), np.int8(-1)]"',
    'rssi;data\n-60;3 4 -6 8\n-61;0 2 1 -1'
  ])('are a list inside a cell (%#)', async (text) => {
    expect(await gains(typed(text), all('data[draw, iq]'))).toEqual(TWO_DRAWS)
  })

  it('are refused in a list that is cut or of another length', async () => {
    await expect(files.read('n,data\n1,[3 4]\n2,[0 2]\n3,[1 2')).rejects.toThrow(/line 4: a list is never closed/)
    await expect(files.read('n,data\n1,[3 4]\n2,[0 2 1]')).rejects.toThrow(/line 3: its list has 3 values/)
  })
})

describe('an impulse response', () => {
  const RIGHT = [[2.25, 1.25, 0.25, 1.25]]
  const BAND = { subcarriers: 4, spacing: '5 MHz' }
  const taps = caseFiles('taps-as-subcarriers')
  const json = (arrays) => typed(JSON.stringify(arrays))

  it('is asked about, and converted with its delays', async () => {
    expect((await previewOf(taps)).preview.questions.map(({ field }) => field)).toEqual(['subcarriers', 'spacing'])
    expect((await previewOf(taps, { sd: 'sd[k]', sr: 'sr[k]', rd: 'rd[k]' })).draws).toEqual([])
    expect(await gains(taps, BAND)).toEqual(RIGHT)
    expect(await gains(taps, { subcarriers: 4, sampleRate: '20 MHz' })).toEqual(RIGHT)
  })

  it.each([
    ['sample-spaced taps', { cir: ['1+0j', 0.5] }, { ...BAND, sampleRate: '20 MHz' }],
    ['taps that fill the band', { cir: ['1+0j', 0.5] }, { subcarriers: 4 }],
    ['listed delays', { cir: ['1+0j', 0.5] }, { ...BAND, delays: '0, 0.05 us' }],
    ['delays beside it', { cir: ['1+0j', 0, 0.5], delay_ns: [0, -1, 50] }, BAND],
    ['delays whose unit is typed', { cir: ['1+0j', 0.5], tau: [0, 5e-8] }, { ...BAND, delays: 's' }]
  ])('is converted from %s', async (_, arrays, band) => {
    expect((await previewOf(json(arrays), all('cir'))).preview.questions[0].text).toContain('impulse response')
    expect(await gains(json(arrays), { ...all('cir'), ...band })).toEqual(RIGHT)
  })

  it.each([
    ['data.json', '{"chanTaps": ["1+0j", 0.5]}'],
    ['data.json', '{"pathGains": ["1+0j", 0.5]}'],
    ['data.csv', 'tap0,tap1\n1+0j,0.5'],
    ['data.csv', 'tap0_re,tap0_im,tap1_re,tap1_im\n1,0,0.5,0'],
    ['data.csv', '0 ns,50 ns\n1+0j,0.5'],
    ['data.csv', '# Channel impulse response\n1+0j,0.5'],
    ['data.csv', 'time/ns,re,im\n0,1,0\n50,0.5,0'],
    ['data.csv', 'τ (ns),re,im\n0,1,0\n50,0.5,0'],
    ['cir.csv', 're,im\n1,0\n0.5,0']
  ])('is noticed in %s with %j', async (name, text) => {
    expect((await previewOf(typed(text, name), all(''))).preview.questions[0].text).toContain('impulse response')
    expect(await gains(typed(text, name), { ...all(''), ...BAND, sampleRate: '20 MHz' })).toEqual(RIGHT)
  })

  it.each(['# 8 taps, 2 subcarriers\n3+4j,-6+8j', 'time_ns,real_0,imag_0,real_1,imag_1\n17,3,4,-6,8'])(
    'is not suspected in %j',
    async (text) => expect(await gains(typed(text), all(''))).toEqual([[25, 100]])
  )

  it('has other delays in each draw, and the same at each antenna', async () => {
    const draw = [
      ['1+0j', 0.5],
      [9, 9]
    ]
    const arrays = json({
      a: [draw, draw, draw],
      tau_s: [
        [0, 5e-8],
        [0, 0],
        [1e-7, 1.5e-7]
      ]
    })
    const { preview } = await previewOf(arrays, { ...all('a[draw, 1, tap]'), ...BAND })
    expect(preview.fault).toBeNull()
    expect(await gains(arrays, { ...all('a[draw, 1, tap]'), ...BAND })).toEqual([
      RIGHT[0],
      [2.25, 2.25, 2.25, 2.25],
      RIGHT[0]
    ])
  })

  it('is a ray tracer’s paths, in dB and degrees, with more on some links', async () => {
    const row = (draw, link, ...rest) => [draw, link, ...rest].join()
    const paths = ['sd', 'sr', 'rd'].flatMap((link) => [
      row(1, link, 1, 0, 0, 0),
      row(1, link, 2, 5e-8, 20 * Math.log10(0.5), 90),
      row(2, link, 1, 1e-8, -10, 45)
    ])
    const text = ['draw,link,path,ToA (s),power (dB),phase (deg)', ...paths].join('\n')
    expect(await gains(typed(text), BAND)).toEqual([
      [1.25, 2.25, 1.25, 0.25],
      [0.1, 0.1, 0.1, 0.1]
    ])
  })

  it.each([
    ['link,delay_ns,amplitude\nsr,0,1\nrd,0,1', /need their phases/],
    ['link,delay,re,im\nsr,0,1,0\nsr,5,1,0\nrd,0,1,0\nrd,5,1,0', /does not give the unit of "delay"/]
  ])('is refused where the file lacks something (%#)', async (text, fault) => {
    expect((await previewOf(typed(text), BAND)).preview.fault).toMatch(fault)
  })
})

describe('a row of subcarrier numbers', () => {
  const three = (kind) => caseFiles(...['sd', 'sr', 'rd'].map((link) => `numeric-header/${kind}_${link}.csv`))
  const named = (kind) => Object.fromEntries(['sd', 'sr', 'rd'].map((link) => [link, `${kind}_${link}[draw, k]`]))

  it('is asked about, with or without DC', async () => {
    const [first, second] = await gainsOnOffer(three('db'), { ...named('db'), values: 'db' }, /first row/)
    expect([first[0], second[3]]).toEqual([expect.closeTo(10 ** -7.05, 15), expect.closeTo(10 ** -8.35, 15)])
    expect(await gainsOnOffer(three('pw'), { ...named('pw'), values: 'power' }, /first row/)).toEqual([
      [1.5e-7, 2.5e-7, 3.5e-7, 4.5e-7],
      [5.5e-7, 6.5e-7, 7.5e-7, 8.5e-7]
    ])
  })

  it.each(['1,2,3,4', '-3,-1,1,3', '0,1,-2,-1', '3,2,1,0', '2.412e9,2.413e9,2.414e9,2.415e9', '0.1,0.2,0.3,0.4'])(
    'may be %s',
    async (header) => {
      expect(
        await gainsOnOffer(typed(`${header}\n9,7,8,5`), { ...all('[draw, k]'), values: 'gain' }, /first row/)
      ).toEqual([[9, 7, 8, 5]])
    }
  )

  it.each([
    ['10,11,13,14\n0.5,7,8,5\n1,2,3,4', /first row/],
    ['0,0,1,2,3\n0,0.5,7,8,5\n1,1,2,3,4', /first row/],
    ['NaN,-2,-1,1,2\n1,0.5,7,8,5\n2,1,2,3,4', /first row/],
    ['stamp,sc0,sc1,sc2,sc3,rssi\n1700,0.5,7,8,5,60\n1703,1,2,3,4,61', /not named like the others: stamp, rssi/],
    ['"V1","V2","V3","V4"\n"1",0.5,7,8,5\n"2",1,2,3,4', /not named like the others/],
    ['g0,phase0,g1,phase1,g2,phase2,g3,phase3\n0.5,1,7,2,8,1,5,3\n1,2,2,1,3,0,4,1', /phase0, phase1/]
  ])('is told from the data in %j, and so are other columns', async (text, question) => {
    expect(await gainsOnOffer(typed(text), { ...all('[draw, k]'), values: 'gain' }, question)).toEqual([
      [0.5, 7, 8, 5],
      [1, 2, 3, 4]
    ])
  })

  it('is asked about where pandas numbered two columns of whole numbers', async () => {
    const mapping = { ...all('[draw, k]'), values: 'gain' }
    expect(await gainsOnOffer(typed('0,1\n25,100\n4,2'), mapping, /first row/)).toEqual(TWO_DRAWS)
    for (const text of ['[{"0": 25, "1": 100}, {"0": 4, "1": 2}]', '{"0": [25, 100], "1": [4, 2]}', '25 100\n4 2'])
      expect(await gains(typed(text), { ...all('data[draw, k]'), values: 'gain' })).toEqual(TWO_DRAWS)
  })

  it('may be a column, and needs no question once it is left out or stands beside an index', async () => {
    const column = typed('0,0.5\n1,0.25\n2,4')
    expect(await gainsOnOffer(column, { ...all('[k, draw]'), values: 'gain' }, /first column/)).toEqual([
      [0.5, 0.25, 4]
    ])
    expect(await gains(column, { ...all('[k, 2]'), values: 'gain' })).toEqual([[0.5, 0.25, 4]])
    for (const corner of ['', 'draw', 'time', 'Unnamed: 0'])
      expect(await gains(typed(`${corner},-1,1\n0,0.5,2\n1,3,4`), { ...all('[draw, k]'), values: 'gain' })).toEqual([
        [0.5, 2],
        [3, 4]
      ])
  })
})

describe('losses in dB', () => {
  const loss = caseFiles('path-loss-sign')
  const noise = '-90 dBm'

  it('are inferred from their name, and questioned as gains', async () => {
    expect(await gains(loss, { noise })).toEqual([[1e4, 1e3]])
    expect(await gainsOnOffer(loss, { noise, values: 'db' }, /losses/)).toEqual([[1e4, 1e3]])
    expect(await gainsOnOffer(typed('80,90'), { ...all(''), noise, values: 'db' }, /losses/)).toEqual([[1e4, 1e3]])
  })

  it('are questioned by a column’s name, and so is any other kind that the file speaks against', async () => {
    const table = (header, value) => typed(`${header}\n0,${value},${value},${value}`)
    expect(await gainsOnOffer(table('k,PL_sd,PL_sr,PL_rd', 10), { values: 'db' }, /losses/)).toEqual([[0.1]])
    expect(await gainsOnOffer(table('k,sd,sr,rd', -10), { values: 'loss-db' }, /Decibels/)).toEqual([[0.1]])
    expect(await gainsOnOffer(table('k,sd_dB,sr_dB,rd_dB', 20), { values: 'power' }, /Decibels/)).toEqual([[100]])
  })

  it('are not inferred where they are negative', async () => {
    const negative = typed('link,PL (dB)\nsr,-80\nrd,-80')
    expect((await previewOf(negative, { noise })).preview.questions.map(({ field }) => field)).toEqual(['values'])
    expect(await gains(negative, { noise, values: 'db' }, 'sr')).toEqual([[1e4]])
  })

  it('get a warning where no link could have such gains, and show each link’s SNR in the study', async () => {
    const plan = planStudy(readStudy({ system: 'downlink', scenario: { powerDbw: 0 } }), [])
    expect((await previewOf(loss, { noise, values: 'db', asIs: true })).preview.notes[0]).toMatch(
      /^Warning: no radio link/
    )
    const { channels, notes } = (await previewOf(loss, { noise }, plan)).preview
    expect([channels.links[0].meanSnrDb, notes.join()]).toEqual([
      expect.closeTo(10 * Math.log10(5500 / 2)),
      expect.not.stringContaining('Warning')
    ])
  })
})

describe('one more axis', () => {
  it('comes from cells and struct arrays, whose entries keep their own names', async () => {
    const trace = caseFiles('cells-as-draws/trace.mat')
    for (const name of ['trace{:}.csi', 'csi'])
      expect(await gains(trace, all(`${name}[draw, 1, k]`))).toEqual([
        [2, 4],
        [8, 16],
        [18, 36]
      ])
    expect(await gains(trace, all('trace{2}.csi[1, k]'))).toEqual([[8, 16]])
    const users = caseFiles('cells-as-draws/users.mat')
    const [{ name }] = (await previewOf(users)).preview.arrays
    expect(await gains(users, all(`${name}[draw, k]`))).toHaveLength(1001)
    expect(await gains(users, all(name.replace(':', 1000)))).toHaveLength(1)
  })

  it('is two for a matrix of cells', async () => {
    const cells = [1, 2, 3, 4, 5, 6].map((gain) => ({ data: [gain, 10 * gain] }))
    const file = typed(matFile({ h: { cells, shape: [2, 3] } }), 'h.mat')
    expect(await gains(file, { ...all('h{:}[2, draw, k]'), values: 'gain' })).toEqual([
      [2, 20],
      [4, 40],
      [6, 60]
    ])
  })

  it('comes from numbered files, in natural order', async () => {
    const rows = { sd: '[draw, 1, k]', sr: '[draw, 2, k]', rd: 'frame[draw, 3, k]', values: 'gain' }
    expect(await gains(caseFiles('file-per-draw'), rows)).toEqual(Array.from({ length: 17 }, (_, n) => [n + 1.5, 2.5]))
  })

  it('is the draws of many files for each link, and names the file that differs', async () => {
    const folder = join(files.folder, 'many')
    mkdirSync(folder)
    for (const link of ['sd', 'sr', 'rd'])
      for (let n = 1; n <= 12; n++) writeFileSync(join(folder, `${link}_${n}.csv`), `${n}.5,7`)
    const chosen = () => readdirSync(folder).map((name) => namedFile(join(folder, name)))
    expect((await gains(chosen(), { sd: 'sd_*[draw, k]', values: 'gain' })).map(([gain]) => gain)).toEqual(
      Array.from({ length: 12 }, (_, n) => n + 1.5)
    )
    writeFileSync(join(folder, 'sr_9.csv'), '1,2,3')
    await expect(readChannelFiles(chosen())).rejects.toThrow(/sr_9.csv has 1 × 3 where .*sr_1.csv has 1 × 2/)
  })
})

describe('ordinary files', () => {
  it('take a range with a step, and quote what was typed', async () => {
    expect(() => readPositions('1:end:2', 8, 'sd')).toThrow(/the step stands in the middle/)
    expect(await gains(caseFiles('no-step'), all('h[k=1:2:end]'))).toEqual([[1, 9, 25, 49]])
    expect(readPositions('2 : 3 : 8, end', 9, 'k')).toEqual([1, 4, 7, 8])
    for (const text of ['::2', '1-2-5', '1:9:2x'])
      expect(() => readPositions(text, 9, 'k')).toThrow(`"${text}" is not a position`)
  })

  const TABLE = {
    columns: ['link', 'subcarrier', 'gain'],
    data: ['sd', 'sr', 'rd'].flatMap((link, n) => [0, 1].map((k) => [link, k, [1.5, 10.5, 20.5][n] + k]))
  }
  const records = TABLE.data.map((row) => Object.fromEntries(TABLE.columns.map((name, column) => [name, row[column]])))
  it.each([
    ...['columns.json', 'records.json', 'book.xlsx'].map((name) => [name, () => caseFiles(`pandas-json/${name}`)]),
    ['split', () => typed(JSON.stringify({ ...TABLE, index: [0, 1, 2, 3, 4, 5] }))],
    ['index', () => typed(JSON.stringify({ ...records }))],
    [
      'table',
      () => typed(JSON.stringify({ schema: { fields: [] }, data: records.map((row, index) => ({ index, ...row })) }))
    ],
    ['lines', () => typed(records.map((row) => JSON.stringify(row)).join('\n'))],
    [
      'list',
      () =>
        typed(JSON.stringify(Object.fromEntries(TABLE.columns.map((name) => [name, records.map((row) => row[name])]))))
    ],
    ['links as the index', () => typed('{"1":{"sd":2.5,"sr":11.5,"rd":21.5},"-1":{"sd":1.5,"sr":10.5,"rd":20.5}}')]
  ])('are read from pandas: %s', async (_, chosen) => {
    const read = (link) => gains(chosen(), { values: 'gain' }, link)
    expect([await read('sd'), await read('sr'), await read('rd')]).toEqual([
      [[1.5, 2.5]],
      [[10.5, 11.5]],
      [[20.5, 21.5]]
    ])
  })

  it.each([
    '!CSV A.01.01\n!Date: 3 May 2024\nBEGIN CH1_DATA\nFreq(Hz),S21(REAL),S21(IMAG)\n1e9,3,4\n2e9,-6,8\nEND\n',
    'Model,VNA 3\nPoints,2\nk,re,im\n1,3,4\n2,-6,8\nChecksum,77\n',
    'Points,2\n3+4j,-6+8j\nEnd of data\nElapsed,1.5,s'
  ])('may have an instrument’s opening and closing lines (%#)', async (text) => {
    expect(await gains(typed(text), all(''))).toEqual([[25, 100]])
  })

  it('may be Touchstone', async () => {
    const text = '! A two-port\n# GHz S RI R 50\n1 0 0 3 4 0 0 0 0\n2 0 0 -6 8 0 0 0 0\n3 0 0 0 1 0 0 0 0\n'
    expect(await gains(typed(text, 'link.s2p'), all('[k, complex=4-5]'))).toEqual([[25, 100, 1]])
  })

  it('may not have such a line among their numbers', async () => {
    await expect(files.read('k,gain\n1,3\nOVERLOAD\n2,4')).rejects.toThrow(/line 3: "OVERLOAD" stands among/)
  })

  it.each([
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls workbook.*RelayLab reads CSV/],
    [Buffer.from('PAR1\0\0\0\0'), /Parquet/],
    [Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 3]), /nor a format that RelayLab reads: CSV/]
  ])('are refused by their true cause (%#)', (bytes, message) => expect(files.read(bytes)).rejects.toThrow(message))
})

describe('a problem whose single axes are gone', () => {
  const sizeOf = (record) => {
    const { sources, relays, destinations, carriers } = readProblemRecord(record).problem.gains
    return [sources, relays, destinations, carriers]
  }
  const [vector, matrix] = [
    [1, 2, 3],
    [
      [1, 2, 3],
      [4, 5, 6]
    ]
  ]

  it('gets them back', () => {
    expect(sizeOf({ system: 'min-power', rate: 1, gains: { sd: vector, sr: vector, rd: vector } })).toEqual([
      1, 1, 1, 3
    ])
    expect(
      sizeOf({ system: 'per-node', sourcePower: 1, relayPowers: [1, 1], gains: { sd: vector, sr: matrix, rd: matrix } })
    ).toEqual([1, 2, 1, 3])
    expect(
      sizeOf({ system: 'downlink', power: 1, weights: [1, 1], gains: { sd: matrix, sr: vector, rd: matrix } })
    ).toEqual([1, 1, 2, 3])
    expect(
      sizeOf({ system: 'per-node', sourcePower: 1, relayPowers: vector, gains: { sd: 1, sr: vector, rd: vector } })
    ).toEqual([1, 3, 1, 1])
    expect([
      ...readProblemRecord({ system: 'af-pairing', power: 1, gains: { sr: matrix, rd: matrix } }).problem.gains.rd
    ]).toEqual(matrix.flat())
  })

  it('is refused where they fit no network', () => {
    expect(() => sizeOf({ system: 'min-power', rate: 1, gains: { sd: vector, sr: vector, rd: [1, 2] } })).toThrow(
      /gains\.sr/
    )
  })
})

describe('results', () => {
  const project = new Project(join(files.folder, 'results.relaylab'), 'create')
  afterAll(() => project.close())
  const { id, plan } = project.studies.add(
    readStudy(JSON.parse(readFileSync(join(CASES, 'results-other-forms/study.json'), 'utf8')))
  )
  const load = (file, settings) => importResults(project, id, 'mine', file, settings)
  const objectives = () => [...project.results(id).values(0, 'mine', 'objective')]

  it('are the same from a wrapped list, CSV and NumPy', async () => {
    const read = []
    for (const file of caseFiles(
      ...['wrapped.json', 'results.csv', 'results.npz'].map((name) => `results-other-forms/${name}`)
    )) {
      expect(await load(file)).toMatchObject({ valid: 5, mended: 0 })
      read.push(objectives())
    }
    expect(read).toEqual([read[0], read[0], read[0]])
  })

  it('come back from the arrays that were exported for training', async () => {
    const path = join(files.folder, 'solved.npz')
    const chosen = chooseProblems(plan, { solutions: 'proposed' })
    await new ProblemExport(project, plan, chosen, [new OnDemandSolver(inlineSolver())]).write(path, 'npz')
    expect(await load(namedFile(path))).toMatchObject({ valid: 5 })
  })

  it('are refused where an array may be a misspelt column', async () => {
    const path = join(files.folder, 'misspelt.npz')
    const powers = ['source1', 'p2'].map((name) => ({ name, type: 'float64', shape: [2], of: () => [1, 1] }))
    await writeNpz(path, [{ name: 'id', type: { text: 32 }, shape: [], of: String }, ...powers], 1, [
      `${plan.points[0].key}-0`
    ])
    await expect(load(namedFile(path))).rejects.toThrow(/"p2" is not a column of an allocation; is it one of .*source2/)
  })

  it('are valid once their round-off is mended, unless the tolerance is 0', async () => {
    const [file] = caseFiles('solver-roundoff/results.jsonl')
    expect(await load(file)).toMatchObject({ valid: 5, mended: 5, largestChange: expect.closeTo(1e-6, 8) })
    expect(await load(file, { tolerance: 0 })).toMatchObject({ valid: 0, invalid: 5 })
  })

  it('may pair subcarriers only where they declare it', async () => {
    const allocation = { source1: 25, source2: 25, second: [1, 0] }
    const line = (extra) =>
      files.write(JSON.stringify({ id: `${plan.points[0].key}-0`, allocation, ...extra }), 'r.json')
    expect(await load(line({}))).toMatchObject({ invalid: 1 })
    expect(await load(line({}), { protocol: 'paired' })).toMatchObject({ valid: 1 })
    expect(await load(line({ pairing: true }))).toMatchObject({ valid: 1 })
    expect(project.results(id).schemes.at(-1).rules).toEqual({ pairing: true })
  })
})
