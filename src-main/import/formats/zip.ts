// Both NumPy's .npz and an Excel workbook are zip files.
import { crc32 } from 'node:zlib'
import { messageOf, UserError } from '../../../src-shared/errors'
import { quoted, within } from '../../../src-shared/import/faults'
import { checkCount, checkDecompressed } from '../../../src-shared/import/limits'
import type { Input } from '../input'
import type { ArrayList } from './array-list'
import { cutShort } from './binary'
import type { CsvRow } from './csv/row'
import { readNpy } from './npy'

export const isZip = (input: Input): boolean => input.startsWith('PK\x03\x04') || input.startsWith('PK\x05\x06')

export interface Worksheet {
  name: string
  rows: CsvRow[]
}

const OTHER_KINDS: [RegExp, string][] = [
  [/(^|\/)data\.pkl$/, 'this is a PyTorch file, whose pickle is never loaded; use numpy.save on tensor.numpy()'],
  [/^content\.xml$/, 'this is an OpenDocument file; save it as .xlsx or CSV'],
  [/^xl\/workbook\.bin$/, 'this is a binary workbook; save it as .xlsx or CSV']
]

/** Puts the arrays of an .npz file in the list, or else gives the sheets of a workbook. */
export async function readZip(bytes: Buffer, list: ArrayList): Promise<Worksheet[] | null> {
  const { fromBufferPromise } = await import('yauzl')
  const names: string[] = []
  try {
    const zip = await fromBufferPromise(bytes)
    checkCount(zip.entryCount, 'arrays')
    let total = 0
    for await (const entry of zip.eachEntry()) {
      names.push(entry.fileName)
      if (!/\.(npy|xml|rels)$/i.test(entry.fileName)) continue
      // The stream fails as soon as it passes the size declared here, so the workbook's reader meets no larger part.
      checkDecompressed((total += entry.uncompressedSize))
      const content = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray())
      if (crc32(content) !== entry.crc32) throw cutShort()
      if (/\.npy$/i.test(entry.fileName))
        within(quoted(entry.fileName), () => readNpy(content, entry.fileName.slice(0, -4), list))
    }
    const other = OTHER_KINDS.find(([pattern]) => names.some((name) => pattern.test(name)))
    if (other) throw new UserError(other[1])
    if (names.some((name) => name.startsWith('xl/'))) return await readWorkbook(bytes)
  } catch (error) {
    throw error instanceof UserError ? error : new UserError(`${cutShort().message} (${messageOf(error)})`)
  }
  if (names.length === 0 || names.some((name) => /\.npy$/i.test(name))) return null
  throw new UserError('this is a zip archive, but neither an .npz file nor a workbook; unpack it first')
}

/** A formula gives the value that was saved with it. */
async function readWorkbook(bytes: Buffer): Promise<Worksheet[]> {
  const { default: readSheets } = await import('read-excel-file/node')
  const sheets = (await readSheets(bytes)).map(({ sheet, data }) => {
    const texts = data.map((row) => row.map((cell) => (cell instanceof Date ? cell.toISOString() : String(cell ?? ''))))
    // A table need not start in column A.
    const margin = texts.reduce(
      (least, cells) => (cells.some(Boolean) ? Math.min(least, cells.findIndex(Boolean)) : least),
      Infinity
    )
    const rows = texts.map((cells, row) => ({
      cells: cells.slice(margin, cells.findLastIndex(Boolean) + 1),
      line: row + 1
    }))
    return { name: sheet, rows: rows.filter(({ cells }) => cells.length > 0) }
  })
  return sheets.filter(({ rows }) => rows.length > 0)
}
