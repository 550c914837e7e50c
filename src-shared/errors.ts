/** A fault that the user can mend. Hosts show its message alone, with no stack trace. */
export class UserError extends Error {
  override name = 'UserError'
}

/** A fault in one named field, such as `scenario.carriers`; forms show it beside that field. */
export interface FieldIssue {
  field: string
  message: string
}

export class FieldError extends UserError {
  readonly issue: FieldIssue

  constructor(field: string, message: string) {
    super(field ? `${field}: ${message}` : message)
    this.issue = { field, message }
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The message without the name of the field, for where it stands beside that field. */
export const causeOf = (error: unknown): string =>
  error instanceof FieldError ? error.issue.message : messageOf(error)
