import Database from 'better-sqlite3'
import { mkdtempSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Project } from '../../../src-main/project/project'
import { Workbench } from '../../../src-main/workbench/workbench'
import { readStudy } from '../../../src-shared/study/read-study'
import { inlineSolver } from '../../support/inline-solver'
import { scratchFolder } from '../../support/program'

const root = scratchFolder()
const soon = (check) => vi.waitFor(check, { timeout: 20_000 })

function start(tamper) {
  const folder = mkdtempSync(join(root, 'session-'))
  const reports = []
  const events = []
  const workbench = new Workbench({
    kind: 'browser',
    spawnSolver: inlineSolver(tamper),
    emit(event) {
      events.push(event)
      if (event.type === 'progress') reports.push(event.progress)
    },
    preferencesPath: join(root, 'preferences.json'),
    projectsFolder: folder
  })
  const { session } = workbench
  onTestFinished(() => session.close())
  return {
    session,
    reports,
    events,
    path: (name) => join(folder, `${name}.relaylab`),
    files: () => readdirSync(folder).sort(),
    call: (method, input, dialogs) => workbench.call(method, input, dialogs),
    async addStudy(realizations) {
      const project = await session.ensureProject('a')
      return project.studies.add(readStudy({ system: 'downlink', scenario: { carriers: 4 }, realizations })).id
    }
  }
}

describe('calls that overlap', () => {
  it('put two presets into one new project', async () => {
    const { call, session, files } = start()
    await Promise.all([1, 2].map(() => call('addPreset', { preset: 'downlink-power' })))
    expect(session.project.studies.list()).toHaveLength(2)
    await session.close()
    expect(files()).toEqual(['downlink-power.relaylab'])
  })

  it('leave the last project asked for open, and no other locked', async () => {
    const { session, addStudy, path, files } = start()
    const id = await addStudy(1e6)
    session.runs.add([id])
    await Promise.all([session.open(path('b'), 'create'), session.open(path('c'), 'create')])
    expect(session.project.name).toBe('c')
    expect(files().filter((file) => file.endsWith('-lock'))).toEqual(['c.relaylab-lock'])
  })

  it('reopen a project whose run is still ending', async () => {
    const { session, addStudy, path } = start()
    const id = await addStudy(1e6)
    session.runs.add([id])
    await Promise.all([session.close(), session.open(path('a'), 'edit')])
    expect(session.runs.progress(id).state).toBe('idle')
  })

  it('say that the project was closed under a dialog, and copy no other', async () => {
    const { session, addStudy, path, call, files } = start()
    await addStudy(1)
    const chooseProject = () => session.open(path('b'), 'create').then(() => path('copy'))
    expect((await call('saveCopy', {}, { chooseProject })).message).toMatch(/a.relaylab was closed before/)
    expect(files()).toEqual(['a.relaylab', 'b.relaylab', 'b.relaylab-lock'])
  })

  it('probe again after a probe was cut short', async () => {
    const { session, addStudy, path, call } = start()
    const id = await addStudy(5)
    await Promise.all([call('estimateRun', { id }), session.close()])
    await session.open(path('a'), 'edit')
    expect((await call('estimateRun', { id })).value.seconds).toBeGreaterThan(0)
  })
})

describe('the window is told', () => {
  it('of a write that no handler announces, and not of one that is rolled back', async () => {
    const { session, addStudy, events } = start()
    const id = await addStudy(1)
    await soon(() => expect(events.at(-1).state.project.studies).toHaveLength(1))
    events.length = 0
    const { project } = session
    expect(() => project.transaction(() => (project.studies.remove(id), project.studies.get(id)))).toThrow()
    session.publish()
    expect(events).toEqual([])
  })

  it('once for a call, before its reply, and not for a query', async () => {
    const { call, addStudy, events } = start()
    const id = await addStudy(1)
    events.length = 0
    await call('updateStudy', { id, changes: { notes: 'Mine' } })
    await call('getFindings', { id })
    expect(events.map(({ state }) => state.project.studies[0].study.notes)).toEqual(['Mine'])
    expect(events[0].state.revisions[id]).toBe(0)
    await call('setPreferences', { theme: 'dark' })
    expect(events.at(-1).state.preferences.theme).toBe('dark')
    await call('closeProject', {})
    expect(events.at(-1).state.project).toBe(null)
  })

  it('of new results when a table that the session does not know is written', async () => {
    const { session, addStudy, events } = start()
    const id = await addStudy(1)
    const { connection } = session.project
    connection.run('CREATE TABLE later (value)')
    session.publish()
    const before = events.at(-1).state.revisions[id]
    connection.value('INSERT INTO later VALUES (1) RETURNING value')
    await soon(() => expect(events.at(-1).state.revisions[id]).toBe(before + 1))
  })

  it('of an import that replaces another of its name', async () => {
    const { session, addStudy, events } = start()
    const id = await addStudy(1)
    const revisionAfterImport = async () => {
      await session.project.addImported(id, 'Mine', [])
      session.publish()
      return events.at(-1).state.revisions[id]
    }
    expect(await revisionAfterImport()).toBeLessThan(await revisionAfterImport())
  })

  it('which studies a run adds to', async () => {
    const { session, call, addStudy } = start()
    const [id, twin, other] = [await addStudy(3), await addStudy(2), await addStudy(3)]
    await call('updateStudy', { id: other, changes: { seed: 99 } })
    await call('runStudies', { ids: [id] })
    await soon(() => expect(session.isBusy).toBe(false))
    session.publish()
    const { revisions } = session.state()
    expect([id, twin, other].map((study) => revisions[study] > 0)).toEqual([true, true, false])
  })
})

describe('a run', () => {
  it('counts failed trials as they are saved', async () => {
    const failOdd = (trial) => (trial.realization % 2 ? { ...trial, status: 'failed', objective: null } : trial)
    const { session, addStudy, reports } = start(failOdd)
    const id = await addStudy(6)
    session.runs.add([id])
    await soon(() => expect(session.isBusy).toBe(false))
    expect(reports.at(-1)).toMatchObject({ state: 'running', done: 6, failed: 3 })
  })

  it('waits for a reader that keeps a query open, and loses nothing', async () => {
    const { session, addStudy, reports, path } = start()
    const id = await addStudy(70)
    const reader = new Database(path('a'), { readonly: true })
    reader.exec('BEGIN; SELECT count(*) FROM results')
    session.runs.add([id])
    await soon(() => expect(reports.at(-1)).toMatchObject({ done: 0, message: expect.stringMatching(/^Waiting/) }))
    reader.close()
    await soon(() => expect(session.isBusy).toBe(false))
    expect(session.runs.progress(id)).toMatchObject({ state: 'idle', done: 70, failed: 0, message: undefined })
    expect(session.project.history.of(id)).toHaveLength(1)
  })

  it('does not change what a reader that opened the project earlier sees', async () => {
    const { session, addStudy, path } = start()
    const id = await addStudy(3)
    const run = () => (session.runs.add([id]), soon(() => expect(session.isBusy).toBe(false)))
    await run()
    session.project.studies.update(id, { realizations: 9 })
    const reader = new Project(path('a'), 'read')
    onTestFinished(() => reader.close())
    const results = reader.results(id)
    expect(results.progress().done).toBe(3)
    await run()
    expect(results.trials(0, 'proposed')).toHaveLength(3)
    expect(session.runs.progress(id).done).toBe(9)
  })
})
