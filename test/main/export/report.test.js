import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { pdfReport } from '../../../src-main/export/report/pdf'
import { reportOutput } from '../../../src-main/export/report/report-output'
import { Project } from '../../../src-main/project/project'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { readStudy } from '../../../src-shared/study/read-study'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { bytesOf, lacksPoppler, pdfPages, pdfText, textsIn } from '../../support/documents'
import { HOSTILE_NAMES } from '../../support/figures'
import { scratchFolder } from '../../support/program'
import { addGappyStudy } from '../../support/stored-study'

const folder = scratchFolder()
const [project, unrun] = ['report', 'unrun'].map((name) => new Project(join(folder, `${name}.relaylab`), 'create'))
afterAll(() => [project, unrun].forEach((each) => each.close()))

const NAMES = [...HOSTILE_NAMES, "-it's $(pwd) `id`"]
const studies = NAMES.map((name) => addGappyStudy(project, name))
for (const system of SYSTEMS) unrun.studies.add(presetStudy(presetsOf(system)[0].id))
const report = async (id, format, from = project) => bytesOf(await reportOutput(from, id, format))

describe('an HTML report', () => {
  it('has every part, and says what is missing', async () => {
    const html = String(await report(studies[1].id, 'html'))
    expect(textsIn(html, 'h2')).toEqual([
      'Findings',
      'Notes',
      'Results',
      'Solver quality',
      'Set-up',
      'Model',
      'To repeat this study'
    ])
    expect(textsIn(html, 'figcaption')).toEqual(expect.arrayContaining(['Weighted sum rate', 'Map of the scenario']))
    expect(textsIn(html, 'caption').join()).toMatch(
      /95% intervals.*paired draws.*Solver quality.*left out of the means.*Scenario/
    )
    expect(textsIn(html, 'p').join('\n')).toMatch(/9 of 12 trials.*1 failed.*Vandendorpe.*RelayLab \d.*seed 1/s)
    expect(html).toContain('<math')
  })

  it('covers the whole project with no script, address or repeated id, and users’ text as text', async () => {
    const html = String(await report(null, 'html'))
    expect(textsIn(html, 'h1')).toEqual(['report', ...NAMES])
    expect(html).not.toMatch(/<script|<link|<img|https?:|\son\w+=/)
    const ids = html.match(/ id="[^"]*"/g)
    expect(new Set(ids).size).toBe(ids.length)
    for (const [, id] of html.matchAll(/url\(#(.*?)\)/g)) expect(ids).toContain(` id="${id}"`)
  })

  it.skipIf(process.platform === 'win32')(
    'attaches the study file, and a command that a shell reads as meant',
    async () => {
      const { id, plan } = studies[3]
      const html = String(await report(id, 'html'))
      const [commands, ...printed] = textsIn(html, 'pre')
      const [, attached] = /<a download="study.json" href="data:application\/json;base64,(.*?)"/.exec(html)
      expect([readStudy(JSON.parse(Buffer.from(attached, 'base64'))), printed]).toEqual([plan.study, []])
      const words = execFileSync('sh', ['-c', `relaylab() { printf '%s\\n' "$@"; }\n${commands}`], { encoding: 'utf8' })
      expect(words.split('\n')).toContain(`--study=${NAMES[3]}`)
    }
  )

  it('leaves out a chart of zeros, and holds the chosen sections only', async () => {
    const html = String(bytesOf(await reportOutput(project, studies[1].id, 'html', { sections: ['quality'] })))
    expect([textsIn(html, 'h2'), textsIn(html, 'figcaption')]).toEqual([['Solver quality'], ['Solve time']])
    expect(html).toContain('1 failed')
  })

  it('is made for every system before any trial is run', async () => {
    const html = String(await report(null, 'html', unrun))
    expect(textsIn(html, 'figcaption')).toEqual(SYSTEMS.map(() => 'Map of the scenario'))
    expect(textsIn(html, 'td')).toContain('undecided')
  })
})

describe.skipIf(lacksPoppler)('a PDF report', () => {
  it('keeps all text on its pages, and has the same bytes each time', async () => {
    const pdf = await report(null, 'pdf')
    for (const shown of [...NAMES.map((name) => `Notes on ${name}`), 'α ≤ 10⁻³', '1 failed'])
      expect(pdfText(pdf)).toContain(shown)
    expect(pdfPages(pdf).flatMap(({ clipped }) => clipped)).toEqual([])
    expect(pdf.includes('CreationDate')).toBe(false)
    expect(await report(studies[0].id, 'pdf')).toEqual(await report(studies[0].id, 'pdf'))
  })

  it('has a glyph for everything that a system says of itself', async () => {
    expect((await reportOutput(unrun, null, 'pdf')).warnings.filter((warning) => /lacks/.test(warning))).toEqual([])
  })

  it('splits a wide table, and repeats the head of a long one', async () => {
    const columns = ['Key', ...Array.from({ length: 11 }, (_, column) => `Scheme ${column}`)]
    const rows = Array.from({ length: 70 }, (_, row) => [`row${row}`, ...columns.slice(1).map(() => '1.777 ± 0.0025')])
    const blocks = [{ kind: 'table', table: { title: 'Wide', columns, rows, keys: 1 } }]
    const pdf = bytesOf(await pdfReport({ title: 'Tables', blocks }))
    const count = (pattern) => pdfText(pdf).match(pattern).length
    expect([count(/777/g), count(/row69/g), count(/Key/g)]).toEqual([70 * 11, 2, 4])
    expect(pdfPages(pdf).flatMap(({ clipped }) => clipped)).toEqual([])
  })
})
