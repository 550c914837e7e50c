import type { runMethods } from '../../../src-shared/api/studies'
import { UserError } from '../../../src-shared/errors'
import { forgetFailures } from '../../batch/run-study'
import type { Handlers } from '../handler'

export const runHandlers: Handlers<typeof runMethods> = {
  runStudies({ ids, retryFailed }, { session: { project, runs } }) {
    if (project.readOnly)
      throw new UserError(`${project.path} or its folder is read-only. Save a copy elsewhere and run that.`)
    for (const id of ids) {
      project.studies.get(id)
      if (retryFailed && !runs.isRunning(id)) forgetFailures(project, id)
    }
    runs.add(ids)
  },

  async cancelRun({ id }, { session }) {
    await session.runs.cancel(id)
    session.changed()
  },

  estimateRun: ({ id }, { session }) =>
    session.estimator.estimate(session.project, id, session.preferenceFile.preferences.workers)
}
