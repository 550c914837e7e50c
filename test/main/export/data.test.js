import { parse } from 'csv-parse/sync'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { dataOutput, tableOutput } from '../../../src-main/export/data/data-output'
import { latexTable } from '../../../src-main/export/latex/table'
import { writeOutput } from '../../../src-main/export/output'
import { ProblemExport } from '../../../src-main/export/problems/problem-file'
import { Project } from '../../../src-main/project/project'
import { seriesKey } from '../../../src-main/project/stored-results'
import { chooseProblems } from '../../../src-shared/study/problem-records'
import { readStudy } from '../../../src-shared/study/read-study'
import { bytesOf, compileLatex, lacksLatex, pdfPages, pdfText } from '../../support/documents'
import { HOSTILE_NAMES } from '../../support/figures'
import { lacksPython, python } from '../../support/outside-tools'
import { scratchFolder } from '../../support/program'
import { resultsOf } from '../../support/results'
import { addGappyStudy } from '../../support/stored-study'

const folder = scratchFolder()
const project = new Project(join(folder, 'data.relaylab'), 'create')
afterAll(() => project.close())

const gappy = addGappyStudy(project, 'mine, "tuned"')
const hostile = HOSTILE_NAMES.map((name) => addGappyStudy(project, name))
const rowsOf = (results, format, options) => parse(bytesOf(dataOutput(results, format, options)))

