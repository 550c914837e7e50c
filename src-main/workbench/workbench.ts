import { METHODS, type Methods, type Reply } from '../../src-shared/api'
import { FieldError, messageOf, UserError } from '../../src-shared/errors'
import type { Context, Handlers } from './handler'
import { algorithmHandlers } from './handlers/algorithms'
import { dashboardHandlers } from './handlers/dashboard'
import { figureHandlers } from './handlers/figures'
import { importHandlers } from './handlers/imports'
import { inspectorHandlers } from './handlers/inspector'
import { exportHandlers } from './handlers/exports'
import { projectHandlers } from './handlers/projects'
import { runHandlers } from './handlers/runs'
import { studyHandlers } from './handlers/studies'
import type { FileDialogs, Host } from './host'
import { Session } from './session'

const HANDLERS: Handlers<Methods> = {
  ...projectHandlers,
  ...studyHandlers,
  ...exportHandlers,
  ...figureHandlers,
  ...dashboardHandlers,
  ...inspectorHandlers,
  ...importHandlers,
  ...algorithmHandlers,
  ...runHandlers
}

/** Implements the API for any host. Every message from a page enters through `call`, and is checked there. */
export class Workbench {
  readonly session: Session

  constructor(host: Host) {
    this.session = new Session(host)
  }

  /** Never rejects. */
  async call(method: unknown, input: unknown, dialogs: FileDialogs): Promise<Reply> {
    try {
      if (!isMethod(method)) throw new UserError('The workbench has no such method.')
      const parsed = METHODS[method].input.safeParse(input)
      if (!parsed.success) {
        const [{ path, message }] = parsed.error.issues
        throw new FieldError(path.map(String).join('.'), message)
      }
      const handler = HANDLERS[method] as (input: unknown, context: Context) => unknown
      const { session } = this
      return { ok: true, value: await session.track(() => handler(parsed.data, { session, dialogs })) }
    } catch (error) {
      if (error instanceof FieldError) return { ok: false, message: error.message, issue: error.issue }
      return {
        ok: false,
        message: error instanceof UserError ? error.message : `Unexpected fault: ${messageOf(error)}`
      }
    } finally {
      this.session.publish()
    }
  }
}

function isMethod(method: unknown): method is keyof Methods {
  return typeof method === 'string' && Object.hasOwn(METHODS, method)
}
