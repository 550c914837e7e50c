import { promisify } from 'node:util'
import { constants, inflate, inflateSync } from 'node:zlib'
import { product } from '../../../../src-shared/import/arrays'
import { checkCount, checkDecompressed, checkNesting } from '../../../../src-shared/import/limits'
import { cutShort, readNumbers, widthOf, type NumberType } from '../binary'
import { MAT_CLASS, MAT_HEADER_BYTES, MAT_TYPE, padding } from './mat-format'
import {
  EMPTY_ARRAY,
  MATLAB_OBJECT,
  numbersNode,
  SPARSE_MATRIX,
  textNode,
  type MatFields,
  type MatNode
} from './mat-node'

const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  [MAT_TYPE.int8]: 'i1',
  [MAT_TYPE.uint8]: 'u1',
  [MAT_TYPE.int16]: 'i2',
  [MAT_TYPE.uint16]: 'u2',
  [MAT_TYPE.int32]: 'i4',
  [MAT_TYPE.uint32]: 'u4',
  [MAT_TYPE.single]: 'f4',
  [MAT_TYPE.double]: 'f8',
  [MAT_TYPE.int64]: 'i8',
  [MAT_TYPE.uint64]: 'u8',
  [MAT_TYPE.utf16]: 'u2',
  [MAT_TYPE.utf32]: 'u4'
}
const COMPLEX_FLAG = 0x800
/** A string, table or other modern object: its name follows its flags, with no shape between. */
const OPAQUE_CLASS = 17

interface Element {
  type: number
  bytes: Buffer
}

/** Reads tagged elements in turn, never past the end of its bytes. */
class Cursor {
  constructor(
    private readonly bytes: Buffer,
    readonly littleEndian: boolean,
    private at = 0
  ) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length
  }

  fork(): Cursor {
    return new Cursor(this.bytes, this.littleEndian, this.at)
  }

  word(offset: number): number {
    if (this.at + offset + 4 > this.bytes.length) throw cutShort()
    return this.littleEndian ? this.bytes.readUInt32LE(this.at + offset) : this.bytes.readUInt32BE(this.at + offset)
  }

  next(): Element {
    const first = this.word(0)
    // Up to four bytes may share the tag, with their count in the upper half of its first word.
    const isSmall = first >>> 16 !== 0
    const [type, length] = isSmall ? [first & 0xffff, first >>> 16] : [first, this.word(4)]
    const start = this.at + (isSmall ? 4 : 8)
    if (start + length > this.bytes.length || (isSmall && length > 4)) throw cutShort()
    this.at = isSmall ? start + 4 : start + length + (type === MAT_TYPE.compressed ? 0 : padding(length))
    return { type, bytes: this.bytes.subarray(start, start + length) }
  }

  numbers({ type, bytes }: Element = this.next()): Float64Array {
    const code = NUMBER_TYPES[type]
    if (!code) throw cutShort()
    return readNumbers(bytes, code, this.littleEndian, Math.floor(bytes.length / widthOf(code)))
  }
}

/** The variables of a file saved with -v6 or -v7. */
export async function readMat5(bytes: Buffer, littleEndian: boolean): Promise<MatFields> {
  const elements: Element[] = []
  for (const cursor = new Cursor(bytes, littleEndian, MAT_HEADER_BYTES); !cursor.isDone;) {
    checkCount(elements.push(cursor.next()), 'arrays')
  }
  const sizes = elements.map((element) => inflatedSize(element, littleEndian))
  checkDecompressed(sizes.reduce((sum, size) => sum + size, 0))

  const variables: MatFields = new Map()
  for (const [index, stored] of elements.entries()) {
    const element =
      stored.type === MAT_TYPE.compressed
        ? new Cursor(await inflated(stored.bytes, sizes[index]), littleEndian).next()
        : stored
    const { name, node } = readMatrix(element, littleEndian, 0)
    // The variable without a name is MATLAB's own store for objects.
    if (name !== '') variables.set(name, node)
  }
  return variables
}