describe('CSV', () => {
  it('has means in full precision, and shows failed and missing trials', () => {
    const [header, ...rows] = rowsOf(gappy, 'csv')
    expect(header).toEqual(['powerDbw', 'scheme', 'metric', 'n', 'mean', 'ci95Low', 'ci95High', 'atLimit'])
    expect(rows.slice(0, 4).map((row) => row.slice(0, 5))).toEqual([
      ['-5', 'proposed', 'objective', '3', '0.3333333333333333'],
      ['-5', 'proposed', 'relayedShare', '3', '0.5'],
      ['-5', 'proposed', 'userRates.0', '3', '0.3333333333333333'],
      ['-5', 'proposed', 'userRates.1', '3', '1e-7']
    ])
    // Student's t for two degrees of freedom, times s/√n.
    expect(Number(rows[0][6])).toBeCloseTo(1 / 3 + 4.302653 / 3 / Math.sqrt(3), 5)
    expect(rows.slice(-2)).toEqual([
      ['10', 'proposed', 'failed', '1', '', '', '', ''],
      ['10', 'mine, "tuned"', 'objective', '0', '', '', '', '0']
    ])
    expect(dataOutput(gappy, 'csv').warnings.join(' ')).toMatch(/9 of 12 trials.*1 failed/)
  })

  it('has every trial’s values, without timings', () => {
    const [header, ...rows] = rowsOf(gappy, 'samples')
    expect(header).toEqual(['powerDbw', 'scheme', 'realization', 'metric', 'value'])
    expect(rows.length).toBe(8 * 4 + 1)
    expect(rows.filter(([power, , , metric]) => power === '10' && !/Share|Rates/.test(metric))).toEqual([
      ['10', 'proposed', '0', 'objective', '10'],
      ['10', 'proposed', '1', 'failed', '1'],
      ['10', 'proposed', '2', 'objective', String(10 + 2 / 3)]
    ])
  })

  it.each(['csv', 'samples'])('keeps a name in %s from running as a formula', (format) => {
    const names = hostile.map(
      (results) => rowsOf(results, format).find((row) => !/^(scheme|proposed)$/.test(row[1]))[1]
    )
    expect(names).toEqual([HOSTILE_NAMES[0], "'=1+1", HOSTILE_NAMES[2]])
  })

  it('names a column for each swept parameter, the main axis first and running fastest', () => {
    const sweep = [
      { parameter: 'relays.0.x', values: [1, 2] },
      { parameter: 'carriers', values: [8, 16] }
    ]
    const rows = rowsOf(addGappyStudy(project, 'two axes', { sweep }), 'csv').map((row) => row.slice(0, 2).join())
    expect([...new Set(rows)]).toEqual(['relays.0.x,carriers', '1,8', '2,8', '1,16', '2,16'])
  })

  it('keeps the stored numbers whatever the study shows, and converts them on request', () => {
    const units = { rate: 'bit/s/Hz', power: 'dBm' }
    const shown = addGappyStudy(project, 'shown', { units })
    expect(rowsOf(shown, 'csv')[1]).toEqual(rowsOf(gappy, 'csv')[1])
    const [header, objective, share] = rowsOf(shown, 'csv', { units })
    expect(header.join()).toBe('powerDbm,scheme,metric,n,mean,ci95Low,ci95High,atLimit,unit,powerDbw')
    expect([objective[0], ...objective.slice(-2), share[4]]).toEqual(['25', 'bit/s/Hz', '-5', '0.5'])
    const oneBit = 2 * shown.plan.points[0].size.carriers * Math.LN2
    expect(Number(objective[4])).toBeCloseTo(1 / 3 / oneBit, 15)
    const sample = rowsOf(shown, 'samples', { units }).find((row) => row[2] === '2' && row[3] === 'userRates.0')
    expect(Number(sample[4])).toBeCloseTo(2 / 3 / oneBit, 15)
  })

  describe('of capped trials with the user’s own metrics', () => {
    const study = { system: 'min-power', schemes: ['bisection'], realizations: 3 }
    const capped = resultsOf(study, (_, __, draw) => ({
      objective: 0.001,
      status: draw > 0 ? 'limit' : 'feasible',
      metrics: { passes: draw, prices: [draw, 5], relayedShare: 1 }
    }))

    it('counts them beside each mean, among the samples and in LaTeX', () => {
      expect(rowsOf(capped, 'csv').map((row) => [row[1], row[6]].join())).toEqual([
        'metric,atLimit',
        ...['objective', 'relayedShare', 'passes', 'prices.0', 'prices.1'].map((name) => `${name},2`)
      ])
      expect(rowsOf(capped, 'samples').flatMap((row) => (row[2] === 'limit' ? row[1] : []))).toEqual(['1', '2'])
      expect(tableOutput(capped, 'means').content).toContain('2 stopped at a limit')
    })

    it('gives a power in watts unless asked, and adds percentiles on request', () => {
      expect([{}, { power: 'dBW' }].map((units) => Number(rowsOf(capped, 'csv', { units })[1][3]))).toEqual([
        0.001, -30
      ])
      expect(rowsOf(capped, 'csv', { percentile: 50 }).at(-1).slice(1, 4)).toEqual(['prices:p50', '3', '2'])
    })
  })

  it('streams a long series in order', () => {
    const { id, plan } = project.studies.add(
      readStudy({ name: 'long', system: 'downlink', schemes: ['direct'], realizations: 2500 })
    )
    const key = seriesKey(plan, 0, plan.study.schemes[0])
    const trial = (realization) => ({
      realization,
      status: 'optimal',
      objective: realization,
      bound: null,
      seconds: 0,
      metrics: {}
    })
    project.trials.add(Array.from({ length: 2500 }, (_, index) => ({ key, trial: trial(2499 - index) })))
    const pieces = [...dataOutput(project.results(id), 'samples').content]
    expect(pieces.length).toBeGreaterThan(3)
    expect(parse(pieces.join('')).slice(1)).toEqual(
      Array.from({ length: 2500 }, (_, n) => ['direct', `${n}`, 'objective', `${n}`])
    )
  })
})

