import type { runMethods } from '../../../src-shared/api/studies'
import { realizationsWanted } from '../../../src-shared/study/precision'
import { forgetFailures } from '../../batch/run-study'
import type { Handlers } from '../handler'

export const runHandlers: Handlers<typeof runMethods> = {
  runStudies({ ids, retryFailed }, { session: { project, runs } }) {
    project.requireWritable()
    for (const id of ids) {
      project.studies.get(id)
      if (retryFailed && !runs.isRunning(id)) forgetFailures(project, id)
    }
    runs.add(ids)
  },

  async cancelRun({ id }, { session }) {
    await session.runs.cancel(id)
  },

  async estimateRun({ id }, { session: { project, estimator, preferenceFile } }) {
    const results = project.results(id)
    const isImprecise = realizationsWanted(results) > results.plan.study.realizations
    return { ...(await estimator.estimate(project, id, preferenceFile.preferences.workers)), isImprecise }
  }
}
