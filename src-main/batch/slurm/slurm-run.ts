import { setTimeout } from 'node:timers/promises'
import { messageOf, UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import { sum } from '../../../src-shared/numerics/statistics'
import type { Plan } from '../../../src-shared/study/plan'
import type { Launches } from '../../algorithms/launch'
import { describeConflicts, mergeTrials } from '../../project/merge'
import { Project } from '../../project/project'
import type { BatchOptions } from '../batch'
import { countMissing, countMissingByShard, flagsToRun, type DoneFlags } from '../missing-trials'
import { TimeLeft } from '../time-left'
import { JobFolder, type Job } from './job-folder'
import { FASTEST_POLL_MS, Scheduler, type Resources, type TaskState } from './scheduler'

/** A task is given up after this many attempts in a row that add nothing. */
const FRUITLESS_ATTEMPTS = 3
/** The controller may be away for this many polls, as during a restart. */
const MISSED_POLLS = 10
const SLOWEST_POLL_MS = 30_000
const WIND_DOWN_POLLS = 12
/** NFS may hide a new file for a minute, and the task may have ended a whole poll after it was last seen. */
const LATE_FILE_MS = 60_000 + SLOWEST_POLL_MS

type States = Map<number, TaskState>

export interface SlurmOptions extends Pick<BatchOptions, 'signal' | 'onProgress'> {
  launches: Launches
  tasks: number
  resources: Resources
  /** What a node runs for a job folder; the task's number is appended. */
  taskCommand(folder: string): string[]
  say(text: string): void
}

/** Solves a plan's missing trials as a job array, or takes over the array that an earlier run left. */
export async function runOnSlurm(project: Project, plan: Plan, done: DoneFlags, options: SlurmOptions): Promise<void> {
  const folder = JobFolder.of(project, plan)
  const earlier = folder.readJob()
  const missing = countMissing(done)
  if (options.signal.aborted || (missing === 0 && !earlier)) return
  if (earlier) options.say(`Picking up Slurm job ${earlier.name}.`)
  const job = earlier ?? (await folder.create(project, plan, Math.min(options.tasks, missing)))
  await new SlurmRun(project, plan, folder, job, options).watch()
}

class SlurmRun {
  private readonly scheduler: Scheduler
  private readonly started = performance.now()
  private readonly total: number
  private done: DoneFlags = []
  /** By task: its trials that the project still lacks. */
  private missing: number[] = []
  /** By task: the fewest that it has said it has left. */
  private readonly left: number[]
  /** By task: attempts since it last added a trial. */
  private readonly fruitless: number[]
  /** By task: until when its file is waited for. */
  private readonly awaitedUntil = new Map<number, number>()
  private hasSaidLate = false
  private readonly timeLeft = new TimeLeft()

  constructor(
    private readonly project: Project,
    private readonly plan: Plan,
    private readonly folder: JobFolder,
    private readonly job: Job,
    private readonly options: SlurmOptions
  ) {
    this.scheduler = new Scheduler(job.name, job.cluster)
    this.recount()
    this.left = [...this.missing]
    this.fruitless = this.missing.map(() => 0)
    this.total = sum(this.missing)
  }

  async watch(): Promise<void> {
    const { signal } = this.options
    while (!signal.aborted) {
      const states = await this.poll()
      if (!states) break
      const busy = this.collect(states)
      const unfinished = this.tasks().filter((task) => this.missing[task] > 0 && !busy.has(task))
      const again = unfinished.filter((task) => this.fruitless[task] < FRUITLESS_ATTEMPTS)
      this.report()
      if (again.length > 0) await this.submit(again, busy)
      else if (busy.size === 0) return unfinished.length > 0 ? this.giveUp(unfinished) : this.folder.remove()
      await this.rest()
    }
    await this.cancel()
  }

  private tasks(): number[] {
    return this.missing.map((_, task) => task)
  }

  /** Undefined when the run is cancelled meanwhile. */
  private async poll(): Promise<States | undefined> {
    for (let missed = 1; !this.options.signal.aborted; missed++) {
      try {
        return this.folder.isStaged ? await this.scheduler.states() : new Map()
      } catch (error) {
        if (missed === MISSED_POLLS)
          throw new UserError(`${messageOf(error)} The job goes on; run again with --slurm to pick it up.`)
        await this.rest()
      }
    }
    return undefined
  }

  /** Polls grow rarer as the job grows older, to spare the controller. */
  private async rest(): Promise<void> {
    const delay = Math.min(SLOWEST_POLL_MS, FASTEST_POLL_MS + (performance.now() - this.started) / 30)
    await setTimeout(delay, undefined, { signal: this.options.signal }).catch(() => undefined)
  }

  /** Merges the files of the tasks that have ended. Gives the tasks that are live, or whose files are late. */
  private collect(states: States): Set<number> {
    const live = this.tasks().filter((task) => states.get(task) === 'live')
    for (const task of this.tasks()) {
      if (states.get(task) === 'failed') this.awaitedUntil.delete(task)
      else if (states.get(task) === 'live' || (states.has(task) && !this.awaitedUntil.has(task))) this.expectFile(task)
    }
    const ended = this.tasks().filter((task) => this.missing[task] > 0 && states.get(task) !== 'live')
    if (ended.length === 0) return new Set(live)

    const visible = this.folder.tasksWithResults()
    const merged = new Set(ended.filter((task) => visible.has(task) && this.merge(task)))
    this.recount()
    const isWhole = (task: number): boolean =>
      merged.has(task) && (this.folder.readLeft(task) ?? 0) >= this.missing[task]
    const late = ended.filter((task) => this.missing[task] > 0 && this.isAwaited(task) && !isWhole(task))
    if (late.length > 0 && !this.hasSaidLate && !this.options.signal.aborted) {
      this.options.say(`Task ${late[0]} has ended; waiting for its file to appear on this machine.`)
      this.hasSaidLate = true
    }
    return new Set([...live, ...late])
  }

  private expectFile(task: number): void {
    this.awaitedUntil.set(task, performance.now() + LATE_FILE_MS)
  }

  private isAwaited(task: number): boolean {
    return performance.now() < (this.awaitedUntil.get(task) ?? 0)
  }

  /** False where the file cannot be read. One that is still awaited may have arrived only in part. */
  private merge(task: number): boolean {
    const path = this.folder.resultsPath(task)
    let source: Project
    try {
      source = new Project(path, 'read')
    } catch (error) {
      if (this.isAwaited(task)) return false
      this.options.say(`${messageOf(error)} Its trials will be solved again.`)
      this.folder.discardResults(task)
      return false
    }
    try {
      const { added, conflicts } = mergeTrials(this.project, source)
      describeConflicts(path, conflicts).forEach(this.options.say)
      if (added > 0) this.fruitless[task] = 0
      return true
    } finally {
      source.close()
    }
  }

  private recount(): void {
    this.done = flagsToRun(this.project.trials, this.plan, this.options.launches)
    this.missing = countMissingByShard(this.done, this.job.tasks)
  }

  private async submit(tasks: number[], busy: Set<number>): Promise<void> {
    const { folder, job, options } = this
    const isRetry = folder.isStaged
    await folder.stage(options.taskCommand(folder.path), this.done, options.launches)
    const { id, cluster } = await this.scheduler
      .submit(folder.path, folder.scriptPath, tasks, options.resources)
      .catch((error: unknown) => {
        // With nothing on the cluster and everything merged, there is nothing to pick up later.
        if (busy.size === 0) folder.remove()
        throw error
      })
    if (cluster) await folder.writeJob({ ...job, cluster })
    const where = `Slurm job ${id}${cluster ? ` on ${cluster}` : ''}`
    options.say(
      isRetry
        ? `Resubmitted lost task ${tasks.join(', ')} as ${where}.`
        : `Submitted ${plural(tasks.length, 'task')} as ${where}.`
    )
    for (const task of tasks) {
      this.fruitless[task]++
      this.expectFile(task)
    }
  }

  private report(): void {
    const { total, left } = this
    for (const task of this.tasks())
      left[task] = Math.min(left[task], this.missing[task], this.folder.readLeft(task) ?? Infinity)
    const saved = total - sum(left)
    this.options.onProgress({ saved, total, secondsLeft: this.timeLeft.secondsLeft(saved, total) })
  }

  private giveUp([task]: number[]): never {
    const said = this.folder.lastLogLine(task)
    throw new UserError(
      `Slurm task ${task} added nothing in ${FRUITLESS_ATTEMPTS} attempts${said && ` (${said})`}. See ${this.folder.logPath(task)}.`
    )
  }

  /** Cancelled tasks save what they finished, and that is merged too. */
  private async cancel(): Promise<void> {
    this.options.say('Cancelling the Slurm job.')
    await this.scheduler.cancel()
    let states = await this.scheduler.states()
    for (let poll = 0; [...states.values()].includes('live') && poll < WIND_DOWN_POLLS; poll++) {
      states = await this.scheduler.states()
    }
    this.collect(states)
    const mayHoldMore = (task: number): boolean =>
      states.get(task) === 'live' ||
      this.missing[task] > (this.folder.readLeft(task) ?? (states.get(task) === 'completed' ? 0 : Infinity))
    if (this.tasks().some(mayHoldMore))
      this.options.say('Some results have not arrived yet; run again with --slurm to pick them up.')
    else this.folder.remove()
  }
}
