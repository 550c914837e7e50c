import { product } from '../../../src-shared/import/arrays'
import { checkCount } from '../../../src-shared/import/limits'
import type { ArrayList } from './array-list'
import { cutShort, isNumberType, readNumbers, widthOf } from './binary'

export const NPY_MAGIC = '\x93NUMPY'
const LONGEST_HEADER = 2 ** 16

export function readNpy(bytes: Buffer, name: string, list: ArrayList): void {
  if (bytes.length < 12 || bytes.toString('latin1', 0, 6) !== NPY_MAGIC) throw cutShort()
  const [start, length] = bytes[6] === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)]
  if (length > LONGEST_HEADER || start + length > bytes.length) throw cutShort()
  const header = bytes.toString('latin1', start, start + length)
  const [, descriptor] = /'descr':\s*('[^']*'|\[)/.exec(header) ?? []
  const [, order] = /'fortran_order':\s*(True|False)/.exec(header) ?? []
  const [, lengths] = /'shape':\s*\(([\d\sL,]*)\)/.exec(header) ?? []
  if (!descriptor || !order || lengths === undefined) throw cutShort()

  const [, byteOrder, kind, width] = /^'([<>|=])([a-zUS])(\d+)'$/.exec(descriptor) ?? []
  const isComplex = kind === 'c'
  const type = isComplex ? `f${Number(width) / 2}` : kind + width
  const shape = lengths.match(/\d+/g)?.map(Number) ?? [1]
  const count = product(shape)
  if (kind === 'U' || kind === 'S')
    list.texts.set(name, readTexts(bytes.subarray(start + length), count, Number(width), kind, byteOrder))
  if (!isNumberType(type)) return list.note(`${name} is passed over: ${whyUnread(descriptor)}`)

  checkCount(count * (isComplex ? 2 : 1), 'numbers')
  const part = (offset: number): Float64Array =>
    readNumbers(bytes.subarray(start + length + offset), type, byteOrder !== '>', count, Number(width))
  const imaginary = isComplex ? part(widthOf(type)) : null
  list.add({ name, shape, columnMajor: order === 'True', real: part(0), imaginary })
}

/** Text of a fixed width, padded with zeros: bytes, or for U whole code points. */
function readTexts(bytes: Buffer, count: number, width: number, kind: 'U' | 'S', byteOrder: string): string[] {
  checkCount(count * Math.max(1, width), 'numbers')
  const codes = readNumbers(bytes, kind === 'U' ? 'u4' : 'u1', byteOrder !== '>', count * width, kind === 'U' ? 4 : 1)
  return Array.from({ length: count }, (_, at) =>
    Array.from(codes.subarray(at * width, (at + 1) * width), (code) =>
      code === 0 ? '' : String.fromCharCode(code)
    ).join('')
  )
}

function whyUnread(descriptor: string): string {
  if (descriptor.includes('O')) return 'it holds pickled Python objects, which are never loaded; save a numeric array'
  if (descriptor === '[') return 'it is a structured array; save each field as an array of its own'
  return `its type ${descriptor.slice(0, 20)} is not an integer, float or complex type of up to 64 bits a part`
}
