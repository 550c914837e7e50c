import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { safeFileName, writeFileSafely } from '../../../src-main/files'
import { adoptStudy } from '../../../src-main/hosts/cli/chosen-studies'
import { Connection } from '../../../src-main/project/connection'
import { mergeProject } from '../../../src-main/project/merge'
import { MIGRATIONS } from '../../../src-main/project/migrations'
import { Project, withProject } from '../../../src-main/project/project'
import { seriesKey } from '../../../src-main/project/stored-results'
import { emptyGains } from '../../../src-shared/channels/gains'
import { readStudy } from '../../../src-shared/study/read-study'
import { estimateIn, summarise } from '../../../src-shared/study/summary'
import { systemOf } from '../../../src-shared/systems/registry'
import { scratchFolder } from '../../support/program'
import { query } from '../../support/studies'

const folder = scratchFolder()
const STUDY = readStudy({
  name: 'study',
  system: 'downlink',
  sweep: [{ parameter: 'powerDbw', values: [5] }],
  realizations: 150
})
const trial = (realization) => ({
  realization,
  status: 'optimal',
  objective: Math.sqrt(realization),
  bound: Math.sqrt(realization),
  seconds: 0.5,
  metrics: { relayedShare: 0.25, userRates: [1, 2] }
})
const failure = (realization) => ({
  realization,
  status: 'failed',
  objective: null,
  bound: null,
  seconds: 0,
  metrics: {},
  note: 'why'
})
const range = (length) => Array.from({ length }, (_, index) => index)
let made = 0

/** A new project with one study; `store` adds trials of its one scheme. */
function withStudy(work) {
  return withProject(join(folder, `${++made}.relaylab`), 'create', (project) => {
    const { id, plan } = project.studies.add(STUDY)
    const key = seriesKey(plan, 0, STUDY.schemes[0])
    const store = (trials, changes) =>
      project.trials.add(trials.map((trial) => ({ key: { ...key, ...changes }, trial })))
    return work({ project, id, key, store, summary: () => project.results(id).summary(0, 'proposed') })
  })
}
const savedProject = () => withStudy(({ project, store }) => (store(range(3).map(trial)), project.path))

describe('stored trials', () => {
  it('summarise a block from memory as they do when it is read back', () =>
    withStudy(({ project, id, store, summary }) => {
      const metrics = (index) => ({ userRates: [index, NaN], sumRate: 1 / (3 + index), goodput: Math.sqrt(index) })
      const trials = range(64).map((index) => ({
        ...trial(index),
        seconds: 1e-3 / (1 + index),
        metrics: metrics(index)
      }))
      store([...trials.slice(20), failure(5)])
      store(trials.slice(0, 21))
      const readBack = summarise(systemOf('downlink'), project.results(id).trials(0, 'proposed'))
      expect([summary(), readBack.counts]).toEqual([readBack, { optimal: 63, failed: 1 }])
    }))

  it('summarise to the same digits in any order of arrival, up to the study’s count', async () => {
    const inOrder = await withStudy(({ store, summary }) => (store(range(150).map(trial)), summary()))
    const shuffled = await withStudy(({ store, summary }) => {
      for (const part of range(5)) {
        store(
          range(200)
            .filter((index) => (index * 7) % 5 === part)
            .reverse()
            .map(trial)
        )
        summary()
      }
      return summary()
    })
    expect(shuffled).toEqual(inOrder)
    expect(estimateIn(inOrder, 'objective').mean).toBeCloseTo(
      range(150).reduce((sum, index) => sum + Math.sqrt(index), 0) / 150,
      12
    )
  })

  it('count a failure without averaging it, until it is tried again', () =>
    withStudy(({ project, id, key, store, summary }) => {
      store(range(70).map((index) => (index === 9 ? failure : trial)(index)))
      expect([summary().counts, summary().moments.objective.n]).toEqual([{ optimal: 69, failed: 1 }, 69])
      expect(project.results(id).values(0, 'proposed', 'userRates.1').slice(8, 10)).toEqual(Float64Array.of(2, NaN))
      project.trials.removeFailed(project.trials.find(key))
      expect(
        [...project.trials.stored(project.trials.find(key), 72)].flatMap((flag, index) => (flag ? [] : [index]))
      ).toEqual([9, 70, 71])
      store([trial(9)])
      expect(summary().counts).toEqual({ optimal: 70 })
    }))

  it('from an older solver stay readable and marked, and never mix with new ones', () =>
    withStudy(({ project, id, key, store, summary }) => {
      store(range(5).map(trial), { version: key.version - 1 })
      expect([project.results(id).schemes[0].outdated, summary().counts, project.results(id).progress().done]).toEqual([
        true,
        { optimal: 5 },
        0
      ])
      store([trial(0)])
      expect([project.results(id).schemes[0].outdated, summary().counts]).toEqual([false, { optimal: 1 }])
    }))

  it('show in the documented views', async () => {
    const path = await savedProject()
    expect(query(path, 'SELECT * FROM results WHERE realization = 1')).toEqual([
      {
        study: 'study',
        x: 5,
        y: null,
        scheme: 'proposed',
        version: expect.any(Number),
        realization: 1,
        status: 'optimal',
        objective: 1,
        bound: 1,
        seconds: 0.5,
        note: null
      }
    ])
    expect(
      query(path, 'SELECT metric, entry, value FROM metric_values WHERE realization = 1 ORDER BY 1, 2').map(
        Object.values
      )
    ).toEqual([
      ['relayedShare', null, 0.25],
      ['userRates', 0, 1],
      ['userRates', 1, 2]
    ])
  })

  it('take a result in place of a failure when merged, and never the reverse', () =>
    withStudy((target) =>
      withStudy((source) => {
        target.store([failure(0), trial(1)])
        source.store([trial(0), failure(1)])
        expect(mergeProject(target.project, source.project)).toEqual({ added: 1, known: 1, conflicts: [] })
        expect([target.summary().counts, target.project.studies.list().length]).toEqual([{ optimal: 2 }, 1])
      })
    ))
})

