import { copyFileSync, existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { mergeProject } from '../../../src-main/project/merge'
import { withProject } from '../../../src-main/project/project'
import { Workbench } from '../../../src-main/workbench/workbench'
import { UserError } from '../../../src-shared/errors'
import { sourcesOf } from '../../../src-shared/figures/saved/references'
import { copyName, freeName } from '../../../src-shared/names'
import { leftOutOfStudyFile } from '../../../src-shared/study/left-out'
import { readStudy } from '../../../src-shared/study/read-study'
import { inlineSolver } from '../../support/inline-solver'
import { ROOT, scratchFolder } from '../../support/program'

const root = scratchFolder()
const IMPORTED = { status: 'feasible', objective: 1, bound: null, seconds: 0, metrics: {}, allocation: [] }

const figureOf = (name, ...studies) => ({
  name,
  panels: [{ sources: studies.map((study) => ({ type: 'dashboard', study, kind: 'metric', settings: {} })) }]
})

/** A workbench on a project with the small studies A and B. */
async function start() {
  const folder = mkdtempSync(join(root, 'experiments-'))
  const path = (name) => join(folder, `${name}.relaylab`)
  const workbench = new Workbench({
    kind: 'browser',
    spawnSolver: inlineSolver(),
    emit: () => undefined,
    preferencesPath: join(folder, 'preferences.json'),
    projectsFolder: folder
  })
  const { session } = workbench
  onTestFinished(() => session.close())
  await session.open(path('own'), 'create')
  const { project } = session
  const [a, b] = ['A', 'B'].map(
    (name, index) =>
      project.studies.add(readStudy({ name, system: 'downlink', scenario: { carriers: 4 + index }, realizations: 3 }))
        .id
  )
  async function call(method, input = {}, dialogs) {
    const reply = await workbench.call(method, input, dialogs)
    if (!reply.ok) throw new Error(reply.message)
    return reply.value
  }
  return {
    ...{ session, project, path, call, a, b },
    edit: (id, changes) => call('updateStudy', { id, changes }),
    study: (id) => project.studies.get(id).plan.study,
    names: () => project.studies.list().map(({ plan }) => plan.study.name),
    history: (id) => call('getHistory', { id }),
    addImported: (id, name) => project.addImported(id, name, [{ point: 0, realization: 0, result: IMPORTED }]),
    copyTo: (id, name, isNew) => call('copyStudyToProject', { id, isNew }, { chooseProject: async () => path(name) }),
    async run(id) {
      await call('runStudies', { ids: [id] })
      await vi.waitFor(() => expect(session.isBusy).toBe(false), { timeout: 30_000, interval: 5 })
    }
  }
}

describe('undo', () => {
  it('takes back the last thing done in any study, says what it was, and shows it', async () => {
    const { call, edit, study, names, session, a, b } = await start()
    await edit(a, { seed: 2 })
    await call('selectStudy', { id: b })
    await call('deleteStudy', { id: b })
    expect(session.state().project.edits).toMatchObject({ undo: 'deleting “B”', deleted: [{ name: 'B' }] })
    expect(await call('undo')).toBe('deleting “B”')
    expect([names(), study(a).seed, session.state().project.edits.deleted]).toEqual([['A', 'B'], 2, []])
    expect(await call('undo')).toBe('editing “A” (Seed: 1 → 2)')
    expect([study(a).seed, session.state().project.selected]).toEqual([1, a])
    expect(await call('undo')).toBe(null)
    await call('redo')
    expect(await call('redo')).toBe('deleting “B”')
    expect([names(), study(a).seed]).toEqual([['A'], 2])
  })

  it('goes back through every kind of edit to exactly what was there, and forward again', async () => {
    const { call, edit, project, session, addImported, a, b } = await start()
    const { studies, figures } = project
    const contents = () => [studies.list().map(({ id, plan, imported }) => [id, plan.study, imported]), figures.list()]
    const sweep = [{ parameter: 'powerDbw', values: [10, 20] }]
    const steps = [
      ['importing “One” into “A”', () => session.track(() => addImported(a, 'One'))],
      ['importing “Two” into “A”', () => session.track(() => addImported(a, 'Two'))],
      ['importing “One” into “A”', () => session.track(() => addImported(a, 'One'))],
      ['removing “One” from “A”', () => call('removeOutsideScheme', { id: a, name: 'One' })],
      ['editing a chart of “A”', () => edit(a, { figures: { metric: { title: 'Mine' } } })],
      [/^editing “A” \(Main axis: none → /, () => edit(a, { sweep })],
      [/^editing “A” \(Schemes: added /, () => edit(a, { schemes: ['proposed', 'reference'] })],
      ['adding the figure “F”', () => session.track(() => figures.add(figureOf('F', a)))],
      ['adding the figure “G”', () => session.track(() => figures.add(figureOf('G', b)))],
      ['editing the figure “F”', () => session.track(() => figures.update({ ...figures.named('F'), font: 'serif' }))],
      ['deleting the figure “F”', () => session.track(() => figures.remove(figures.named('F').id))],
      ['changing the units of “B”', () => edit(b, { units: { power: 'dBm' } })],
      ['renaming “B” to “C”', () => edit(b, { name: 'C' })],
      ['editing the notes of “C”', () => edit(b, { notes: 'O' }).then(() => edit(b, { notes: 'One step' }))],
      ['adding “C copy”', () => call('duplicateStudy', { id: b })],
      ['deleting “C”', () => call('deleteStudy', { id: b })],
      [/^adding /, () => call('addPreset', { preset: 'downlink-power' })]
    ]
    const states = [contents()]
    for (const [, act] of steps) states.push(await act().then(contents))
    for (const [index, [label]] of [...steps.entries()].reverse()) {
      expect(await call('undo')).toMatch(label)
      expect(contents()).toEqual(states[index])
    }
    for (const state of states.slice(1)) expect(await call('redo').then(contents)).toEqual(state)
  })

  it('forgets what was undone after a new edit, and everything after compacting', async () => {
    const { call, edit, a } = await start()
    await edit(a, { seed: 2 })
    await call('undo')
    await edit(a, { seed: 3 })
    expect(await call('redo')).toBe(null)
    await call('compactProject')
    expect(await call('undo')).toBe(null)
  })

  it('makes no step of a refused edit, a change of view, or realizations that a run adds', async () => {
    const { call, edit, run, study, session, a } = await start()
    await edit(a, { precision: { percent: 0.001, most: 40 } })
    await expect(edit(a, { seed: -1 })).rejects.toThrow()
    await call('setView', { id: a, changes: { tab: 'model' } })
    await session.track(() => run(a))
    expect(study(a).realizations).toBe(40)
    await edit(a, { realizations: 50 })
    expect(await call('undo')).toContain('Realizations: 40 → 50')
    expect(await call('undo')).toContain('Precision target: none → ±0.001%')
  })

  it('stops the run of a study that it changes or removes', async () => {
    const { call, edit, session, names, a } = await start()
    await edit(a, { realizations: 1e6 })
    const copy = await call('duplicateStudy', { id: a })
    await call('runStudies', { ids: [copy, a] })
    await call('undo')
    expect([names(), session.runs.progress(a).state]).toEqual([['A', 'B'], 'running'])
    await call('undo')
    expect(session.runs.progress(a)).toMatchObject({ state: 'stopped', total: 3 })
  })
})

describe('a history', () => {
  it('has one entry for each of the settings that ran, and restores one with its results', async () => {
    const { call, edit, run, history, study, project, a, b } = await start()
    await run(a)
    await edit(a, { seed: 9 })
    await edit(a, { seed: 2, realizations: 5, name: 'Renamed', notes: 'Mine', units: { power: 'dBm' } })
    await run(a)
    await run(a)
    const [first, ...rest] = await history(a)
    expect(first).toMatchObject({ number: 1, changes: [], stored: 3, total: 3, isCurrent: false })
    expect(Date.parse(first.firstRun)).toBeLessThanOrEqual(Date.now())
    expect(rest).toMatchObject([{ changes: ['Realizations: 3 → 5', 'Seed: 1 → 2'], stored: 5, isCurrent: true }])
    expect(project.results(first.id).plan.study).toMatchObject({
      name: 'Renamed, run 1',
      seed: 1,
      units: { power: 'dBm' }
    })
    const objectives = project.results(first.id).values(0, 'proposed', 'objective')

    await call('restoreSettings', { id: a, entry: first.id })
    expect(study(a)).toMatchObject({
      seed: 1,
      realizations: 3,
      name: 'Renamed',
      notes: 'Mine',
      units: { power: 'dBm' }
    })
    expect(project.results(a).values(0, 'proposed', 'objective')).toEqual(objectives)
    expect(objectives.every(Number.isFinite)).toBe(true)
    await expect(call('restoreSettings', { id: b, entry: first.id })).rejects.toThrow('not in the history')
  })

  it('keeps one entry through a run to a precision target', async () => {
    const { edit, run, history, a } = await start()
    await edit(a, { precision: { percent: 0.001, most: 40 } })
    await run(a)
    expect(await history(a)).toMatchObject([{ stored: 40, total: 40, isCurrent: true }])
  })

  it('begins with the stored settings of a format 1 project', async () => {
    const { session, path, history, edit } = await start()
    copyFileSync(join(ROOT, 'test/fixtures/projects/format-1.relaylab'), path('old'))
    await session.open(path('old'), 'edit')
    const [{ id }] = session.project.studies.list()
    const { done } = session.project.results(id).progress()
    await edit(id, { seed: 1234 })
    expect(await history(id)).toMatchObject([{ firstRun: null, stored: done, isCurrent: false }])
    expect(done).toBeGreaterThan(0)
  })

  it('loses to compacting exactly the entries that were named, and none that a chart or figure shows', async () => {
    const { call, edit, run, history, project, a, b } = await start()
    for (const changes of [{ seed: 1 }, { seed: 2 }, { seed: 7 }, { seed: 3 }, { realizations: 4 }]) {
      await edit(a, changes)
      await run(a)
    }
    await edit(a, { figures: { overlay: { studies: [(await history(a))[1].id] } } })
    project.figures.add(figureOf('F', (await history(a))[2].id))
    await call('deleteStudy', { id: b })
    expect(await call('previewCompaction')).toMatchObject({
      deletedStudies: ['B'],
      runs: [{ study: 'A', number: 1, differences: ['Realizations: 4 → 3', 'Seed: 3 → 1'], lostTrials: 3 }]
    })
    await call('compactProject')
    expect((await history(a)).map(({ number, stored }) => [number, stored]).join(' ')).toBe('2,3 3,3 4,3 5,4')
    expect(await call('previewCompaction')).toEqual({ deletedStudies: [], runs: [], channels: [] })
  })

  it('loses an entry whose results only a deleted study still used', async () => {
    const { call, edit, run, project, a } = await start()
    await run(a)
    await call('deleteStudy', { id: await call('duplicateStudy', { id: a }) })
    await edit(a, { seed: 2 })
    expect((await call('previewCompaction')).runs).toMatchObject([{ study: 'A', lostTrials: 3 }])
    await call('compactProject')
    expect(project.trials.allSeries()).toEqual([])
  })

  it('goes with a duplicate and with a merge, once', async () => {
    const { call, edit, run, history, project, path, a } = await start()
    await run(a)
    await edit(a, { seed: 2 })
    await run(a)
    project.figures.add(figureOf('F', a))
    await withProject(path('merged'), 'create', (target) => {
      mergeProject(target, project)
      mergeProject(target, project)
      expect(target.history.of(target.chooseStudy('A').id).map(({ plan }) => plan.study.seed)).toEqual([1, 2])
      expect(target.figures.list().map(sourcesOf)).toEqual([[target.chooseStudy('A').id]])
    })
    expect(await history(await call('duplicateStudy', { id: a }))).toMatchObject([{ stored: 3 }, { stored: 3 }])
  })
})

describe('copying a study to another project', () => {
  it('carries its results, history, channels, imported schemes and charts, and nothing of other studies', async () => {
    const { edit, run, history, project, path, copyTo, addImported, a, b } = await start()
    await run(a)
    await run(b)
    const { plan } = project.studies.get(a)
    const draws = [0, 1, 2].map((draw) => project.problems(plan).problem(plan.points[0], draw).gains)
    await edit(a, { channels: project.channels.add('Measured', draws, true).id })
    await run(a)
    await addImported(a, 'Mine')
    await edit(a, { figures: { overlay: { title: 'Both', studies: [b, (await history(a))[0].id] } } })

    for (const figure of [figureOf('Own', a), figureOf('Both', a, b), figureOf('Other', b)]) project.figures.add(figure)
    expect(await copyTo(a, 'other', true)).toEqual({
      summary: 'Copied to “other” as “A”, with 7 trials and 2 figures.',
      warnings: [
        'The figure “Both” also draws on studies that were not copied.',
        'The other studies of its overlay were not copied.'
      ]
    })
    expect((await copyTo(a, 'other', false)).summary).toContain('as “A 2”')
    await withProject(path('other'), 'read', (other) => {
      const copy = other.chooseStudy('A')
      const [first] = other.history.of(copy.id)
      for (const scheme of ['proposed', 'Mine'])
        expect(other.results(copy.id).trials(0, scheme)).toEqual(project.results(a).trials(0, scheme))
      expect(other.results(copy.id).kept(0, 'Mine', 0)).toEqual({ allocation: [] })
      expect(other.channels.draw(copy.plan.channels, 2)).toEqual(draws[2])
      expect(copy.plan.study.figures.overlay).toEqual({ title: 'Both', studies: [first.id] })
      expect(other.results(first.id).progress().done).toBe(3)
      expect(sourcesOf(other.figures.named('Own'))).toEqual([copy.id])
      expect(other.trials.allSeries()).toHaveLength(3)
    })
  })

  it('carries the versions of the user’s code that it ran, under the other project’s numbers', async () => {
    const { edit, project, path, copyTo, a } = await start()
    const store = ({ algorithms }, text) =>
      algorithms.add(
        'downlink',
        { language: 'python', main: 'mine.py', texts: { 'mine.py': text }, digests: {} },
        { defaults: {}, protocol: {} }
      )
    const [{ version }] = [store(project, '# used'), store(project, '# unused')]
    await edit(a, { schemes: [{ algorithm: { file: 'mine.py', version, number: 1 } }] })
    await withProject(path('other'), 'create', (other) => store(other, '# theirs'))
    await copyTo(a, 'other', false)
    await withProject(path('other'), 'read', (other) => {
      expect(other.algorithms.list()).toHaveLength(2)
      expect(other.algorithms.source(version).texts).toEqual({ 'mine.py': '# used' })
      expect(other.chooseStudy('A').plan.study.schemes[0].algorithm).toMatchObject({ version, number: 2 })
    })
  })

  it('leaves nothing behind when it fails or is killed half way', async () => {
    const { run, project, path, copyTo, a } = await start()
    await run(a)
    await withProject(path('other'), 'create', () => undefined)
    const before = readFileSync(path('other'))
    // The figures come last. A kill at that moment would leave the file and its journal as they are.
    const fault = vi.spyOn(project.figures, 'list').mockImplementation(() => {
      // The workbench also lists them around each call, while no target is open.
      if (!existsSync(`${path('other')}-lock`) && !existsSync(path('new'))) return []
      for (const end of ['', '-journal'].filter((end) => existsSync(path('other') + end)))
        copyFileSync(path('other') + end, path('killed') + end)
      throw new UserError('The disk is full.')
    })
    await expect(copyTo(a, 'other', false)).rejects.toThrow('disk is full')
    expect(readFileSync(path('other')).equals(before)).toBe(true)
    await withProject(path('killed'), 'edit', ({ studies, trials }) =>
      expect([studies.list(), trials.allSeries()]).toEqual([[], []])
    )
    await expect(copyTo(a, 'new', true)).rejects.toThrow('disk is full')
    fault.mockRestore()
    expect((await copyTo(a, 'new', true)).summary).toContain('as “A”')
  })

  it('refuses the open project, one that is in use, and a new one that exists', async () => {
    const { copyTo, path, a } = await start()
    await expect(copyTo(a, 'own', false)).rejects.toThrow('in that project already')
    await withProject(path('busy'), 'create', () => expect(copyTo(a, 'busy', false)).rejects.toThrow(/busy\.relaylab/))
    await expect(copyTo(a, 'busy', true)).rejects.toThrow('already exists')
  })
})

it('names copies without piling up endings', () => {
  const names = ['A', 'Fig 2', 'x'.repeat(200)]
  const add = (name) => (names.push(name), name)
  const isTaken = (name) => names.includes(name)
  const copies = ['A', 'A', 'A copy 2', 'A copy', 'A copy 2 copy copy'].map((name) => add(copyName(name, isTaken)))
  expect(copies).toEqual(['A copy', 'A copy 2', 'A copy 3', 'A copy 4', 'A copy 5'])
  expect(['A', 'A 2', 'B', 'Fig 2'].map((name) => add(freeName(name, isTaken)))).toEqual(['A 2', 'A 3', 'B', 'Fig 2 2'])
  for (const name of [copyName, copyName, freeName]) expect(add(name(names[2], isTaken)).length).toBeLessThan(200)
})

it('says what a study file leaves out', async () => {
  const { project, addImported, study, a } = await start()
  expect(leftOutOfStudyFile(study(a), project.results(a).schemes)).toBe(null)
  await addImported(a, 'Mine')
  expect(leftOutOfStudyFile({ ...study(a), channels: 'abc' }, project.results(a).schemes)).toBe(
    'The study file does not hold the imported scheme “Mine” or the imported channels.'
  )
})
