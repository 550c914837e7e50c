import { UserError } from '../../../../src-shared/errors'
import { quoted } from '../../../../src-shared/import/faults'
import type { Cell, NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'

/** Trimmed cells, less the empty ones at the end. */
export interface CsvRow {
  cells: string[]
  line: number
}

export interface RowReader {
  add(row: CsvRow): void
  finish(list: ArrayList): void
}

export const isComment = ({ cells }: CsvRow): boolean => /^(?:#(?![A-Z/0]+[!?]|N\/A)|%|!|\/\/)/.test(cells[0])

/** NumPy's savetxt and many others write the header as a comment. */
export function withoutCommentMark(row: CsvRow): string[] {
  if (!isComment(row)) return row.cells
  const first = row.cells[0].replace(/^[#%\s]+/, '')
  return [...(first ? [first] : []), ...row.cells.slice(1)]
}

export function numberAt({ cells, line }: CsvRow, column: number, numbers: NumberReader): Cell {
  const cell = numbers.read(cells[column] ?? '', line)
  if (cell !== undefined) return cell
  throw new UserError(`line ${line}, column ${column + 1}: ${quoted(cells[column])} is not a number`)
}

/** An instrument's last lines, such as END or a checksum. They are passed over only if no data follows them. */
export class ClosingLines {
  private first?: { row: CsvRow; fault: () => unknown }

  /** `fault` throws what is wrong with the row, should it turn out to lie among the data. */
  hold(row: CsvRow, fault: () => unknown): void {
    this.first ??= { row, fault }
  }

  /** Call it for each row of data. */
  refuseIfHeld(): void {
    if (!this.first) return
    this.first.fault()
    throw new UserError(
      `line ${this.first.row.line}: ${quoted(this.first.row.cells.join(' '))} stands among the rows of numbers`
    )
  }

  noteIn(list: ArrayList): void {
    const row = this.first?.row
    if (row) list.note(`The lines from ${row.line} on are passed over: ${quoted(row.cells.join(' '))}.`)
  }
}
