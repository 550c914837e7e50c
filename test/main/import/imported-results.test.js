import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { matFile } from '../../../src-main/export/mat-writer'
import { ProblemExport } from '../../../src-main/export/problems/problem-file'
import { readChannelFile } from '../../../src-main/import/channels/channel-file'
import { mapChannels } from '../../../src-main/import/channels/channels'
import { importResults } from '../../../src-main/import/imported-results'
import { Project } from '../../../src-main/project/project'
import { readAllocation } from '../../../src-shared/import/allocation'
import { problemId } from '../../../src-shared/study/identity'
import { chooseProblems } from '../../../src-shared/study/problem-records'
import { readStudy } from '../../../src-shared/study/read-study'
import { SYSTEMS } from '../../../src-shared/systems/registry'
import { scratchFiles } from '../../support/import-files'

const files = scratchFiles()
const project = new Project(join(files.folder, 'p.relaylab'), 'create')
afterAll(() => project.close())

const point = { x: 0, y: -5 }
const { id: studyId, plan } = project.studies.add(
  readStudy({
    system: 'downlink',
    scenario: { carriers: 2, relays: [point], destinations: [{ x: 0, y: -9 }] },
    sweep: [{ parameter: 'powerDbw', values: [0, 10] }],
    realizations: 3
  })
)
const idOf = (realization) => problemId(plan.points[0].key, realization)
const ROW = { mode: 'direct', destination: 0, first: 0, second: 0, source1: 0.5, source2: 0.5, relays: [0] }
const rateOf = (realization) =>
  2 * Math.log1p(0.5 * project.problems(plan).problem(plan.points[0], realization).gains.sd[0])
const lines = (...results) => results.map((result) => JSON.stringify(result)).join('\n')
const load = (name, content) => importResults(project, studyId, name, files.write(content, 'r.jsonl'))
const stored = (name) => project.results(studyId).trials(0, name)

