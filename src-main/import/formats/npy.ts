import { crc32 } from 'node:zlib'
import { messageOf, UserError } from '../../../src-shared/errors'
import { product } from '../../../src-shared/import/arrays'
import { quoted, within } from '../../../src-shared/import/faults'
import { checkCount, checkDecompressed } from '../../../src-shared/import/limits'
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

  const [, byteOrder, kind, width] = /^'([<>|=])([a-z])(\d+)'$/.exec(descriptor) ?? []
  const isComplex = kind === 'c'
  const type = isComplex ? `f${Number(width) / 2}` : kind + width
  if (!isNumberType(type)) return list.note(`${name} is passed over: ${whyUnread(descriptor)}`)

  const shape = lengths.match(/\d+/g)?.map(Number) ?? [1]
  const count = product(shape)
  checkCount(count * (isComplex ? 2 : 1), 'numbers')
  const part = (offset: number): Float64Array =>
    readNumbers(bytes.subarray(start + length + offset), type, byteOrder !== '>', count, Number(width))
  const imaginary = isComplex ? part(widthOf(type)) : null
  list.add({ name, shape, columnMajor: order === 'True', real: part(0), imaginary })
}

export async function readNpz(bytes: Buffer, list: ArrayList): Promise<void> {
  const { fromBufferPromise } = await import('yauzl')
  try {
    const zip = await fromBufferPromise(bytes)
    checkCount(zip.entryCount, 'arrays')
    let total = 0
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName === '[Content_Types].xml') throw new UserError('this is a workbook; save its sheet as CSV')
      if (!/\.npy$/i.test(entry.fileName)) continue
      // The stream fails as soon as it passes the size declared here.
      checkDecompressed((total += entry.uncompressedSize))
      const content = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray())
      if (crc32(content) !== entry.crc32) throw cutShort()
      within(quoted(entry.fileName), () => readNpy(content, entry.fileName.slice(0, -4), list))
    }
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`${cutShort().message} (${messageOf(error)})`)
  }
}

function whyUnread(descriptor: string): string {
  if (descriptor.includes('O')) return 'it holds pickled Python objects, which are never loaded; save a numeric array'
  if (descriptor === '[') return 'it is a structured array; save each field as an array of its own'
  return `its type ${descriptor.slice(0, 20)} is not an integer, float or complex type of up to 64 bits a part`
}
