// NumPy's .npz: a zip of .npy files, uncompressed, since random gains do not shrink.
import { appendFileSync, createWriteStream, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { replaceFile } from '../files'
import { NPY_MAGIC } from '../import/formats/npy'

/** An array with one entry, of this shape, for each item. */
export interface NpzArray<Item> {
  name: string
  /** Text has a fixed number of characters. */
  type: 'float64' | 'int32' | { text: number }
  shape: number[]
  of(item: Item): number | string | ArrayLike<number>
}

const GATHERED_ITEMS = 64
const GATHERED_BYTES = 2 ** 24
/** A fixed date, so that the same problems give the same file. */
const STAMP = new Date(2000, 0, 1)

/** Each array must be whole in the zip, so all grow side by side in temporary files first. */
export async function writeNpz<Item>(
  path: string,
  arrays: readonly NpzArray<Item>[],
  count: number,
  items: AsyncIterable<Item>
): Promise<void> {
  const { ZipFile } = await import('yazl')
  await replaceFile(path, async (temporary) => {
    const folder = mkdtempSync(join(tmpdir(), 'relaylab-npz-'))
    const discard = (): void => rmSync(folder, { recursive: true, force: true })
    process.once('exit', discard)
    try {
      const parts = arrays.map((array, index) => ({
        array,
        file: join(folder, String(index)),
        gathered: [header(array, count)]
      }))
      let bytes = 0
      const flush = (): void => {
        for (const { file, gathered } of parts) appendFileSync(file, Buffer.concat(gathered.splice(0)))
        bytes = 0
      }
      for await (const item of items) {
        for (const { array, gathered } of parts) bytes += gathered[gathered.push(bytesOf(array, item)) - 1].length
        if (bytes > GATHERED_BYTES || parts[0].gathered.length >= GATHERED_ITEMS) flush()
      }
      flush()
      const zip = new ZipFile()
      for (const { array, file } of parts)
        zip.addFile(file, `${array.name}.npy`, { compress: false, mtime: STAMP, mode: 0o100644 })
      zip.end()
      await Promise.race([
        pipeline(zip.outputStream, createWriteStream(temporary)),
        new Promise((_, reject) => zip.on('error', reject))
      ])
    } finally {
      process.off('exit', discard)
      discard()
    }
  })
}

/** Version 1 of the .npy format; the data begins at a multiple of 64 bytes. */
function header<Item>({ type, shape }: NpzArray<Item>, count: number): Uint8Array {
  const descriptor = typeof type === 'object' ? `<U${type.text}` : { float64: '<f8', int32: '<i4' }[type]
  const text = `{'descr': '${descriptor}', 'fortran_order': False, 'shape': (${[count, ...shape].join(', ')},), }`
  const padded = `${text.padEnd(64 * Math.ceil((text.length + 11) / 64) - 11)}\n`
  const bytes = Buffer.from(`${NPY_MAGIC}\x01\0\0\0${padded}`, 'latin1')
  bytes.writeUInt16LE(padded.length, 8)
  return bytes
}

function bytesOf<Item>({ type, of }: NpzArray<Item>, item: Item): Uint8Array {
  const value = of(item)
  if (type === 'float64' ? value instanceof Float64Array : value instanceof Int32Array) {
    const { buffer, byteOffset, byteLength } = value as Float64Array | Int32Array
    return new Uint8Array(buffer, byteOffset, byteLength)
  }
  const list =
    typeof value === 'string'
      ? Array.from(value.padEnd(typeof type === 'object' ? type.text : 0, '\0'), (letter) => letter.charCodeAt(0))
      : typeof value === 'number'
        ? [value]
        : value
  return new Uint8Array((type === 'float64' ? new Float64Array(list) : new Int32Array(list)).buffer)
}