describe('a project’s studies', () => {
  it('share results with their copies, come back after a delete, and go for good on compacting', () =>
    withStudy(({ project, id, store }) => {
      store(range(150).map(trial))
      const copy = project.studies.duplicate(id)
      expect([copy.plan.study.name, project.results(copy.id).progress().done]).toEqual(['study copy', 150])
      project.studies.remove(id)
      project.studies.update(copy.id, { name: 'study' })
      project.studies.restore(id)
      expect(project.studies.list().map(({ plan }) => plan.study.name)).toEqual(['study 2', 'study'])

      project.studies.remove(id)
      project.compact()
      expect(project.results(copy.id).progress().done).toBe(150)
      project.studies.update(copy.id, { seed: 9 })
      project.compact()
      expect(project.trials.allSeries()).toEqual([])
    }))

  it.each([
    ['an edit', (project, id, sweep) => project.studies.update(id, { sweep })],
    ['a study file', (project, _, sweep) => adoptStudy(project, { study: { ...STUDY, sweep }, isPreset: false })]
  ])('drop a typed axis label when %s sweeps something else', (_, change) =>
    withStudy(({ project, id }) => {
      project.studies.update(id, { figures: { metric: { x: { label: 'P (dBW)' }, y: { label: 'R' } } } })
      change(project, id, [{ parameter: 'carriers', values: [8] }])
      expect(project.studies.get(id).plan.study.figures).toEqual({ metric: { y: { label: 'R' } } })
    })
  )

  it('are added at the end, also after compacting', () =>
    withStudy(({ project, id }) => {
      const [second] = ['second', 'third'].map((name) => project.studies.add({ ...STUDY, name }))
      for (const gone of [id, second.id]) project.studies.remove(gone)
      project.compact()
      project.studies.add({ ...STUDY, name: 'fourth' })
      expect(project.studies.list().map(({ plan }) => plan.study.name)).toEqual(['third', 'fourth'])
    }))

  it('stay as they were after a refused edit', () =>
    withStudy(({ project, id }) => {
      expect(() => project.studies.update(id, { name: 'new', scenario: { weights: [1] } })).toThrow(/scenario.weights/)
      expect(project.studies.get(id).plan.study).toEqual(STUDY)
    }))

  it('keep imported channels bit for bit, once', () =>
    withStudy(({ project }) => {
      const gains = emptyGains({ sources: 1, relays: 2, destinations: 1, carriers: 3 })
      gains.sd[1] = 1 / 3
      gains.rd[5] = 5e-324
      const set = project.channels.add('first', [gains], true)
      expect([project.channels.add('again', [gains], true), project.channels.draw(set, 0)]).toEqual([set, gains])
    }))
})

