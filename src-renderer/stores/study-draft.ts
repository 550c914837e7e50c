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
  private saving: Promise<void> | null = null

  constructor(private readonly save: (changes: Partial<Study>) => Promise<void>) {}

  edit(changes: Partial<Study>): void {
    this.changes.value = { ...this.changes.value, ...changes }
    this.saving ??= this.saveUntilCurrent()
  }

  discard(): void {
    this.changes.value = {}
    this.refusal.value = null
    this.unread.clear()
  }

  /** Waits for edits that are on their way, and tells whether all are saved. */
  async isSaved(): Promise<boolean> {
    await this.saving
    return this.issue.value === null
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
    if (!refusal) this.changes.value = {}
    this.saving = null
  }
}

function issueOf(error: unknown): FieldIssue {
  return error instanceof FieldError ? error.issue : { field: '', message: messageOf(error) }
}
