import { randomUUID } from 'node:crypto'
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'

export const TRANSFER_PATH = '/transfer/'
/** Each reader has its own, lower limit. */
const LARGEST_UPLOAD_BYTES = 2 * 2 ** 30

export interface Transfer {
  url: string
  path: string
  dispose(): void
}

/** Files on their way between the user's browser and this machine. Each has a one-off address and a temporary path. */
export class Transfers {
  private folder?: string
  private readonly open = new Map<string, { method: 'GET' | 'PUT'; path: string }>()

  begin(method: 'GET' | 'PUT'): Transfer {
    this.folder ??= mkdtempSync(join(tmpdir(), 'relaylab-'))
    const id = randomUUID()
    const url = TRANSFER_PATH + id
    const path = join(this.folder, id)
    this.open.set(url, { method, path })
    const dispose = (): void => {
      this.open.delete(url)
      rmSync(path, { force: true })
    }
    return { url, path, dispose }
  }

  async serve(url: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const transfer = this.open.get(url)
    if (!transfer || transfer.method !== request.method) return void response.writeHead(404).end('Not found.')
    this.open.delete(url)
    if (transfer.method === 'GET') {
      response.writeHead(200, { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' })
      return pipeline(createReadStream(transfer.path), response)
    }
    if (!(Number(request.headers['content-length']) <= LARGEST_UPLOAD_BYTES)) {
      return void response.writeHead(413, { Connection: 'close' }).end('The file is past the upload limit of 2 GiB.')
    }
    await pipeline(request, createWriteStream(transfer.path))
    response.writeHead(204).end()
  }

  close(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true })
  }
}
