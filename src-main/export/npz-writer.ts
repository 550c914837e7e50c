// NumPy's .npz: a zip of .npy files, uncompressed, since random gains do not shrink.
import { closeSync, openSync } from 'node:fs'
import { product } from '../../src-shared/import/arrays'
import { replaceFile } from '../files'
import { NPY_MAGIC } from '../import/formats/npy'
import { StoredZip } from './stored-zip'

/** An array with one entry, of this shape, for each item. */
export interface NpzArray<Item> {
  name: string
  /** Text has a fixed number of characters. */
  type: 'float64' | 'int32' | { text: number }
  shape: number[]
  of(item: Item): number | string | ArrayLike<number>
}

/** Of each array, before it is written. */
const GATHERED_BYTES = 2 ** 20

export async function writeNpz<Item>(
  path: string,
  arrays: readonly NpzArray<Item>[],
  count: number,
  items: AsyncIterable<Item>
): Promise<void> {
  await replaceFile(path, async (temporary) => {
    const descriptor = openSync(temporary, 'w')
    try {
      const parts = arrays.map((array) => new Gathered(array, count))
      const zip = new StoredZip(descriptor, parts)
      parts.forEach((part, file) => zip.append(file, part.header))
      for await (const item of items) parts.forEach((part, file) => part.add(item) && zip.append(file, part.take()))
      parts.forEach((part, file) => zip.append(file, part.take()))
      zip.finish()
    } finally {
      closeSync(descriptor)
    }
  })
}

/** One array's .npy file, and those of its entries that are not written yet. */
class Gathered<Item> {
  readonly name: string
  readonly header: Uint8Array
  readonly size: number
  private readonly values: Float64Array | Int32Array
  /** Numbers, or characters, in one entry. */
  private readonly width: number
  private length = 0

  constructor(
    private readonly array: NpzArray<Item>,
    count: number
  ) {
    const { name, type, shape } = array
    const Values = type === 'float64' ? Float64Array : Int32Array
    this.width = typeof type === 'object' ? type.text : product(shape)
    const entryBytes = this.width * Values.BYTES_PER_ELEMENT
    this.values = new Values(this.width * Math.ceil(GATHERED_BYTES / entryBytes))
    this.name = `${name}.npy`
    this.header = header(array, count)
    this.size = this.header.length + count * entryBytes
  }

  /** Gives whether it is now full. */
  add(item: Item): boolean {
    const { values, length, width } = this
    const value = this.array.of(item)
    if (typeof value === 'number') values[length] = value
    else if (typeof value !== 'string') values.set(value, length)
    else for (let at = 0; at < width; at++) values[length + at] = value.charCodeAt(at) || 0
    return (this.length += width) === values.length
  }

  take(): Uint8Array {
    const bytes = new Uint8Array(this.values.buffer, 0, this.length * this.values.BYTES_PER_ELEMENT)
    this.length = 0
    return bytes
  }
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
