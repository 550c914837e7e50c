import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Batch } from '../../../src-main/batch/batch'
import { countMissing, storedFlags } from '../../../src-main/batch/missing-trials'
import { runStudy } from '../../../src-main/batch/run-study'
import { mergeProject } from '../../../src-main/project/merge'
import { Project } from '../../../src-main/project/project'
import { coverageNotes } from '../../../src-shared/analysis/coverage'
import { storedMetrics } from '../../../src-shared/analysis/metrics'
import { readStudy } from '../../../src-shared/study/read-study'
import { systemOf } from '../../../src-shared/systems/registry'
import { auditImported } from '../../../src-shared/systems/solve'
import { inlineSolver } from '../../support/inline-solver'
import { scratchFolder } from '../../support/program'
import { query } from '../../support/studies'

const folder = scratchFolder()
const system = systemOf('downlink')
const STUDY = readStudy({ name: 'old', system: 'downlink', scenario: { carriers: 4 }, realizations: 70 })
let made = 0

function open(path = join(folder, `${++made}.relaylab`)) {
  const project = new Project(path, 'create')
  onTestFinished(() => project.close())
  return project
}

function run(project, id, tamper) {
  const options = { spawn: inlineSolver(tamper), workers: 1, signal: new AbortController().signal, onProgress() {} }
  return runStudy(project, id, (plan, done) => new Batch(project, plan, done, options).run(), options)
}

/** A finished study, reopened after the system has gained a metric that can be derived and one that cannot. */
async function olderProject() {
  const earlier = open()
  const { id, plan } = earlier.studies.add(STUDY)
  await run(earlier, id)
  const allocation = [
    { mode: 'direct', destination: 0, first: 0, second: 0, source1: 1, source2: 1, relays: [0, 0, 0, 0] }
  ]
  const result = auditImported(system, earlier.problems(plan).problem(plan.points[0], 0), allocation)
  await earlier.addImported(id, 'mine', [{ point: 0, realization: 0, result }])
  const trials = earlier.results(id).trials(0, 'proposed')
  earlier.close()

  const { metrics, score } = system
  const firstRate = { key: 'firstRate', label: 'First rate', unit: '', derive: ({ userRates }) => userRates[0] }
  system.metrics = [...metrics, firstRate, { key: 'rows', label: 'Rows', unit: '' }]
  system.score = (problem, rows, ...rest) => {
    const scored = score(problem, rows, ...rest)
    return { ...scored, metrics: { ...scored.metrics, firstRate: scored.userRates[0], rows: rows.length } }
  }
  onTestFinished(() => void Object.assign(system, { metrics, score }))
  return { project: open(earlier.path), id, plan, trials }
}

describe('a metric that older trials lack', () => {
  it('is derived where it can be, and otherwise shown as missing', async () => {
    const { project, id, trials } = await olderProject()
    const results = project.results(id)
    expect([...results.values(0, 'proposed', 'firstRate')]).toEqual(trials.map(({ metrics }) => metrics.userRates[0]))
    expect(results.summary(0, 'proposed')).toMatchObject({ moments: { firstRate: { n: 70 } }, lacking: { rows: 70 } })
    expect(results.progress().done).toBe(70)
    expect(storedMetrics(results).map(({ key }) => key)).toContain('rows')
    expect(coverageNotes(results, { metric: 'rows' })[0]).toContain(
      '70 stored before this metric existed (a run adds it)'
    )
  })

  it('is added by a run, which changes no stored value', async () => {
    const { project, id, plan, trials } = await olderProject()
    await run(project, id)
    const results = project.results(id)
    expect(results.trials(0, 'proposed')).toMatchObject(trials)
    expect(results.summary(0, 'proposed').moments.rows).toMatchObject({ n: 70, mean: 4 })
    expect(results.summary(0, 'proposed').lacking).toBeUndefined()
    expect(results.values(0, 'mine', 'rows')[0]).toBe(1)
    expect(countMissing(storedFlags(project.trials, plan))).toBe(0)
    expect(query(project.path, "SELECT count(*) AS n FROM metric_values WHERE metric = 'rows'")).toEqual([{ n: 71 }])
  })

  it('is never taken from another allocation than the stored one', async () => {
    const { project, id, plan, trials } = await olderProject()
    await run(project, id, (trial) =>
      trial.realization === 3 ? { ...trial, objective: trial.objective * 1.003 } : trial
    )
    const results = project.results(id)
    expect(results.trials(0, 'proposed')).toMatchObject(trials)
    expect([...results.values(0, 'proposed', 'rows').slice(2, 5)]).toEqual([4, NaN, 4])
    expect(countMissing(storedFlags(project.trials, plan))).toBe(0)
  })

  it('stays missing through a merge, and arrives with one', async () => {
    const { project, id } = await olderProject()
    const target = open()
    mergeProject(target, project)
    const summary = () => target.results(target.chooseStudy('old').id).summary(0, 'proposed')
    expect(summary()).toMatchObject({ moments: { firstRate: { n: 70 } }, lacking: { rows: 70 } })
    await run(project, id)
    expect(mergeProject(target, project)).toEqual({ added: 0, known: 71, conflicts: [] })
    expect(summary().moments.rows.n).toBe(70)
  })
})
