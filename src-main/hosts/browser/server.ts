import { createBirpc, type BirpcReturn } from 'birpc'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import {
  SOCKET_PATH,
  TOKEN_PARAMETER,
  type HostFunctions,
  type PageFunctions
} from '../../../src-shared/api/browser-host'
import { UserError } from '../../../src-shared/errors'
import { isRecord } from '../../../src-shared/systems/problem-json'
import { codeOf } from '../../files'
import type { Host } from '../../workbench/host'
import { Workbench } from '../../workbench/workbench'
import { readAsset } from '../assets'
import { Guard } from './guard'
import { PageDialogs } from './page-dialogs'
import { TRANSFER_PATH, Transfers } from './transfers'

const LOOPBACK = '127.0.0.1'
const LARGEST_MESSAGE_BYTES = 64 * 2 ** 20

export interface BrowserHostOptions extends Omit<Host, 'kind' | 'emit'> {
  rendererFolder: string
}

/** The workbench behind a loopback server, for a machine where Electron cannot start. */
export class BrowserHost {
  readonly workbench: Workbench
  private readonly guard = new Guard()
  private readonly transfers = new Transfers()
  private readonly pages = new Set<BirpcReturn<PageFunctions, HostFunctions>>()
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE_BYTES })
  private readonly server = createServer(
    (request, response) => void this.respond(request, response).catch(() => response.destroy())
  )

  constructor(private readonly options: BrowserHostOptions) {
    this.workbench = new Workbench({
      ...options,
      kind: 'browser',
      emit: (event) => this.pages.forEach((page) => void page.event.asEvent(event))
    })
    this.server.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head))
  }

  /** Port 0 takes a free one. Gives the address to open. */
  async listen(port: number): Promise<string> {
    try {
      await once(this.server.listen(port, LOOPBACK), 'listening')
    } catch (error) {
      throw new UserError(
        `Port ${port} is ${codeOf(error) === 'EADDRINUSE' ? 'in use' : 'not available'}. Choose another with --port.`
      )
    }
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/?${TOKEN_PARAMETER}=${this.guard.token}`
  }

  async close(): Promise<void> {
    this.server.close()
    this.server.closeAllConnections()
    for (const socket of this.sockets.clients) socket.terminate()
    await this.workbench.session.close()
    this.transfers.close()
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = urlOf(request)
    const isTransfer = url.pathname.startsWith(TRANSFER_PATH)
    const refusal = this.guard.refusal(request, url, isTransfer ? 'workbench' : 'asset')
    if (refusal) return void response.writeHead(refusal.status, { 'Content-Type': 'text/plain' }).end(refusal.reason)
    if (isTransfer) return this.transfers.serve(url.pathname, request, response)
    const asset = request.method === 'GET' ? await readAsset(this.options.rendererFolder, url.pathname) : null
    if (asset) response.writeHead(200, { ...asset.headers, 'Set-Cookie': this.guard.assetCookie }).end(asset.body)
    else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found.')
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => socket.destroy())
    const url = urlOf(request)
    const status = this.guard.refusal(request, url, 'workbench')?.status ?? (url.pathname === SOCKET_PATH ? null : 404)
    if (status) socket.end(`HTTP/1.1 ${status} Refused\r\nConnection: close\r\n\r\n`)
    else this.sockets.handleUpgrade(request, socket, head, (accepted) => this.connect(accepted))
  }

  private connect(socket: WebSocket): void {
    const call: HostFunctions['call'] = async (method, input) => {
      const dialogs = new PageDialogs(page, this.transfers, this.options.projectsFolder)
      return this.workbench.call(method, input, dialogs).finally(() => dialogs.dispose())
    }
    const drop = (): void => socket.close(1003, 'Not a RelayLab message')
    const page: BirpcReturn<PageFunctions, HostFunctions> = createBirpc<PageFunctions, HostFunctions>(
      // With no prototype, `call` is the only name that a page can reach.
      Object.assign(Object.create(null) as object, { call }),
      {
        post: (text: string) => socket.send(text, () => undefined),
        on: (receive) =>
          socket.on('message', (data) => void Promise.resolve(data.toString()).then(receive).catch(drop)),
        serialize: (message) => JSON.stringify(message),
        deserialize: parseMessage,
        onGeneralError: () => (drop(), true),
        // A dialog stays open for as long as the user likes.
        timeout: -1
      }
    )
    this.pages.add(page)
    socket.on('error', () => socket.terminate())
    socket.on('close', () => {
      this.pages.delete(page)
      page.$close(new UserError('The page was closed.'))
    })
  }
}

function urlOf(request: IncomingMessage): URL {
  const base = `http://${LOOPBACK}`
  return URL.parse(request.url ?? '/', base) ?? new URL(base)
}

function parseMessage(text: string): unknown {
  const message: unknown = JSON.parse(text)
  if (!isRecord(message)) throw new Error('not an object')
  // The page's own errors arrive as text.
  return typeof message.e === 'string' ? { ...message, e: new UserError(message.e) } : message
}
