// Each released format has a project here, with the samples that it held when saved. Neither file ever changes.
import { parse } from 'csv-parse/sync'
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { MIGRATIONS } from '../../../src-main/project/migrations'
import { Project, withProject } from '../../../src-main/project/project'
import { trialValue } from '../../../src-shared/study/summary'
import { schemeOf } from '../../../src-shared/systems/registry'
import { auditImported, solveAndAudit } from '../../../src-shared/systems/solve'
import { ROOT, scratchFolder } from '../../support/program'

const STUDIES = ['downlink', 'per-node', 'af-pairing', 'min-power', 'multicell', 'measured']
const folder = scratchFolder()

describe.each(MIGRATIONS.map((_, index) => `format-${index + 1}`))('a project of %s', (format) => {
  const saved = join(ROOT, 'test/fixtures/projects', format)
  copyFileSync(`${saved}.relaylab`, join(folder, format))
  const project = new Project(join(folder, format), 'edit')
  afterAll(() => project.close())
  const names = format === 'format-1' ? STUDIES : [...STUDIES, 'own']
  const resultsOf = (name) => project.results(project.chooseStudy(name).id)

  it('has its studies, notes, figure settings and imported channels', () => {
    const studies = project.studies.list().map(({ plan }) => plan.study)
    expect(studies.map(({ name }) => name)).toEqual(names)
    expect(studies[0]).toMatchObject({ notes: 'μ ≥ 10⁻³', figures: { metric: { title: 'Rate' } } })
    expect(project.channels.list()).toMatchObject([{ id: studies[5].channels, draws: 2 }])
  })

  it.runIf(names.includes('own'))('has its algorithm’s versions, its history and its saved figure', () => {
    const { id, plan } = project.chooseStudy('own')
    const [, current, earlier] = plan.study.schemes.map(
      ({ algorithm }) => algorithm && project.algorithms.source(algorithm.version)
    )
    expect([current, earlier].map(({ texts }) => texts['mine.mjs'].includes('steps: 3'))).toEqual([true, false])
    expect(project.results(id).progress().done).toBe(12)
    expect(plan.study.units).toMatchObject({ rate: 'bit/s/Hz' })
    expect(project.history.of(id)).toHaveLength(2)
    expect(project.figures.list()).toMatchObject([{ name: 'Rate', panels: [{ x: { label: '$\\alpha$' } }] }])
  })

  it('is left as it is when it is only read', async () => {
    const copy = join(folder, `${format}-read`)
    copyFileSync(`${saved}.relaylab`, copy)
    const done = await withProject(
      copy,
      'read',
      (read) => read.results(read.chooseStudy('downlink').id).progress().done
    )
    expect(done).toBe(24)
    expect(readFileSync(copy).equals(readFileSync(`${saved}.relaylab`))).toBe(true)
  })

  it('shows every value that it held', () => {
    const rows = parse(readFileSync(`${saved}.csv`), { columns: true })
    expect(new Set(rows.map(({ study }) => study)).size).toBe(names.length)
    for (const { study, point, scheme, realization, metric, value } of rows) {
      const results = resultsOf(study)
      const [trial] = results.trials(Number(point), scheme, Number(realization))
      expect(trialValue(results.plan.system, trial, metric)).toBe(Number(value))
    }
  })

  it.each(STUDIES)('replays "%s" to the stored objectives, unless they are marked as outdated', async (name) => {
    const results = resultsOf(name)
    const { system, study, points } = results.plan
    const problem = project.problems(results.plan).problem(points[1], 1)
    for (const shown of results.schemes.filter(({ outdated }) => !outdated)) {
      const choice = study.schemes.find((own) => own.name === shown.name)
      const scheme = choice && schemeOf(system, choice.scheme)
      await scheme?.prepare?.()
      const replayed = scheme
        ? solveAndAudit(system, scheme, problem, choice.options)
        : auditImported(system, problem, results.kept(1, shown.name, 1).allocation)
      expect(replayed.objective, shown.name).toBe(results.trials(1, shown.name, 1)[0].objective)
    }
  })
})
