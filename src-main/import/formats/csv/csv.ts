// Delimited text: finds the separator and the layout, then hands the rows to that layout's reader.
import { CsvError, parse } from 'csv-parse/sync'
import { UserError } from '../../../../src-shared/errors'
import { IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import { isNumberText, NumberReader } from '../../../../src-shared/import/number-text'
import type { Input } from '../../input'
import type { ArrayList } from '../array-list'
import { countLines, textBlocks } from '../text'
import { findHeader } from './header'
import { MatrixReader } from './matrix'
import type { CsvRow, RowReader } from './row'
import { TableReader } from './table'

/** The header, and whatever stands above it, must be among these first rows. */
const SAMPLE_ROWS = 60
const SPACES = ' '

export async function readCsv(input: Input, name: string, list: ArrayList): Promise<void> {
  const numbers = new NumberReader()
  const sample: CsvRow[] = []
  let reader: RowReader | undefined
  const begin = (): RowReader => {
    const header = findHeader(sample)
    const chosen = header ? new TableReader(header, numbers) : new MatrixReader(name, sample, numbers)
    for (const row of sample) if (row.line > (header?.line ?? 0)) chosen.add(row)
    return chosen
  }
  const delimiter = await eachRow(textBlocks(input, IMPORT_LIMITS.tableBytes, 'ignore'), (row) => {
    if (reader) reader.add(row)
    else if (sample.push(row) === SAMPLE_ROWS) reader = begin()
  })
  reader ??= begin()
  numbers.finish()
  reader.finish(list)
  if (delimiter === ',' && sample.length > 0 && sample.every(({ cells }) => /^-?\d+,\d+$/.test(cells.join()))) {
    list.note('Each line is read as two whole numbers. If it is one number with a decimal comma, save it with a point.')
  }
}

/** Skips blank rows, and gives the delimiter. */
export async function eachRow(
  blocks: AsyncIterable<string> | Iterable<string>,
  take: (row: CsvRow) => void
): Promise<string> {
  let delimiter = ''
  let text = ''
  let linesAbove = 0
  let isInQuotes = false
  // The parser is slow on rows that are not as wide as its first, so it starts afresh after a title's block.
  for await (const block of blocks) {
    delimiter ||= findDelimiter(block)
    text += block
    if (block.split('"').length % 2 === 0) isInQuotes = !isInQuotes
    if (isInQuotes) continue
    parseRows(text, delimiter, linesAbove, take)
    linesAbove += countLines(text)
    text = ''
  }
  parseRows(text, delimiter || ',', linesAbove, take)
  return delimiter
}

function parseRows(typed: string, delimiter: string, linesAbove: number, take: (row: CsvRow) => void): void {
  // Blank lines stay, for the line numbers.
  const text = typed.replace(/^(?:```|"?sep=).*/gim, '')
  let line = linesAbove
  try {
    parse(delimiter === SPACES ? text.replace(/[ \t]+/g, ' ').replace(/^ /gm, '') : text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      on_record(record: string[], { lines }) {
        line = linesAbove + lines
        const cells = record.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'))
        while (cells.at(-1) === '') cells.pop()
        if (cells.length > 0) take({ cells, line })
        return null
      }
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw new UserError(`line ${line + 1}: a quotation mark is never closed; is the file cut short?`)
  }
}

/** A comma comes last, because it may be a decimal mark. */
function findDelimiter(block: string): string {
  const declared = /^"?sep=(.)/i.exec(block)
  if (declared) return declared[1]
  const lines = block
    .split('\n', 200)
    .map((line) =>
      line
        .slice(0, 2000)
        .replace(/"[^"]*"/g, '0')
        .trim()
    )
    .filter((line) => /\d/.test(line) && !/^[#%]/.test(line))
  // Titles stand at the top, so the later half of the lines votes.
  const voters = lines.slice(lines.length >> 1)
  const most = (holds: (line: string) => boolean): boolean =>
    voters.length > 0 && 2 * voters.filter(holds).length >= voters.length
  const isSpaced = (line: string): boolean => !isNumberText(line) && line.split(/\s+/).filter(isNumberText).length > 1
  return ['\t', ';', '|', ','].find((mark) => most((line) => line.includes(mark))) ?? (most(isSpaced) ? SPACES : ',')
}
