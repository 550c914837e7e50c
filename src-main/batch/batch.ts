import { setTimeout } from 'node:timers/promises'
import type { Gains } from '../../src-shared/channels/gains'
import { UserError } from '../../src-shared/errors'
import type { Plan } from '../../src-shared/study/plan'
import { trialOf, type Trial } from '../../src-shared/study/summary'
import { unscored } from '../../src-shared/systems/solve'
import type { Launches } from '../algorithms/launch'
import type { Project } from '../project/project'
import { seriesKey } from '../project/stored-results'
import type { Kept, NewTrial, SeriesKey } from '../project/trial-store'
import { FailingStart } from './failing-start'
import { countMissing, missingTrials, type DoneFlags } from './missing-trials'
import { unpackTrials } from './packed-trials'
import { LOST_EVERY_TIME, type BatchSetup, type SpawnSolver, type TrialRef } from './protocol'
import { SolverClient, SolverLost } from './solver-client'
import { TimeLeft } from './time-left'
import { WorkQueue } from './work-queue'

const COMMIT_EVERY_MS = 250
/** After this many processes in a row are lost with nothing solved, the fault is not in a trial. */
const MOST_LOSSES = { starting: 3, working: 30 }
const HELD_UP = 'Waiting for another program to finish reading the project.'
/** A shorter wait is not worth a message. */
const QUIET_REFUSALS = 8

export interface BatchProgress {
  /** Of the trials that were missing, how many are now saved. */
  saved: number
  total: number
  secondsLeft: number | null
  /** How many of the saved ones failed, where that is known. */
  failed?: number
  /** Why the run is paused, while it is. */
  message?: string
}

export interface BatchOptions {
  spawn: SpawnSolver
  workers: number
  /** For each of the user's algorithms that has trials to be done. */
  launches?: Launches
  trialTimeoutSeconds?: number
  /** Aborting ends the processes at once and saves what is finished. */
  signal: AbortSignal
  onProgress(progress: BatchProgress): void
}

/** Solves a plan's missing trials in a pool of processes, and commits them as they arrive. */
export class Batch {
  private readonly queue: WorkQueue
  private readonly total: number
  private readonly keys: SeriesKey[][]
  private readonly setup: BatchSetup
  private readonly starts: FailingStart[]
  private readonly clients = new Set<SolverClient>()
  private timeLeft = new TimeLeft()
  private unsaved: NewTrial[] = []
  private saved = 0
  private failed = 0
  /** Commits in a row that a reader has held up. */
  private refusals = 0
  private isStopped = false
  private fault?: unknown

  constructor(
    private readonly project: Pick<Project, 'channels' | 'trials'>,
    private readonly plan: Plan,
    done: DoneFlags,
    private readonly options: BatchOptions
  ) {
    const { study, system, points, channels } = plan
    this.total = countMissing(done)
    this.queue = new WorkQueue(plan, missingTrials(plan, done))
    this.keys = points.map((_, point) => study.schemes.map((choice) => seriesKey(plan, point, choice)))
    this.setup = {
      system: system.id,
      seed: channels ? null : study.seed,
      points,
      schemes: study.schemes,
      launches: options.launches ?? {}
    }
    this.starts = study.schemes.map((choice) => FailingStart.of(project.trials, plan, choice))
  }

  async run(): Promise<void> {
    const { signal, workers } = this.options
    if (signal.aborted || this.total === 0) return
    const stop = (): void => this.stop()
    signal.addEventListener('abort', stop)
    this.report()
    const timer = setInterval(() => this.commit(), COMMIT_EVERY_MS)
    const lanes = Array.from({ length: Math.min(workers, this.total) }, () =>
      this.work().catch((error: unknown) => this.stop(error))
    )
    await Promise.all(lanes)
    this.commit()
    await this.whileHeldUp()
    clearInterval(timer)
    signal.removeEventListener('abort', stop)
    this.commit()
    if (this.fault !== undefined) throw this.fault
  }

  /** One place in the pool: feeds a process until the queue is empty, and replaces it when lost. */
  private async work(): Promise<void> {
    let client: SolverClient | undefined
    let lossesInARow = 0
    for (let trials = this.queue.take(); trials.length > 0 && !this.isStopped; trials = this.queue.take()) {
      const setup = client?.isAlive ? undefined : this.setup
      if (!client?.isAlive)
        this.clients.add((client = new SolverClient(this.options.spawn, this.options.trialTimeoutSeconds)))
      let received = 0
      try {
        await client.request({ type: 'trials', setup, trials, draws: this.drawsFor(trials) }, (message) => {
          if (message.type !== 'finished') return false
          for (const { trial, kept, cost } of unpackTrials(message.finished)) {
            this.queue.recordCost(trials[received], cost)
            this.collect(trials[received++], trial, kept)
          }
          return message.isLast
        })
        lossesInARow = 0
      } catch (error) {
        if (this.isStopped) return
        if (!(error instanceof SolverLost)) throw error
        this.clients.delete(client)
        // Code that hangs is stopped by itself, once a few of its trials have failed.
        const isOwnCode = error.wasReady && trials.length === 1 && this.plan.study.schemes[trials[0][2]].algorithm
        if (!isOwnCode && ++lossesInARow >= MOST_LOSSES[error.wasReady ? 'working' : 'starting']) {
          throw new UserError(`The run stopped: ${lossesInARow} times in a row, ${error.message}.`)
        }
        for (const lost of this.queue.giveBack(trials.slice(received), error.wasReady)) {
          this.collect(lost, trialOf(unscored('failed', `${LOST_EVERY_TIME} ${error.message}`, 0), lost[0]))
        }
      }
      await this.whileHeldUp()
    }
    client?.close()
  }

  /** An open query in Python or R keeps commits out. The run waits for it, so that no work piles up unsaved. */
  private async whileHeldUp(): Promise<void> {
    while (this.refusals > 0 && !this.isStopped) await setTimeout(COMMIT_EVERY_MS)
  }

  private drawsFor(trials: TrialRef[]): Map<number, Gains> {
    const { channels } = this.plan
    if (!channels) return new Map()
    const realizations = [...new Set(trials.map(([realization]) => realization))]
    return new Map(realizations.map((realization) => [realization, this.project.channels.draw(channels, realization)]))
  }

  private collect([, point, scheme]: TrialRef, trial: Trial, kept?: Kept): void {
    this.unsaved.push({ key: this.keys[point][scheme], trial, kept })
    this.starts[scheme].add(trial)
    if (this.starts[scheme].cause !== undefined) this.queue.drop(scheme)
  }

  private commit(): void {
    const trials = this.unsaved
    if (trials.length === 0) return
    this.unsaved = []
    try {
      // A stopped run has no later chance, so it waits as long as any other change would.
      if (this.isStopped) this.project.trials.add(trials)
      if (this.isStopped || this.project.trials.tryAdd(trials)) {
        this.saved += trials.length
        this.failed += trials.filter(({ trial }) => trial.status === 'failed').length
        this.refusals = 0
      } else {
        this.unsaved = trials
        this.refusals++
      }
      this.report()
    } catch (error) {
      this.stop(error)
    }
  }

  private report(): void {
    const { saved, total, failed } = this
    const message = this.refusals > QUIET_REFUSALS ? HELD_UP : undefined
    // A pause says nothing of the pace.
    if (message) this.timeLeft = new TimeLeft()
    this.options.onProgress({ saved, total, failed, secondsLeft: this.timeLeft.secondsLeft(saved, total), message })
  }

  private stop(fault?: unknown): void {
    this.fault ??= fault
    this.isStopped = true
    for (const client of this.clients) client.close()
  }
}