describe('a project file', () => {
  it('from a newer version is refused untouched', async () => {
    const path = await savedProject()
    query(path, 'PRAGMA user_version = 99')
    const bytes = readFileSync(path)
    expect(() => new Project(path, 'create')).toThrow(/saved by a newer RelayLab \(format 99/)
    expect(readFileSync(path).equals(bytes)).toBe(true)
  })

  it('is backed up before a migration, which happens whole or not at all', async () => {
    const path = await savedProject()
    const bytes = readFileSync(path)
    const step = 'ALTER TABLE trials ADD COLUMN extra; DELETE FROM trials WHERE realization = 0'
    expect(() => new Connection(path, 'edit', [...MIGRATIONS, step, 'NOT SQL'])).toThrow(/syntax/)
    expect(readFileSync(path).equals(bytes)).toBe(true)

    const reader = new Connection(path, 'read', [...MIGRATIONS, step])
    expect([reader.value('SELECT count(*) FROM trials'), readFileSync(path).equals(bytes)]).toEqual([2, true])
    reader.close()

    new Connection(path, 'edit', [...MIGRATIONS, step]).close()
    expect(query(path, 'SELECT count(*) AS n, (SELECT * FROM pragma_user_version) AS format FROM trials')).toEqual([
      { n: 2, format: MIGRATIONS.length + 1 }
    ])
    expect(readFileSync(`${path}.format-${MIGRATIONS.length}.backup`).equals(bytes)).toBe(true)
  })

  it.each([
    ['PRAGMA application_id = 7', /is not a RelayLab project/],
    [
      'CREATE TRIGGER trap AFTER INSERT ON trials BEGIN DELETE FROM studies; END',
      /trigger trap, which RelayLab did not write/
    ],
    ['DROP TABLE summaries', /is damaged \(the table summaries is missing/],
    ["UPDATE studies SET definition = '{'", /is damaged \(a study cannot be read/]
  ])('is refused after "%s"', async (sql, message) => {
    const path = await savedProject()
    query(path, sql)
    await expect(withProject(path, 'edit', (project) => project.studies.list())).rejects.toThrow(message)
    expect(existsSync(`${path}-lock`)).toBe(false)
  })

  it.skipIf(process.platform === 'win32')(
    'can be saved as a copy after it was moved, but never over an open project',
    () =>
      withStudy(async ({ project, id, store }) => {
        store([trial(0)])
        await expect(project.saveCopy(project.path)).rejects.toThrow(/is open in another/)
        renameSync(project.path, join(folder, 'moved.relaylab'))
        expect(() => store([trial(1)])).toThrow(/was moved/)
        await project.saveCopy(join(folder, 'rescued.relaylab'))
        expect(
          await withProject(join(folder, 'rescued.relaylab'), 'read', (copy) => copy.results(id).progress().done)
        ).toBe(1)
      })
  )
})

describe('writing a file', () => {
  it('leaves the old one untouched when the content fails midway', async () => {
    const path = join(folder, 'figure.svg')
    writeFileSync(path, 'old')
    function* failing() {
      yield 'half'
      throw new Error('midway')
    }
    await expect(writeFileSafely(path, failing())).rejects.toThrow('midway')
    expect([statSync(path).size, readdirSync(folder).filter((file) => file.endsWith('.tmp'))]).toEqual([3, []])
    await expect(writeFileSafely(join(folder, 'no/such.svg'), '')).rejects.toThrow(/Cannot write .*no such folder/)
  })

  it.each([
    ['<script>alert(1)</script>', '_script_alert(1)_script_'],
    ['../a b. ', '_a b'],
    ['CON', '_CON'],
    ['--out', 'out'],
    ['', '_'],
    ['Müller 50%', 'Müller 50%']
  ])('names "%s" safely', (text, name) => expect(safeFileName(text)).toBe(name))
})
