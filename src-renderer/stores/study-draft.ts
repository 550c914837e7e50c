import { computed, shallowReactive, shallowRef } from 'vue'
import { FieldError, messageOf, type FieldIssue } from '../../src-shared/errors'
import type { Study } from '../../src-shared/study/study'

/** What was typed into a field but could not be read, and why. */
export interface Unread {
  text: string
  fault: string
}

/** When an edit was made: after which of the project's undo steps, and by the window's clock. */
interface Moment {
  step: number
  time: number
}

/** The values that an edit, or its undoing, replaced. */
interface Replaced {
  values: Partial<Study>
  made: Moment
}

/** A draft as plain JSON. */
export interface DraftSnapshot {
  changes: Partial<Study>
  /** The saved values that `changes` would replace. */
  base: Partial<Study>
  unread: [string, Unread & { made?: Moment }][]
  past: Replaced[]
  future: Replaced[]
}

interface Surroundings {
  saved(): Study | undefined
  /** Null in a read-only project, where the edits stay in the draft. */
  save: ((changes: Partial<Study>) => Promise<void>) | null
  undoStep(): number
}

const TYPING_PAUSE_MS = 400

/**
 * The edits to one study that are not saved yet. The project takes only whole valid studies, and some
 * changes need several edits, so they gather here and are saved as soon as they fit together.
 */
export class StudyDraft {
  readonly changes = shallowRef<Partial<Study>>({})
  /** By field. */
  readonly unread = shallowReactive(new Map<string, Unread & { made?: Moment }>())
  /** Why the project refused the changes. */
  readonly refusal = shallowRef<FieldIssue | null>(null)
  /** What keeps the form from being the saved study. */
  readonly issue = computed<FieldIssue | null>(() => {
    const [first] = this.unread
    return first ? { field: first[0], message: first[1].fault } : this.refusal.value
  })
  /** Of the unsaved edits only, the newest last. The project undoes what it has saved. */
  private readonly past = shallowReactive<Replaced[]>([])
  private readonly future = shallowReactive<Replaced[]>([])
  private saving: Promise<void> | null = null
  private pause?: ReturnType<typeof setTimeout>

  constructor(private readonly project: Surroundings) {}

  edit(changes: Partial<Study>): void {
    this.past.push({ values: this.apply(changes), made: this.now() })
    this.future.length = 0
  }

  setUnread(field: string, unread: Unread | null): void {
    this.unread.delete(field)
    if (unread) this.unread.set(field, { ...unread, made: this.now() })
  }

  /** An edit of running text. It is saved at the next pause, and the field undoes its own typing. */
  type(changes: Partial<Study>): void {
    this.changes.value = { ...this.changes.value, ...changes }
    clearTimeout(this.pause)
    this.pause = setTimeout(() => this.send(), TYPING_PAUSE_MS)
  }

  /** When the edit was made that `undo` or `redo` would act on. */
  next(direction: 'undo' | 'redo'): Moment | undefined {
    return direction === 'redo' ? this.future.at(-1)?.made : (this.latestUnread()?.made ?? this.past.at(-1)?.made)
  }

  undo(): void {
    const unread = this.latestUnread()
    if (unread) this.unread.delete(unread.field)
    else this.move(this.past, this.future)
  }

  redo(): void {
    this.move(this.future, this.past)
  }

  discard(): void {
    this.changes.value = {}
    this.refusal.value = null
    this.unread.clear()
    this.past.length = 0
    this.future.length = 0
  }

  /** Waits for edits that are on their way, and tells whether all are saved. */
  async isSaved(): Promise<boolean> {
    // The cause of a refusal may have passed, as when the disk was full.
    if (Object.keys(this.changes.value).length > 0) this.send()
    await this.saving
    return this.issue.value === null
  }

  snapshot(): DraftSnapshot {
    const { past, future } = this
    const changes = this.changes.value
    return { changes, base: fieldsOf(this.project.saved(), changes), unread: [...this.unread], past, future }
  }

  /** Edits are dropped where the study has changed under them, since they would overwrite that change. */
  restore({ changes, base, unread, past, future }: DraftSnapshot): void {
    if (JSON.stringify(base) !== JSON.stringify(fieldsOf(this.project.saved(), changes))) return
    for (const [field, text] of unread) this.unread.set(field, text)
    this.past.push(...past)
    this.future.push(...future)
    if (Object.keys(changes).length > 0) this.apply(changes)
  }

  private now(): Moment {
    return { step: this.project.undoStep(), time: performance.timeOrigin + performance.now() }
  }

  /** Unread text that was typed after the last unsaved edit. */
  private latestUnread(): { field: string; made: Moment } | undefined {
    const [field = '', { made } = { made: undefined }] = [...this.unread].at(-1) ?? []
    return made && made.time >= (this.past.at(-1)?.made.time ?? 0) ? { field, made } : undefined
  }

  private move(from: Replaced[], to: Replaced[]): void {
    const replaced = from.pop()
    if (replaced) to.push({ ...replaced, values: this.apply(replaced.values) })
  }

  /** Gives the values that the changes replace. */
  private apply(changes: Partial<Study>): Partial<Study> {
    const before = fieldsOf({ ...this.project.saved(), ...this.changes.value }, changes)
    this.changes.value = { ...this.changes.value, ...changes }
    this.send()
    return before
  }

  private send(): void {
    clearTimeout(this.pause)
    if (this.project.save) this.saving ??= this.saveUntilCurrent(this.project.save)
  }

  /** One request at a time, each with every edit so far. */
  private async saveUntilCurrent(save: (changes: Partial<Study>) => Promise<void>): Promise<void> {
    let sent: Partial<Study>
    let refusal: FieldIssue | null
    do {
      sent = this.changes.value
      refusal = await save(sent).then(() => null, issueOf)
    } while (sent !== this.changes.value)
    this.refusal.value = refusal
    this.saving = null
    if (refusal) return
    this.changes.value = {}
    this.past.length = 0
  }
}

/** The fields of `study` that `changes` names. */
function fieldsOf(study: Partial<Study> | undefined, changes: Partial<Study>): Partial<Study> {
  return Object.fromEntries(Object.entries(study ?? {}).filter(([key]) => key in changes))
}

function issueOf(error: unknown): FieldIssue {
  return error instanceof FieldError ? error.issue : { field: '', message: messageOf(error) }
}
