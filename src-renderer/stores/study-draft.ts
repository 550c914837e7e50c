import { computed, shallowReactive, shallowRef } from 'vue'
import { FieldError, messageOf, type FieldIssue } from '../../src-shared/errors'
import type { Study } from '../../src-shared/study/study'

/** What was typed into a field but could not be read, and why. */
export interface Unread {
  text: string
  fault: string
}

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

  constructor(
    private readonly saved: () => Study | undefined,
    private readonly save: (changes: Partial<Study>) => Promise<void>
  ) {}

  edit(changes: Partial<Study>): void {
    this.past.push(this.apply(changes))
    this.future.length = 0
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
    // The cause may have passed, as when the disk was full.
    if (this.refusal.value) this.apply({})
    await this.saving
    return this.issue.value === null
  }

  /** Gives the values that the changes replace. */
  private apply(changes: Partial<Study>): Partial<Study> {
    const before = Object.entries({ ...this.saved(), ...this.changes.value }).filter(([key]) => key in changes)
    this.changes.value = { ...this.changes.value, ...changes }
    this.saving ??= this.saveUntilCurrent()
    return Object.fromEntries(before)
  }

  /** One request at a time, each with every edit so far. */
  private async saveUntilCurrent(): Promise<void> {
    let sent: Partial<Study>
    let refusal: FieldIssue | null
    do {
      sent = this.changes.value
      refusal = await this.save(sent).then(() => null, issueOf)
    } while (sent !== this.changes.value)
    this.refusal.value = refusal
    this.saving = null
    if (refusal) return
    this.changes.value = {}
    this.savedEdits = this.past.length
  }
}

function issueOf(error: unknown): FieldIssue {
  return error instanceof FieldError ? error.issue : { field: '', message: messageOf(error) }
}
