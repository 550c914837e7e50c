import { availableParallelism } from 'node:os'
import { realizationsWanted } from '../../src-shared/study/precision'
import type { Plan } from '../../src-shared/study/plan'
import type { Launches } from '../algorithms/launch'
import type { Project } from '../project/project'
import { currentSeries } from '../project/study-series'
import { auditKeptAgain } from './audit-kept'
import { FailingStart } from './failing-start'
import { flagsToRun, keepShard, type DoneFlags, type Shard } from './missing-trials'
import { OnDemandSolver } from './on-demand-solver'
import { prepareAlgorithms, type Skipped } from './prepare-algorithms'
import type { SpawnSolver } from './protocol'

export const defaultWorkers = (): number => Math.min(availableParallelism(), 32)

/** Solves and stores the trials that are not flagged as done: on this machine, or on a cluster. */
export type Executor = (plan: Plan, done: DoneFlags, launches: Launches) => Promise<void>

const LOAD_TIMEOUT_SECONDS = 300

interface RunSettings {
  /** For loading the user's code. */
  spawn: SpawnSolver
  signal: AbortSignal
  /** Only this part of the trials. It sees too few draws to judge a precision target. */
  shard?: Shard
}

/**
 * Finishes a study. Under a precision target it then raises the study's realizations and goes on.
 * Gives the schemes that it left out or stopped.
 */
export async function runStudy(
  project: Project,
  studyId: string,
  execute: Executor,
  { spawn, signal, shard }: RunSettings
): Promise<Skipped[]> {
  const loader = new OnDemandSolver(spawn, LOAD_TIMEOUT_SECONDS)
  const stopLoading = (): void => loader.stop()
  signal.addEventListener('abort', stopLoading)
  const { launches, skipped } = await prepareAlgorithms(project, studyId, loader, signal).finally(stopLoading)
  signal.removeEventListener('abort', stopLoading)
  await auditKeptAgain(project, studyId, signal)
  for (;;) {
    const { plan } = project.studies.get(studyId)
    const flags = flagsToRun(project.trials, plan, launches)
    project.history.record(studyId, plan)
    await execute(plan, shard ? keepShard(flags, shard) : flags, launches)
    if (signal.aborted) return skipped
    const realizations = shard ? 0 : realizationsWanted(project.results(studyId))
    if (realizations <= plan.study.realizations) return [...skipped, ...stoppedSchemes(project, plan)]
    project.studies.update(studyId, { realizations })
  }
}

function stoppedSchemes({ trials }: Project, plan: Plan): Skipped[] {
  return plan.study.schemes.flatMap((choice) => {
    const { cause } = FailingStart.of(trials, plan, choice)
    const message = `"${choice.name}" was stopped, as its first trials all failed alike: ${cause}`
    return cause === undefined ? [] : { message, isFault: true }
  })
}

/** Makes the study's failed trials missing again. */
export function forgetFailures(project: Project, studyId: string): void {
  const { plan } = project.studies.get(studyId)
  project.transaction(() => {
    for (const choice of plan.study.schemes)
      for (const series of currentSeries(project.trials, plan, choice)) project.trials.removeFailed(series)
  })
}
