import { METHODS, type Api, type Bridge } from '../../src-shared/api'
import { FieldError, UserError } from '../../src-shared/errors'
import { socketBridge } from './socket-bridge'

declare global {
  interface Window {
    /** Electron's preload puts it there. */
    relaylab?: Bridge
  }
}

export const bridge: Bridge = window.relaylab ?? socketBridge()

async function call(method: string, input: unknown): Promise<unknown> {
  // Vue's proxies cannot cross the bridge.
  const reply = await bridge.call(method, JSON.parse(JSON.stringify(input)))
  if (reply.ok) return reply.value
  throw reply.issue ? new FieldError(reply.issue.field, reply.issue.message) : new UserError(reply.message)
}

/** The workbench. A call rejects with a UserError, or a FieldError where one field is at fault. */
export const api = Object.fromEntries(
  Object.keys(METHODS).map((method) => [method, (input: unknown) => call(method, input)])
) as Api
