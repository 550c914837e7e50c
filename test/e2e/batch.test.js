import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { Batch } from '../../src-main/batch/batch'
import { forkSolver } from '../../src-main/batch/fork-solver'
import { storedFlags } from '../../src-main/batch/missing-trials'
import { forgetFailures } from '../../src-main/batch/run-study'
import { withProject } from '../../src-main/project/project'
import { readStudy } from '../../src-shared/study/read-study'
import { countTrials, estimateIn } from '../../src-shared/study/summary'
import { OUT, ROOT, scratchFolder } from '../support/program'
import { SMALL_STUDY } from '../support/studies'

const folder = scratchFolder()
const SOLVER = join(OUT, 'main/solver.js')

function withStudy(name, realizations, work) {
  return withProject(join(folder, `${name}.relaylab`), 'create', (project) => {
    const { id, plan } = project.studies.add(readStudy({ ...SMALL_STUDY, realizations }))
    const run = (entry, options) => {
      const defaults = { spawn: forkSolver(entry), workers: 2, signal: new AbortController().signal, onProgress() {} }
      return new Batch(project, plan, storedFlags(project.trials, plan), { ...defaults, ...options }).run()
    }
    return work({ project, id, run })
  })
}

describe('a batch', () => {
  it.each([
    ['die', /on every attempt the solver process ended/],
    ['spin', /on every attempt the solver process was still on one trial after 1 s/]
  ])('records a trial that makes its process %s as failed, and goes on', (fault, note) =>
    withStudy(fault, 6, async ({ project, id, run }) => {
      vi.stubEnv('SOLVER_FAULT', fault)
      vi.stubEnv('SOLVER_FOLDER', join(OUT, 'main'))
      await run(join(ROOT, 'test/support/faulty-solver.js'), { trialTimeoutSeconds: fault === 'spin' ? 1 : undefined })
      const results = project.results(id)
      expect(results.progress()).toEqual({ done: 36, failed: 1 })
      expect(results.trials(0, 'proposed')[3]).toMatchObject({
        status: 'failed',
        objective: null,
        note: expect.stringMatching(note)
      })
      expect(estimateIn(results.summary(0, 'proposed'), 'objective').n).toBe(5)

      forgetFailures(project, id)
      await run(SOLVER)
      expect(project.results(id).progress()).toEqual({ done: 36, failed: 0 })
    })
  )

  it('stops, blaming no trial, when no solver process can start', () =>
    withStudy('unstartable', 6, async ({ project, id, run }) => {
      await expect(run(join(folder, 'missing.js'))).rejects.toThrow(/3 times in a row, the solver process ended/)
      expect(project.results(id).progress()).toEqual({ done: 0, failed: 0 })
    }))

  it('advances all sweep points together, and saves what it reported when cancelled', () =>
    withStudy('cancelled', 1e6, async ({ project, id, run }) => {
      const controller = new AbortController()
      let reported = 0
      const onProgress = ({ saved }) => (reported = saved) > 600 && controller.abort()
      await run(SOLVER, { signal: controller.signal, onProgress })
      const results = project.results(id)
      const counts = [0, 1, 2].flatMap((point) =>
        results.schemes.map(({ name }) => countTrials(results.summary(point, name)))
      )
      expect(results.progress().done).toBe(reported)
      expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(3)
    }))
})
