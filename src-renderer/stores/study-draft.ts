import { computed, shallowReactive, shallowRef } from 'vue'
import { FieldError, messageOf, type FieldIssue } from '../../src-shared/errors'
import type { Study } from '../../src-shared/study/study'

/** What was typed into a field but could not be read, and why. */
export interface Unread {
  text: string
  fault: string
}

/** A draft as plain JSON. */
export interface DraftSnapshot {
  changes: Partial<Study>
  /** The saved values that `changes` would replace. */
  base: Partial<Study>
  unread: [string, Unread][]
  past: Partial<Study>[]
  future: Partial<Study>[]
  savedEdits: number
}

const TYPING_PAUSE_MS = 400

/**
 * The edits to one study that are not saved yet. The project takes only whole valid studies, and some
 * changes need several edits, so they gather here and are saved as soon as they fit together.
 */
export class StudyDraft {
  readonly changes = shallowRef<Partial<Study>>({})
  /** By field. */
  readonly unread = shallowReactive(new Map<string, Unread>())
  /** Why the project refused the changes. */
  readonly refusal = shallowRef<FieldIssue | null>(null)
  /** What keeps the form from being the saved study. */
  readonly issue = computed<FieldIssue | null>(() => {
    const [first] = this.unread
    return first ? { field: first[0], message: first[1].fault } : this.refusal.value
  })
  /** The values that each edit, and each undo, replaced; the newest last. */
  readonly past = shallowReactive<Partial<Study>[]>([])
  readonly future = shallowReactive<Partial<Study>[]>([])
  private savedEdits = 0
  private saving: Promise<void> | null = null
  private pause?: ReturnType<typeof setTimeout>

  /** With no `save`, as in a read-only project, the edits stay here. */
  constructor(
    private readonly saved: () => Study | undefined,
    private readonly save: ((changes: Partial<Study>) => Promise<void>) | null
  ) {}

  edit(changes: Partial<Study>): void {
    this.past.push(this.apply(changes))
    this.future.length = 0
  }

  /** An edit of running text. It is saved at the next pause, and the field undoes its own typing. */
  type(changes: Partial<Study>): void {
    this.changes.value = { ...this.changes.value, ...changes }
    clearTimeout(this.pause)
    this.pause = setTimeout(() => this.send(), TYPING_PAUSE_MS)
  }

  undo(): void {
    const values = this.past.pop()
    if (values) this.future.push(this.apply(values))
  }

  redo(): void {
    const values = this.future.pop()
    if (values) this.past.push(this.apply(values))
  }

  discard(): void {
    this.changes.value = {}
    this.refusal.value = null
    this.unread.clear()
    this.past.splice(this.savedEdits)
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
    const { past, future, savedEdits } = this
    const changes = this.changes.value
    return { changes, base: fieldsOf(this.saved(), changes), unread: [...this.unread], past, future, savedEdits }
  }

  /** Edits are dropped where the study has changed under them, since they would overwrite that change. */
  restore({ changes, base, unread, past, future, savedEdits }: DraftSnapshot): void {
    if (JSON.stringify(base) !== JSON.stringify(fieldsOf(this.saved(), changes))) return
    for (const [field, text] of unread) this.unread.set(field, text)
    this.past.push(...past)
    this.future.push(...future)
    this.savedEdits = savedEdits
    if (Object.keys(changes).length > 0) this.apply(changes)
  }

  /** Gives the values that the changes replace. */
  private apply(changes: Partial<Study>): Partial<Study> {
    const before = fieldsOf({ ...this.saved(), ...this.changes.value }, changes)
    this.changes.value = { ...this.changes.value, ...changes }
    this.send()
    return before
  }

  private send(): void {
    clearTimeout(this.pause)
    if (this.save) this.saving ??= this.saveUntilCurrent(this.save)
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
    this.savedEdits = this.past.length
  }
}

/** The fields of `study` that `changes` names. */
function fieldsOf(study: Partial<Study> | undefined, changes: Partial<Study>): Partial<Study> {
  return Object.fromEntries(Object.entries(study ?? {}).filter(([key]) => key in changes))
}

function issueOf(error: unknown): FieldIssue {
  return error instanceof FieldError ? error.issue : { field: '', message: messageOf(error) }
}