describe.skipIf(lacksPython)('MAT', () => {
  it('loads in SciPy', () => {
    writeFileSync(join(folder, 'study.mat'), bytesOf(dataOutput(hostile[2], 'mat')))
    const script = `
import json, numpy, scipy.io
m = scipy.io.loadmat('study.mat', squeeze_me=True)
keys = 'studyName parameters sweep schemes metrics n means status objective samples'.split()
print(json.dumps({key: numpy.asarray(m[key]).tolist() for key in keys}).replace('NaN', 'null'))`
    const loaded = JSON.parse(python(folder, '-c', script))
    expect(loaded).toMatchObject({
      studyName: HOSTILE_NAMES[2],
      parameters: 'powerDbw',
      sweep: [-5, 10],
      schemes: ['proposed', HOSTILE_NAMES[2]],
      metrics: ['objective', 'relayedShare', 'userRates.0', 'userRates.1']
    })
    expect(loaded.n.map((point) => point.map(([objective]) => objective))).toEqual([
      [3, 3],
      [2, 0]
    ])
    expect(loaded.means[0][1][0]).toBeCloseTo(4 / 3, 12)
    expect(loaded.objective[2]).toEqual([
      [2 / 3, 1 + 2 / 3],
      [10 + 2 / 3, null]
    ])
    expect(loaded.status[1]).toEqual([
      [1, 1],
      [6, null]
    ])
    expect(loaded.samples[0]).toEqual(loaded.objective)
    expect(loaded.samples[3][0][0][0]).toBe(1e-7)
  })
})

describe.skipIf(lacksLatex)('LaTeX tables', () => {
  it('compile on their own and in a paper, with users’ names as text', () => {
    expect(pdfText(compileLatex(folder, bytesOf(tableOutput(hostile[0], 'means'))))).toContain(
      `${HOSTILE_NAMES[0]}. Weighted sum rate`
    )
    const inputs = hostile.flatMap((results, index) =>
      ['means', 'gain', 'quality', 'scenario'].map((kind) => {
        writeFileSync(join(folder, `${kind}${index}.tex`), bytesOf(tableOutput(results, kind)))
        return String.raw`\begin{table}\input{${kind}${index}}\end{table}`
      })
    )
    const source = String.raw`\documentclass{article}\textwidth=7.16in\oddsidemargin=-0.3in\parindent=0pt\begin{document}${inputs.join('\n')}\end{document}`
    const text = pdfText(compileLatex(folder, source))
    for (const shown of ['=1+1', '50% a b & {c}', '1 failed']) expect(text).toContain(shown)
  })

  it('split where they are too wide or too long for a page', () => {
    const columns = Array.from({ length: 12 }, (_, column) => `Scheme ${column}`)
    const rows = Array.from({ length: 70 }, (_, row) => [
      `${row}`,
      ...columns.slice(1).map((_, column) => `${row}.${column}777 ± 0.0025`)
    ])
    const pdf = compileLatex(folder, bytesOf(latexTable({ title: 'Wide', columns, rows, keys: 1 }, 'Study')))
    expect(pdfPages(pdf).flatMap(({ clipped }) => clipped)).toEqual([])
    expect(pdfText(pdf).match(/777/g).length).toBe(70 * 11)
  })
})

describe('writing', () => {
  it('leaves an existing file untouched when an export fails midway', async () => {
    const path = join(folder, 'kept.csv')
    writeFileSync(path, 'old')
    function* content() {
      yield 'new'
      throw new Error('midway')
    }
    await expect(writeOutput(path, { content: content(), warnings: [] })).rejects.toThrow('midway')
    expect(readFileSync(path, 'utf8')).toBe('old')
    expect(readdirSync(folder).filter((file) => file.endsWith('.tmp'))).toEqual([])
  })

  it('refuses to write over any project, under any name', async () => {
    const copy = join(folder, 'copy.csv')
    await project.saveCopy(copy)
    const { plan } = gappy
    for (const path of [project.path, copy]) {
      const before = readFileSync(path)
      await expect(writeOutput(path, dataOutput(gappy, 'csv'))).rejects.toThrow('is a RelayLab project')
      for (const format of ['jsonl', 'mat']) {
        await expect(new ProblemExport(project, plan, chooseProblems(plan, {})).write(path, format)).rejects.toThrow(
          'is a RelayLab project'
        )
      }
      expect(readFileSync(path).equals(before)).toBe(true)
    }
  })
})