/** A compressed variable's first bytes declare its size, so one past the limit is refused before any work. */
function inflatedSize({ type, bytes }: Element, littleEndian: boolean): number {
  if (type !== MAT_TYPE.compressed) return bytes.length
  try {
    const start = inflateSync(bytes.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH })
    return 8 + new Cursor(start, littleEndian).word(4)
  } catch {
    throw cutShort()
  }
}

function inflated(bytes: Buffer, size: number): Promise<Buffer> {
  const options = { maxOutputLength: size + 8, chunkSize: Math.min(2 ** 20, size + 64) }
  return promisify(inflate)(bytes, options).catch(() => Promise.reject(cutShort()))
}

function readMatrix({ type, bytes }: Element, littleEndian: boolean, depth: number): { name: string; node: MatNode } {
  checkNesting(depth)
  if (type !== MAT_TYPE.matrix) throw cutShort()
  if (bytes.length === 0) return { name: '', node: EMPTY_ARRAY }
  const cursor = new Cursor(bytes, littleEndian)
  const [flags] = cursor.numbers()
  const shape = (flags & 0xff) === OPAQUE_CLASS ? [1, 1] : Array.from(cursor.numbers().subarray(0, 64))
  if (shape.length < 2 || !shape.every((length) => Number.isInteger(length) && length >= 0)) throw cutShort()
  return { name: cursor.next().bytes.toString('latin1', 0, 200), node: readContents(cursor, flags, shape, depth) }
}

function readContents(cursor: Cursor, flags: number, shape: number[], depth: number): MatNode {
  const arrayClass = flags & 0xff
  const count = product(shape)
  checkCount(count, 'numbers')
  const child = (from: Cursor): MatNode => readMatrix(from.next(), cursor.littleEndian, depth + 1).node
  const repeated = <Item>(read: (from: Cursor) => Item, times: number) =>
    function* (): Generator<Item> {
      const from = cursor.fork()
      for (let index = 0; index < times; index++) yield read(from)
    }

  if (arrayClass >= MAT_CLASS.double && arrayClass <= MAT_CLASS.uint64) {
    const parts = flags & COMPLEX_FLAG ? [cursor.next(), cursor.next()] : [cursor.next()]
    return numbersNode(shape, () => {
      const values = parts.map((part) => cursor.numbers(part))
      if (values.some(({ length }) => length !== count)) throw cutShort()
      return values
    })
  }
  if (arrayClass === MAT_CLASS.char) {
    if (count === 0) return textNode(shape, [])
    const element = cursor.next()
    if (element.type !== MAT_TYPE.utf8) return textNode(shape, cursor.numbers(element))
    return textNode(
      shape,
      Array.from(element.bytes.toString(), (character) => character.charCodeAt(0))
    )
  }
  if (arrayClass === MAT_CLASS.cell) return { kind: 'cell', count, shape, items: repeated(child, count) }
  if (arrayClass === MAT_CLASS.struct) {
    const names = fieldNames(cursor)
    const fields = (from: Cursor): MatFields => new Map(names.map((name) => [name, child(from)]))
    return { kind: 'struct', count, shape, items: repeated(fields, names.length > 0 ? count : 0) }
  }
  return { kind: 'other', what: arrayClass === MAT_CLASS.sparse ? SPARSE_MATRIX : MATLAB_OBJECT }
}

function fieldNames(cursor: Cursor): string[] {
  const [width] = cursor.numbers()
  const { bytes } = cursor.next()
  if (bytes.length === 0) return []
  if (!(Number.isInteger(width) && width > 0)) throw cutShort()
  const length = Math.floor(bytes.length / width)
  checkCount(length, 'arrays')
  return Array.from(
    { length },
    (_, index) => bytes.toString('latin1', index * width, (index + 1) * width).split('\0')[0]
  )
}