describe('imported results', () => {
  it('scores a partial file by the audit, whatever objective it claims', async () => {
    const report = await load('mine', lines({ ID: idOf(2), objective: 1e9, bound: 1, seconds: 2, Allocation: [ROW] }))
    expect(report).toMatchObject({ valid: 1, invalid: 0, problems: 6, replaced: false })
    expect(stored('mine')).toMatchObject([
      { realization: 2, objective: expect.closeTo(rateOf(2), 12), bound: null, seconds: 2 }
    ])
    expect(project.results(studyId).kept(0, 'mine', 2).allocation).toEqual([ROW])
  })

  it('stores a broken constraint, a NaN and a missing allocation with their causes, and never scores them', async () => {
    const text = lines(
      { id: idOf(0), allocation: [{ ...ROW, source1: 0.75 }] },
      { id: idOf(1), allocation: [{ ...ROW, source2: 'NAN' }] },
      { id: idOf(2), allocation: [], status: 'failed' }
    )
    const { faults, ...counts } = await load('broken', text.replace('"NAN"', 'NaN'))
    expect(counts).toMatchObject({ valid: 0, invalid: 2, failed: 1 })
    expect(faults).toEqual(
      [
        /^line 1 .*power.* exceeded by 0.25 W/,
        /^line 2 .*allocation\[0\].source2 is NaN/,
        /^line 3 .*no allocation/
      ].map((pattern) => expect.stringMatching(pattern))
    )
    expect(stored('broken').map(({ status, objective }) => [status, objective])).toEqual([
      ['invalid', null],
      ['invalid', null],
      ['failed', null]
    ])
  })

  it('replaces results of the same name, and says so', async () => {
    await load('twice', lines({ id: idOf(0), allocation: [ROW] }))
    expect(await load('twice', lines({ id: idOf(1), allocation: [ROW] }))).toMatchObject({ replaced: true })
    expect(stored('twice').map(({ realization }) => realization)).toEqual([1])
  })

  it.each([
    [lines({ id: `${'0'.repeat(20)}-0`, allocation: [ROW] }), /line 2: id: .* is not a problem of/],
    [lines({ id: idOf(3), allocation: [ROW] }), /line 2: id: .* past the study’s 3 realizations/],
    [lines({ id: idOf(0), allocation: [ROW] }), /line 2: id: .* is given twice/],
    [lines({ allocation: [ROW] }), /line 2: id: is missing/],
    [
      lines({ id: idOf(1), allocation: [{ ...ROW, source2: undefined, source_2: 0.5 }] }),
      /line 2: allocation\[0\]: has the unknown key "source_2"/
    ],
    [lines({ id: idOf(1), allocation: [ROW] }).slice(0, -4), /line 2: .*cut short/]
  ])('refuses a file with a bad line, and changes nothing (%#)', async (line, message) => {
    const before = readFileSync(project.path)
    await expect(load('refused', `${lines({ id: idOf(0), allocation: [ROW] })}\n${line}`)).rejects.toThrow(message)
    expect(readFileSync(project.path).equals(before)).toBe(true)
  })

  it('refuses the name of one of the study’s own schemes', async () => {
    await expect(load('proposed', '')).rejects.toThrow(/one of the study’s own schemes/)
  })

  it('reads a cell of structs from a MAT file, passing over entries that were never filled', async () => {
    const result = { fields: { id: idOf(1), allocation: { fields: { ...ROW, relays: 0 } } } }
    await load('cells', matFile({ elapsed: 3, results: { cells: [{ data: [] }, result] } }))
    expect(stored('cells')).toMatchObject([{ realization: 1, objective: expect.closeTo(rateOf(1), 12) }])
  })

  it('reads what MATLAB makes of single rows and single relays', () => {
    const read = (raw) => readAllocation(raw, { size: plan.points[0].size, rules: {} })
    const other = { ...ROW, mode: 'relay', first: 1, relays: [2] }
    expect(read({ ...ROW, relays: 0 })).toEqual([ROW])
    expect(read([0, 0, 0, 0, 0.5, 0.5, 0])).toEqual([ROW])
    expect(read([{ ...ROW, mode: ['Direct'], relays: [[0]] }, [1, 0, 1, 0, 0.5, 0.5, 2]])).toEqual([ROW, other])
    const columns = Object.fromEntries(Object.keys(ROW).map((key) => [key, [ROW[key], other[key]].flat()]))
    expect(read(columns)).toEqual([ROW, other])
  })
})

describe.each(['jsonl', 'mat'])('problems exported as %s, read back as channels', (format) => {
  async function exported(study) {
    const { plan } = project.studies.add(readStudy({ realizations: 3, ...study }))
    const path = join(files.folder, 'problems')
    await new ProblemExport(project, plan, chooseProblems(plan, {})).write(path, format)
    const draws = (point) =>
      [0, 1, 2].map((realization) => project.problems(plan).problem(plan.points[point], realization).gains)
    return { plan, draws, file: await readChannelFile({ path, name: 'problems' }) }
  }

  it.each(SYSTEMS.map((system) => [system.id, system]))(
    'gives %s the same gains, with no question',
    async (system, { parameters }) => {
      const sweep = [{ parameter: parameters[0].key, values: [10, 20] }]
      const { plan, draws, file } = await exported({ system, scenario: { carriers: 8 }, sweep })
      expect((await mapChannels([file], {}, plan)).draws).toEqual(draws(0))
    }
  )

  it('keeps axes of length 1', async () => {
    const { draws, file } = await exported({ system: 'min-power', scenario: { carriers: 1, taps: 1 } })
    expect((await mapChannels([file], {})).draws).toEqual(draws(0))
  })

  it('asks for the sweep point where the channels differ between points', async () => {
    const { draws, file } = await exported({ system: 'min-power', sweep: [{ parameter: 'carriers', values: [8, 16] }] })
    const { preview } = await mapChannels([file], {})
    expect(preview.questions.map(({ field }) => field)).toEqual(['point'])
    expect(preview.points[1]).toMatch(/^carriers = 16: 3 draws/)
    expect((await mapChannels([file], { point: 2 })).draws).toEqual(draws(1))
  })
})
