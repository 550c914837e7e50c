import { UserError } from '../errors'

/** Puts a file's name, a line or a variable in front of a user's fault. Other errors come back as they are. */
export function placed(place: string, error: unknown): unknown {
  return error instanceof UserError ? new UserError(`${place}: ${error.message}`) : error
}

export function within<T>(place: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw placed(place, error)
  }
}

/** A piece of a user's file, short enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
}
