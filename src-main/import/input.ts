import { open } from 'node:fs/promises'
import { UserError } from '../../src-shared/errors'
import { placed } from '../../src-shared/import/faults'
import { formatMib } from '../../src-shared/import/limits'
import { fileError } from '../files'

/** `name` is what messages call the file. The path `-` is standard input. */
export interface NamedFile {
  path: string
  name: string
}

export const namedFile = (path: string): NamedFile => ({ path, name: path === '-' ? 'standard input' : path })

const CHUNK_BYTES = 2 ** 19
/** Enough to tell the encoding from a pipe's first bytes. */
const SHORTEST_HEAD = 4

/** A file or pipe that is read once, from start to end. Its `head` tells the format, whatever its extension. */
export class Input {
  private constructor(
    readonly head: Buffer,
    private readonly rest: AsyncIterator<Buffer>,
    private readonly size: number
  ) {}

  /** Has `read` work on the file, and puts the file's name in front of its faults. */
  static async read<T>({ path, name }: NamedFile, read: (input: Input) => Promise<T>): Promise<T> {
    const handle =
      path === '-' ? undefined : await open(path).catch((error) => Promise.reject(fileError(error, 'read', name)))
    const stream = handle?.createReadStream({ highWaterMark: CHUNK_BYTES }) ?? process.stdin
    try {
      const size = (await handle?.stat())?.size ?? 0
      const rest: AsyncIterator<Buffer> = stream[Symbol.asyncIterator]()
      let head = Buffer.alloc(0)
      while (head.length < SHORTEST_HEAD) {
        const next = await rest.next().catch((error) => Promise.reject(fileError(error, 'read', 'it')))
        if (next.done) break
        head = Buffer.concat([head, next.value])
      }
      if (head.length === 0) throw new UserError('the file is empty')
      return await read(new Input(head, rest, size))
    } catch (error) {
      throw placed(name, error)
    } finally {
      stream.destroy()
    }
  }

  startsWith(magic: string, offset = 0): boolean {
    return this.head.toString('latin1', offset, offset + magic.length) === magic
  }

  async *chunks(limit: number): AsyncGenerator<Buffer> {
    let total = 0
    for (let next: IteratorResult<Buffer> = { value: this.head }; !next.done; next = await this.rest.next()) {
      total += next.value.length
      if (Math.max(total, this.size) > limit) {
        throw new UserError(`the file is larger than the limit of ${formatMib(limit)} for its kind`)
      }
      yield next.value
    }
  }

  async bytes(limit: number): Promise<Buffer> {
    const chunks: Buffer[] = []
    for await (const chunk of this.chunks(limit)) chunks.push(chunk)
    return Buffer.concat(chunks)
  }
}
