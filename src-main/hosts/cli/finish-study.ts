import { countLacking } from '../../../src-shared/analysis/coverage'
import { ownCodeNotes } from '../../../src-shared/analysis/own-code'
import { UserError } from '../../../src-shared/errors'
import { formatDuration, plural } from '../../../src-shared/format'
import { formatCount } from '../../../src-shared/limits'
import { trialCount } from '../../../src-shared/study/plan'
import { precisionShortfall } from '../../../src-shared/study/precision'
import { Batch } from '../../batch/batch'
import type { Shard } from '../../batch/missing-trials'
import { defaultWorkers, forgetFailures, runStudy, type Executor } from '../../batch/run-study'
import { runOnSlurm } from '../../batch/slurm/slurm-run'
import { DEFAULT_TRIAL_TIMEOUT_SECONDS } from '../../batch/solver-client'
import type { Project } from '../../project/project'
import { remark, type Environment } from './environment'
import { ProgressLine } from './progress-line'

export interface HowToRun {
  workers?: number
  retryFailed?: boolean
  trialTimeout?: number
  shard?: Shard
  slurm?: boolean
  tasks?: number
  partition?: string
  account?: string
  time?: string
}

export const DEFAULT_TASKS = 16

/** Gives how many of the study's trials have failed. Throws when interrupted. */
export async function finishStudy(
  project: Project,
  id: string,
  options: HowToRun,
  environment: Environment,
  signal: AbortSignal
): Promise<number> {
  const { plan } = project.studies.get(id)
  const line = new ProgressLine(plan.study.name)
  const started = performance.now()
  if (options.retryFailed) forgetFailures(project, id)
  const before = project.trials.added
  const lacking = countLacking(project.results(id))
  const execute = executor(project, options, environment, signal, line)
  const settings = { spawn: environment.spawnSolver, signal, shard: options.shard }
  const skipped = await runStudy(project, id, execute, settings).finally(() => line.clear())

  const results = project.results(id)
  const { done, failed } = results.progress()
  const stored = `${formatCount(done)} of ${formatCount(trialCount(results.plan))} stored`
  remark(
    `${plan.study.name}: ${plural(project.trials.added - before, 'new trial')} in ${formatDuration((performance.now() - started) / 1000)}; ${stored}.`
  )
  for (const { message } of skipped) remark(message)
  if (skipped.some(({ isFault }) => isFault)) process.exitCode = 1
  for (const note of ownCodeNotes(results)) remark(note)
  const completed = lacking - countLacking(results)
  if (completed > 0) remark(`Added newer metrics to ${plural(completed, 'older trial')}.`)
  if (signal.aborted) throw new UserError('Stopped. What was finished is saved; run again to resume.')
  const shortfall = options.shard ? undefined : precisionShortfall(results)
  if (shortfall) remark(shortfall)
  return failed
}

function executor(
  project: Project,
  options: HowToRun,
  environment: Environment,
  signal: AbortSignal,
  line: ProgressLine
): Executor {
  const { workers, trialTimeout = DEFAULT_TRIAL_TIMEOUT_SECONDS, partition, account, time } = options
  const common = { signal, onProgress: line.update.bind(line) }
  if (!options.slurm) {
    const local = {
      ...common,
      spawn: environment.spawnSolver,
      workers: workers ?? defaultWorkers(),
      trialTimeoutSeconds: trialTimeout
    }
    return (plan, done, launches) => new Batch(project, plan, done, { ...local, launches }).run()
  }
  const cpus = workers ?? 1
  return (plan, done, launches) =>
    runOnSlurm(project, plan, done, {
      ...common,
      launches,
      tasks: options.tasks ?? DEFAULT_TASKS,
      resources: { partition, account, time, cpus },
      taskCommand: (folder) => [
        process.execPath,
        environment.entry,
        'slurm-task',
        folder,
        String(cpus),
        String(trialTimeout)
      ],
      say: line.say.bind(line)
    })
}
