// MAT version 5, little-endian and uncompressed, which MATLAB, Octave and SciPy all read.
import { open } from 'node:fs/promises'
import { UserError } from '../../src-shared/errors'
import { product } from '../../src-shared/import/arrays'
import { replaceFile } from '../files'
import { MAT_CLASS, MAT_TYPE, MAT_HEADER_BYTES, padding } from '../import/formats/mat/mat-format'

/** A `shape` left out means a column. Entries are in MATLAB's order: the first index runs fastest. */
export type MatValue =
  | number
  | string
  | { data: ArrayLike<number>; shape?: readonly number[] }
  | { cells: readonly MatValue[]; shape?: readonly number[] }
  | { fields: Record<string, MatValue> }

/** MATLAB loads no larger variable from a version 5 file. */
const LARGEST_VARIABLE_BYTES = 2 ** 31 - 1
const FIELD_NAME_BYTES = 64

export function matFile(variables: Record<string, MatValue>): Uint8Array {
  const header = Buffer.alloc(MAT_HEADER_BYTES)
  header.write('MATLAB 5.0 MAT-file, written by RelayLab'.padEnd(116), 'latin1')
  header.write('\x00\x01IM', 124, 'latin1')
  return Buffer.concat([header, ...Object.entries(variables).map(([name, value]) => matrix(checkedName(name), value))])
}

/** The start of a variable of doubles, to go after `matFile`. Its entries, one for each place in `shape`, must follow. */
export function matArrayStart(name: string, shape: readonly number[]): Uint8Array {
  const byteCount = Float64Array.BYTES_PER_ELEMENT * product(shape)
  const head = Buffer.concat([heading(checkedName(name), MAT_CLASS.double, shape), tag(MAT_TYPE.double, byteCount)])
  return Buffer.concat([tag(MAT_TYPE.matrix, head.length + byteCount), head])
}

/** Writes a file of one struct array, a row of `count` entries with the same fields, one entry at a time. */
export function writeMatStructs(
  path: string,
  name: string,
  count: number,
  entries: AsyncIterable<Record<string, MatValue>>
): Promise<void> {
  return replaceFile(path, async (temporary) => {
    const file = await open(temporary, 'w')
    try {
      await file.writeFile(Buffer.concat([matFile({}), tag(MAT_TYPE.matrix, 0)]))
      let byteCount = 0
      for await (const fields of entries) {
        const head = byteCount === 0 ? structHeading(checkedName(name), [1, count], fields) : []
        const bytes = Buffer.concat([...head, ...fieldValues(fields)])
        checkMatSize((byteCount += bytes.length))
        await file.writeFile(bytes)
      }
      await file.write(tag(MAT_TYPE.matrix, byteCount), 0, 8, MAT_HEADER_BYTES)
    } finally {
      await file.close()
    }
  })
}

export function checkMatSize(byteCount: number): void {
  if (byteCount <= LARGEST_VARIABLE_BYTES) return
  throw new UserError('A variable would be past the limit of 2 GiB for a MAT file. Choose a text format.')
}

function matrix(name: string, value: MatValue): Uint8Array {
  return element(MAT_TYPE.matrix, Buffer.concat(contents(name, value)))
}

function contents(name: string, value: MatValue): Uint8Array[] {
  if (typeof value === 'number') return contents(name, { data: [value] })
  if (typeof value === 'string') {
    // One code unit for each character, so that the length means the same to every reader.
    const text = value.replace(/[\u{10000}-\u{10ffff}\p{Cs}]/gu, '\ufffd')
    return [
      heading(name, MAT_CLASS.char, [text ? 1 : 0, text.length]),
      element(MAT_TYPE.utf16, Buffer.from(text, 'utf16le'))
    ]
  }
  if ('data' in value) {
    return [
      heading(name, MAT_CLASS.double, value.shape ?? [value.data.length]),
      element(MAT_TYPE.double, bytesOf(Float64Array.from(value.data)))
    ]
  }
  if ('cells' in value) {
    const head = heading(name, MAT_CLASS.cell, value.shape ?? [value.cells.length])
    return [head, ...value.cells.map((cell) => matrix('', cell))]
  }
  return [...structHeading(name, [1], value.fields), ...fieldValues(value.fields)]
}

function structHeading(name: string, shape: readonly number[], fields: Record<string, MatValue>): Uint8Array[] {
  const names = Object.keys(fields).map((field) => checkedName(field).padEnd(FIELD_NAME_BYTES, '\0'))
  return [
    heading(name, MAT_CLASS.struct, shape),
    // The length of a field name is always written as a small element.
    bytesOf(Uint32Array.of((4 << 16) | MAT_TYPE.int32, FIELD_NAME_BYTES)),
    element(MAT_TYPE.int8, Buffer.from(names.join(''), 'latin1'))
  ]
}

const fieldValues = (fields: Record<string, MatValue>): Uint8Array[] =>
  Object.values(fields).map((field) => matrix('', field))

function heading(name: string, arrayClass: number, shape: readonly number[]): Uint8Array {
  return Buffer.concat([
    element(MAT_TYPE.uint32, bytesOf(Uint32Array.of(arrayClass, 0))),
    element(MAT_TYPE.int32, bytesOf(Int32Array.from(shape.length === 1 ? [shape[0], 1] : shape))),
    element(MAT_TYPE.int8, Buffer.from(name, 'latin1'))
  ])
}

function element(type: number, bytes: Uint8Array): Uint8Array {
  return Buffer.concat([tag(type, bytes.length), bytes, new Uint8Array(padding(bytes.length))])
}

function tag(type: number, byteCount: number): Uint8Array {
  checkMatSize(byteCount)
  return bytesOf(Uint32Array.of(type, byteCount))
}

function checkedName(name: string): string {
  if (!/^[a-z]\w{0,62}$/i.test(name)) throw new Error(`"${name}" cannot name a MATLAB variable or field`)
  return name
}

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
