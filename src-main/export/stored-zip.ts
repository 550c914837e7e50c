// A zip whose files grow side by side. None is compressed and their sizes are known, so each has its place from the start.
// A library would need every file whole first, which doubles the writing. The layout is that of PKWARE's APPNOTE, with ZIP64.
import { writeSync } from 'node:fs'
import { crc32 } from 'node:zlib'

const ZIP64_VERSION = 45
const UTF8_NAMES = 1 << 11
/** In a 32-bit field: the value stands in the ZIP64 record. */
const ELSEWHERE = 0xffffffff
/** 1 January 2000, so that the same content gives the same file. */
const DOS_DATE = ((2000 - 1980) << 9) | (1 << 5) | 1

type Field = [bytes: 2 | 4 | 8, value: number]

interface Entry {
  name: Buffer
  size: number
  /** Of its header. */
  offset: number
  written: number
  crc: number
}

export class StoredZip {
  private readonly entries: Entry[]
  private end = 0

  constructor(
    private readonly descriptor: number,
    files: readonly { name: string; size: number }[]
  ) {
    this.entries = files.map(({ name, size }) => {
      const entry = { name: Buffer.from(name), size, offset: this.end, written: 0, crc: 0 }
      this.end += localHeader(entry).length + size
      return entry
    })
  }

  append(file: number, bytes: Uint8Array): void {
    const entry = this.entries[file]
    this.write(bytes, entry.offset + localHeader(entry).length + entry.written)
    entry.written += bytes.length
    entry.crc = crc32(bytes, entry.crc)
  }

  finish(): void {
    const { entries, end } = this
    for (const entry of entries) {
      if (entry.written !== entry.size) throw new Error(`${entry.name} has ${entry.written} bytes, not ${entry.size}`)
      this.write(localHeader(entry), entry.offset)
    }
    const directory = Buffer.concat(entries.map(directoryHeader))
    const [count, length] = [entries.length, directory.length]
    // prettier-ignore
    const closing = [
      packed([4, 0x06064b50], [8, 44], [2, ZIP64_VERSION], [2, ZIP64_VERSION], [8, 0], [8, count], [8, count], [8, length], [8, end]),
      packed([4, 0x07064b50], [4, 0], [8, end + length], [4, 1]),
      packed([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, length], [4, ELSEWHERE], [2, 0])
    ]
    this.write(Buffer.concat([directory, ...closing]), end)
  }

  private write(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length;)
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done)
  }
}

/** What both headers hold: version, flags, method, time, date, CRC, sizes, and the lengths of what follows. */
function description({ name, crc }: Entry, extra: Buffer): Buffer {
  const sizes: Field[] = [[4, ELSEWHERE], [4, ELSEWHERE], [2, name.length], [2, extra.length]] // prettier-ignore
  return packed([2, ZIP64_VERSION], [2, UTF8_NAMES], [2, 0], [2, 0], [2, DOS_DATE], [4, crc], ...sizes)
}

function localHeader(entry: Entry): Buffer {
  const extra = packed([2, 1], [2, 16], [8, entry.size], [8, entry.size])
  return Buffer.concat([packed([4, 0x04034b50]), description(entry, extra), entry.name, extra])
}

function directoryHeader(entry: Entry): Buffer {
  const extra = packed([2, 1], [2, 24], [8, entry.size], [8, entry.size], [8, entry.offset])
  const start = packed([4, 0x02014b50], [2, ZIP64_VERSION])
  // No comment, the first disk, no attributes, and the header's offset.
  const place = packed([2, 0], [2, 0], [2, 0], [4, 0], [4, ELSEWHERE])
  return Buffer.concat([start, description(entry, extra), place, entry.name, extra])
}

function packed(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([length, value]) => {
      const bytes = Buffer.alloc(8)
      bytes.writeBigUInt64LE(BigInt(value))
      return bytes.subarray(0, length)
    })
  )
}
