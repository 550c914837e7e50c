import type { Progress } from '../../src-shared/api/state'
import { messageOf } from '../../src-shared/errors'
import { trialCount } from '../../src-shared/study/plan'
import { precisionShortfall } from '../../src-shared/study/precision'
import { Batch, type BatchOptions } from '../batch/batch'
import { runStudy, type Executor } from '../batch/run-study'
import type { Project } from '../project/project'

const STOPPED_BY_EDIT = 'The run stopped because the study changed. Its results are kept.'

interface Surroundings extends Pick<BatchOptions, 'spawn'> {
  workers(): number
  /** The queue, or how a run ended, is no longer what it was. */
  changed(): void
  progressed(studyId: string, progress: Progress): void
}

interface Active {
  studyId: string
  controller: AbortController
  /** Set by each commit, so that progress needs no query. */
  live?: Pick<Progress, 'done' | 'failed' | 'secondsLeft' | 'message'>
}

/** Runs one project's studies, one after another. */
export class RunQueue {
  private waiting: string[] = []
  private active?: Active
  private ended: Promise<void> = Promise.resolve()
  private readonly outcomes = new Map<string, Pick<Progress, 'state' | 'message'>>()

  constructor(
    private readonly project: Project,
    private readonly surroundings: Surroundings
  ) {}

  get isBusy(): boolean {
    return this.active !== undefined
  }

  isRunning(studyId: string): boolean {
    return this.active?.studyId === studyId
  }

  progress(studyId: string): Progress {
    const total = trialCount(this.project.studies.get(studyId).plan)
    const live = this.isRunning(studyId) ? this.active?.live : undefined
    const counts = { total, ...(live ?? { ...this.project.results(studyId).progress(), secondsLeft: null }) }
    if (this.isRunning(studyId)) return { ...counts, state: 'running' }
    return {
      ...counts,
      state: 'idle',
      ...(this.waiting.includes(studyId) ? { state: 'queued' } : this.outcomes.get(studyId))
    }
  }

  add(studyIds: readonly string[]): void {
    const isLive = (id: string): boolean => this.isRunning(id) && !this.active?.controller.signal.aborted
    this.waiting = [...new Set([...this.waiting, ...studyIds.filter((id) => !isLive(id))])]
    if (!this.active) this.next()
    else this.surroundings.changed()
  }

  /** Settles once what was finished is saved. */
  async cancel(studyId?: string, message?: string): Promise<void> {
    this.waiting = this.waiting.filter((id) => studyId !== undefined && id !== studyId)
    this.surroundings.changed()
    if (!this.active || (studyId !== undefined && !this.isRunning(studyId))) return
    this.outcomes.set(this.active.studyId, { state: 'stopped', message })
    this.active.controller.abort()
    await this.ended
  }

  /** For a study whose work changes: its run ends, but it keeps its place if it is only waiting. */
  async stopForEdit(studyId: string): Promise<void> {
    this.forgetOutcome(studyId)
    if (this.isRunning(studyId)) await this.cancel(studyId, STOPPED_BY_EDIT)
  }

  /** How the last run ended no longer applies once the study has changed. */
  forgetOutcome(studyId: string): void {
    if (this.outcomes.delete(studyId)) this.surroundings.changed()
  }

  private next(): void {
    const studyId = this.waiting.shift()
    this.active = studyId === undefined ? undefined : { studyId, controller: new AbortController() }
    if (this.active) this.ended = this.run(this.active).then(() => this.next())
    this.surroundings.changed()
  }

  private async run(active: Active): Promise<void> {
    const { project, surroundings } = this
    const {
      studyId,
      controller: { signal }
    } = active
    const execute: Executor = (plan, flags, launches) => {
      const before = project.results(studyId).progress()
      active.live = undefined
      surroundings.changed()
      return new Batch(project, plan, flags, {
        spawn: surroundings.spawn,
        workers: surroundings.workers(),
        launches,
        signal,
        onProgress: ({ saved, total, failed = 0, secondsLeft, message }) => {
          active.live = {
            done: trialCount(plan) - (total - saved),
            failed: before.failed + failed,
            secondsLeft,
            message
          }
          surroundings.progressed(studyId, this.progress(studyId))
        }
      }).run()
    }
    this.outcomes.delete(studyId)
    try {
      const skipped = await runStudy(project, studyId, execute, { spawn: surroundings.spawn, signal })
      if (signal.aborted) return
      const notes = [
        ...skipped.map(({ message }) => message),
        precisionShortfall(project.results(studyId)) ?? []
      ].flat()
      const state = skipped.some(({ isFault }) => isFault) ? 'error' : 'idle'
      this.outcomes.set(studyId, { state, message: notes.join('\n') || undefined })
    } catch (error) {
      this.outcomes.set(studyId, { state: 'error', message: messageOf(error) })
    }
  }
}
