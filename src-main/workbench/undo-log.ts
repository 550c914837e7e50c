import type { UndoState } from '../../src-shared/api/state'
import { FieldError } from '../../src-shared/errors'
import type { Project } from '../project/project'
import {
  applyEdit,
  changedParts,
  describeEdit,
  editsBetween,
  inverse,
  snapshotOf,
  type Edit,
  type Snapshot
} from './edits'

const MOST_STEPS = 500

export type Direction = 'undo' | 'redo'

export interface Step {
  /** Later steps have higher numbers. */
  number: number
  label: string
  edits: Edit[]
}

/** One history of edits for the whole project. It watches calls, so no handler has to record what it does. */
export class UndoLog {
  private readonly steps: Record<Direction, Step[]> = { undo: [], redo: [] }
  private known: Snapshot
  private isKnownStale = false
  /** From the clock, so that a window's drafts are older than the steps of a project that was opened again. */
  private lastNumber = Date.now()
  private callsUnderWay = 0

  constructor(
    private readonly project: Project,
    private readonly isRunning: (studyId: string) => boolean,
    private readonly changed: () => void
  ) {
    this.known = snapshotOf(project)
    project.onChange((change) => (this.isKnownStale ||= change === 'settings'))
  }

  get state(): UndoState {
    const [undo, redo] = [this.steps.undo.at(-1), this.steps.redo.at(-1)]
    const present = new Set(this.project.studies.list().map(({ id }) => id))
    const deleted = this.steps.undo.flatMap(({ number, edits }) =>
      edits.flatMap(({ kind, id, before }) =>
        kind === 'study' && before && !present.has(id)
          ? [[id, { id, name: before.plan.study.name, step: number }] as const]
          : []
      )
    )
    return {
      step: undo?.number ?? 0,
      undo: undo?.label ?? null,
      redo: redo?.label ?? null,
      deleted: [...new Map(deleted).values()].sort((a, b) => a.step - b.step)
    }
  }

  /** What a call changes becomes a step. What changes between calls, as in a run, is not the user's doing. */
  async track<T>(call: () => Promise<T> | T): Promise<T> {
    if (this.callsUnderWay++ === 0) this.takeEdits()
    else this.record({ mayBeRun: true })
    try {
      const result = call()
      this.record({ mayBeRun: false })
      return await result
    } finally {
      this.callsUnderWay--
      this.record({ mayBeRun: true })
    }
  }

  /** The edits that `take` would make. */
  next(direction: Direction): Edit[] {
    const edits = this.steps[direction].at(-1)?.edits ?? []
    return direction === 'redo' ? edits : edits.map(inverse)
  }

  take(direction: Direction): Step | undefined {
    const step = this.steps[direction].at(-1)
    if (!step) return undefined
    const edits = this.next(direction)
    try {
      this.project.transaction(() => edits.forEach((edit) => applyEdit(this.project, edit)))
    } catch (error) {
      // A step that no longer fits must not block those before it. A full disk may pass.
      if (error instanceof FieldError) this.steps[direction].pop()
      throw error
    } finally {
      this.changed()
    }
    this.steps[direction].pop()
    this.steps[direction === 'undo' ? 'redo' : 'undo'].push(step)
    this.takeEdits()
    return step
  }

  clear(): void {
    this.steps.undo.length = this.steps.redo.length = 0
    this.changed()
  }

  private takeEdits(): Edit[] {
    if (!this.isKnownStale) return []
    const before = this.known
    try {
      this.known = snapshotOf(this.project)
      this.isKnownStale = false
    } catch {
      // The call has closed the project, or will itself report what is wrong with it.
    }
    return editsBetween(before, this.known)
  }

  private record({ mayBeRun }: { mayBeRun: boolean }): void {
    let edits = this.takeEdits().filter((edit) => !(mayBeRun && this.isLikeRun(edit)))
    if (edits.length === 0) return
    const { undo, redo } = this.steps
    const last = undo.at(-1)?.edits ?? []
    // Notes are saved at every pause in typing.
    if (redo.length === 0 && isNotesEdit(edits) && isNotesEdit(last) && last[0].id === edits[0].id) {
      edits = [{ ...edits[0], before: last[0].before } as Edit]
      undo.pop()
    }
    undo.push({ number: ++this.lastNumber, label: describeEdit(edits[0]), edits })
    if (undo.length > MOST_STEPS) undo.shift()
    redo.length = 0
    this.changed()
  }

  /** A run raises the realizations under a precision target, and loads new versions of the user's code. */
  private isLikeRun(edit: Edit): boolean {
    if (edit.kind !== 'study') return false
    const parts = changedParts(edit).join()
    return parts === 'realizations'
      ? edit.after?.plan.study.precision !== null
      : parts === 'schemes' && this.isRunning(edit.id)
  }
}

const isNotesEdit = (edits: Edit[]): boolean => edits.length === 1 && changedParts(edits[0]).join() === 'notes'
