// Points from a digitiser, a spreadsheet or an earlier export.
import { UserError } from '../../src-shared/errors'
import type { PointTable } from '../../src-shared/figures/saved/point-table'
import { plural } from '../../src-shared/format'
import { quoted } from '../../src-shared/import/faults'
import { isNumberText, NumberReader } from '../../src-shared/import/number-text'
import { eachRow } from './formats/csv/csv'
import { isComment, numberAt, type CsvRow } from './formats/csv/row'
import { textBlocks } from './formats/text'
import { Input, type NamedFile } from './input'

const MOST_BYTES = 2 ** 20
const LARGEST = 1e100

export const readPointsFile = (file: NamedFile): Promise<PointTable> =>
  Input.read(file, (input) => tableOf(textBlocks(input, MOST_BYTES, 'ignore')))

export const readPointsText = (text: string): Promise<PointTable> =>
  tableOf([`${text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')}\n`])

async function tableOf(blocks: AsyncIterable<string> | Iterable<string>): Promise<PointTable> {
  const all: CsvRow[] = []
  await eachRow(blocks, (row) => all.push(row))
  let start = all.findIndex((row) => !isComment(row) && row.cells.filter(isNumberText).length >= 2)
  if (start < 0) throw new UserError('no line holds two numbers; put an x and a y on each line')
  // A line just above with a number in it is a point with a bad or missing value, and no header.
  const isPoint = (row: CsvRow, next: CsvRow): boolean =>
    !isComment(row) && row.line === next.line - 1 && row.cells.some(isNumberText)
  while (start > 0 && isPoint(all[start - 1], all[start])) start--
  const rows = all.slice(start).filter((row) => !isComment(row))
  const width = Math.max(...new Set(rows.map(({ cells }) => cells.length)))
  const above = all.slice(0, start).filter(({ cells }) => cells.length >= 2)
  // A row of units may follow the names.
  const isUnits = ({ cells }: CsvRow): boolean => cells.every((cell) => /^(|[-–]|\(.*\)|\[.*\])$/.test(cell))
  const header = above.findLast((row) => !isUnits(row)) ?? above.at(-1)
  // A comment or a title may hold a comma too, so it names the columns only where it has as many cells.
  const isHeader = header && (header.cells.length >= width || (!isComment(header) && header.line === rows[0].line - 1))
  checkWidths(rows, isHeader ? header : undefined)

  const places = Array.from({ length: width }, (_, column) => column)
  const isNumeric = (column: number): boolean => rows.some(({ cells }) => isNumberText(cells[column] ?? ''))
  const isName = (column: number): boolean => rows.some(({ cells }) => /\p{L}/u.test(cells[column] ?? ''))
  const isBlank = (column: number): boolean => rows.every(({ cells }) => !cells[column])
  const names = places.filter((column) => !isNumeric(column) && isName(column))
  const values = places.filter((column) => !names.includes(column) && !isBlank(column))

  const numbers = new NumberReader()
  const series = new Map<string, PointTable['series'][number]>()
  for (const row of rows) {
    const name = names
      .map((column) => row.cells[column])
      .filter(Boolean)
      .join(', ')
      .normalize()
    const own = series.get(name) ?? { name, rows: [] }
    own.rows.push(values.map((column) => valueAt(row, column, numbers)))
    series.set(name, own)
  }
  numbers.finish()
  return {
    columns: values.map((column) => (isHeader && header.cells[column]) || `Column ${column + 1}`),
    series: [...series.values()]
  }
}

/** A line with more cells than the others most often has decimal commas that were read as separators. */
function checkWidths(rows: CsvRow[], header: CsvRow | undefined): void {
  const { line, cells } = header ?? rows[0]
  // Under a header, a line may lack its last values.
  const odd = rows.find((row) => (header ? row.cells.length > cells.length : row.cells.length !== cells.length))
  if (!odd) return
  throw new UserError(
    `line ${odd.line}: has ${plural(odd.cells.length, 'cell')}, but line ${line} has ${cells.length}; ` +
      'with decimal commas, put semicolons or tabs between the cells'
  )
}

function valueAt(row: CsvRow, column: number, numbers: NumberReader): number | null {
  const value = numberAt(row, column, numbers)
  if (Number.isNaN(value)) return null
  if (typeof value === 'number' && Math.abs(value) <= LARGEST) return value
  throw new UserError(`line ${row.line}, column ${column + 1}: ${quoted(row.cells[column])} cannot be plotted`)
}
