import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileError } from '../files'

/** A list of JSON values that waits in a temporary file, so that its length costs almost no memory. */
export class Spool<Item> implements Iterable<Item> {
  private readonly folder: string
  private readonly file: number
  private readonly lengths: number[] = []

  constructor() {
    this.folder = writing(() => mkdtempSync(join(tmpdir(), 'relaylab-')))
    this.file = writing(() => openSync(join(this.folder, 'spool'), 'w+'))
  }

  add(item: Item): void {
    const bytes = Buffer.from(JSON.stringify(item))
    writing(() => writeFileSync(this.file, bytes))
    this.lengths.push(bytes.length)
  }

  *[Symbol.iterator](): Generator<Item> {
    let position = 0
    for (const length of this.lengths) {
      const bytes = Buffer.allocUnsafe(length)
      position += readSync(this.file, bytes, 0, length, position)
      yield JSON.parse(bytes.toString()) as Item
    }
  }

  dispose(): void {
    closeSync(this.file)
    rmSync(this.folder, { recursive: true, force: true })
  }
}

function writing<T>(work: () => T): T {
  try {
    return work()
  } catch (error) {
    throw fileError(error, 'write', `a temporary file in ${tmpdir()}`)
  }
}
