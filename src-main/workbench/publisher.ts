import type { AppEvent, AppState, Progress } from '../../src-shared/api/state'
import { messageOf } from '../../src-shared/errors'

/** A long import commits many times; the window hears of it at this interval. */
const GATHER_MS = 50

/** Tells the window of changes: several at once, and always before the reply to the call that made them. */
export class Publisher {
  private isStateStale = false
  private hasNewResults = false
  private timer?: NodeJS.Timeout
  private readonly revisions = { ofAll: 0, byStudy: new Map<string, number>() }

  constructor(
    private readonly state: () => AppState,
    private readonly emit: (event: AppEvent) => void
  ) {}

  revisionsOf(studyIds: string[]): AppState['revisions'] {
    const { ofAll, byStudy } = this.revisions
    return Object.fromEntries(studyIds.map((id) => [id, ofAll + (byStudy.get(id) ?? 0)]))
  }

  stateChanged(): void {
    this.isStateStale = true
    this.flushSoon()
  }

  /** They count for every study, unless a run claims them in `progressed`. */
  resultsChanged(): void {
    this.hasNewResults = true
    this.flushSoon()
  }

  /** A run reports straight after each commit. Its small event then stands in for the whole state. */
  progressed(studyId: string, progress: Progress, affected: string[]): void {
    if (this.isStateStale) this.flush()
    const { byStudy } = this.revisions
    if (this.hasNewResults) for (const id of affected) byStudy.set(id, (byStudy.get(id) ?? 0) + 1)
    this.hasNewResults = false
    this.emit({ type: 'progress', studyId, progress, revisions: this.revisionsOf(affected) })
  }

  flush(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    if (!this.isStateStale && !this.hasNewResults) return
    if (this.hasNewResults) this.revisions.ofAll++
    this.isStateStale = this.hasNewResults = false
    try {
      this.emit({ type: 'state', state: this.state() })
    } catch (error) {
      this.emit({ type: 'error', message: messageOf(error) })
    }
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => this.flush(), GATHER_MS).unref()
  }
}
