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

export const isComment = ({ cells }: CsvRow): boolean => /^(?:#(?![A-Z/0]+[!?]|N\/A)|%|\/\/)/.test(cells[0])

export function numberAt({ cells, line }: CsvRow, column: number, numbers: NumberReader): Cell {
  const cell = numbers.read(cells[column] ?? '', line)
  if (cell !== undefined) return cell
  throw new UserError(`line ${line}, column ${column + 1}: ${quoted(cells[column])} is not a number`)
}
