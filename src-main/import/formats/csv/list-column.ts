// A log with one row for each capture, whose values are a list inside one cell: `CSI,AP,-60,[3 4 -6 8]`.
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import { quoted } from '../../../../src-shared/import/faults'
import { linkNamed } from '../../../../src-shared/import/link-names'
import { isNumberText, type NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'
import { Cells } from './cells'
import { isComment, type CsvRow, type RowReader } from './row'

const BRACKETED = /^(?:[\w.]*\(?)?[[{](.*)[\]}](?:,\s*dtype=\S+)?\)?$/s
/** Python's and R's. Two entries are a complex number. */
const TUPLE = /^c?\(([^,]+,[^,]+,.*)\)$/s

/** A matrix on one line, as Julia prints it, gives one list for each of its rows: `Float64[1 2; 3 4]`. */
export function withMatrixRowsApart(row: CsvRow): CsvRow[] {
  const parts = row.cells.length === 1 ? (BRACKETED.exec(row.cells[0])?.[1].split(';') ?? []) : []
  const isMatrix = parts.length > 1 && parts.every((part) => /\S[\s,]+\S/.test(part))
  return isMatrix ? parts.map((part) => ({ ...row, cells: [`[${part}]`] })) : [row]
}

/** Joins the cells of a list whose commas or spaces were taken for separators. */
export function withListsWhole(row: CsvRow): CsvRow {
  const start = row.cells.findIndex((cell) => /^[[{]/.test(cell) && !/[\]}]$/.test(cell))
  const end = start < 0 ? -1 : row.cells.findIndex((cell, at) => at > start && /[\]}]$/.test(cell))
  if (end < 0) return row
  const cells = row.cells.toSpliced(start, end + 1 - start, row.cells.slice(start, end + 1).join(' '))
  return withListsWhole({ ...row, cells })
}

/** The entries of a list in brackets, or of three or more numbers with no brackets; null for any other cell. */
export function entriesOf(cell: string): string[] | null {
  const inner = (BRACKETED.exec(cell) ?? TUPLE.exec(cell))?.[1]
    .replace(/np\.\w+\(([^()]*)\)/g, '$1')
    .replace(/['"]/g, '')
  if (inner === undefined && (!/\d[\s;,|]+[-+\d(]/.test(cell) || isNumberText(cell))) return null
  // NumPy pads the real part of a complex number before the sign of the other.
  const entries = (inner ?? cell)
    .replace(/(?<=[\d.])\s+(?=[+-][\d.e+-]+j)/g, '')
    .split(/[\s,;|]+/)
    .filter(Boolean)
  if (inner === undefined) return entries.length > 2 && entries.every(isNumberText) ? entries : null
  return entries.some(isNumberText) ? entries : null
}

interface Rows {
  lines: number[]
  width: number
  cells: Cells
}

export class ListColumnReader implements RowReader {
  private readonly arrays = new Map<string, Rows>()
  private passedOver = 0

  private constructor(
    /** By column. */
    private readonly names: Map<number, string>,
    private readonly linkColumn: number,
    private readonly numbers: NumberReader
  ) {}

  /** Null unless most rows with numbers hold a list. */
  static for(name: string, sample: readonly CsvRow[], numbers: NumberReader): ListColumnReader | null {
    const rows = sample.filter((row) => !isComment(row))
    const withLists = rows.filter(({ cells }) => cells.some(entriesOf))
    const plain = rows.filter((row) => !withLists.includes(row) && row.cells.some(isNumberText))
    if (withLists.length === 0 || withLists.length < plain.length) return null
    const { cells } = withLists[withLists.length - 1]
    const header = rows.findLast((row) => row.line < withLists[0].line && row.cells.length === cells.length)
    const columns = [...cells.keys()].filter((column) => entriesOf(cells[column]))
    const nameOf = (column: number): string =>
      header?.cells[column] || (columns.length > 1 ? `${name} ${column + 1}` : name)
    const linkColumn = cells.findIndex((_, column) => withLists.every((row) => linkNamed(row.cells[column] ?? '')))
    return new ListColumnReader(new Map(columns.map((column) => [column, nameOf(column)])), linkColumn, numbers)
  }

  add(row: CsvRow): void {
    const { cells, line } = row
    // A capture log has other lines too. One with half a list is damaged.
    const looksCut = cells.some((cell) => /^[[{]\s*[-+\d(]/.test(cell) && !entriesOf(cell))
    if (looksCut) throw new UserError(`line ${line}: a list is never closed; is the file cut short?`)
    if (isComment(row) || !cells.some(entriesOf)) return void (this.arrays.size > 0 && this.passedOver++)
    for (const [column, own] of this.names) {
      const entries = entriesOf(cells[column] ?? '')
      if (!entries)
        throw new UserError(
          `line ${line}, column ${column + 1}: ${quoted(cells[column] ?? '')} is not a list of numbers`
        )
      const link = this.linkColumn < 0 ? undefined : linkNamed(cells[this.linkColumn])
      const name = link ? (this.names.size > 1 ? `${own}.${link}` : link) : own
      const rows = this.arrays.get(name) ?? { lines: [], width: entries.length, cells: new Cells() }
      this.arrays.set(name, rows)
      if (entries.length !== rows.width)
        throw new UserError(
          `line ${line}: its list has ${plural(entries.length, 'value')}, but that of line ${rows.lines[0]} has ${rows.width}`
        )
      rows.lines.push(line)
      for (const entry of entries) {
        const cell = this.numbers.read(entry, line)
        if (cell === undefined) {
          const cause = entry === '...' ? '; NumPy shortened the list when it was printed' : ''
          throw new UserError(
            `line ${line}, column ${column + 1}: ${quoted(entry)} in the list is not a number${cause}`
          )
        }
        rows.cells.push(cell)
      }
    }
  }

  finish(list: ArrayList): void {
    for (const [name, { lines, width, cells }] of this.arrays)
      list.add({ ...cells.toArray([lines.length, width]), name, lineOf: (offset) => lines[Math.floor(offset / width)] })
    if (this.passedOver > 0) list.note(`Lines with no list are passed over: ${this.passedOver}.`)
  }
}
