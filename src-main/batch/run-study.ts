import { availableParallelism } from 'node:os'
import { realizationsWanted } from '../../src-shared/study/precision'
import type { Plan } from '../../src-shared/study/plan'
import type { Project } from '../project/project'
import { seriesKey } from '../project/stored-results'
import { auditKeptAgain } from './audit-kept'
import { storedFlags, type DoneFlags } from './missing-trials'

export const defaultWorkers = (): number => Math.min(availableParallelism(), 32)

/** Solves and stores the trials that are not flagged as done: on this machine, or on a cluster. */
export type Executor = (plan: Plan, done: DoneFlags) => Promise<void>

/** Finishes a study. Under a precision target it then raises the study's realizations and goes on. */
export async function runStudy(
  project: Project,
  studyId: string,
  execute: Executor,
  signal: AbortSignal
): Promise<void> {
  await auditKeptAgain(project, studyId, signal)
  for (;;) {
    const { plan } = project.studies.get(studyId)
    await execute(plan, storedFlags(project.trials, plan))
    if (signal.aborted) return
    const realizations = realizationsWanted(project.results(studyId))
    if (realizations <= plan.study.realizations) return
    project.studies.update(studyId, { realizations })
  }
}

/** Makes the study's failed trials missing again. */
export function forgetFailures(project: Project, studyId: string): void {
  const { plan } = project.studies.get(studyId)
  project.transaction(() => {
    plan.points.forEach((_, point) => {
      for (const choice of plan.study.schemes) {
        const series = project.trials.find(seriesKey(plan, point, choice))
        if (series) project.trials.removeFailed(series)
      }
    })
  })
}
