// Delimited text: finds the separator, and cuts the text into rows.
import { CsvError, parse } from 'csv-parse/sync'
import { UserError } from '../../../../src-shared/errors'
import { IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import { isNumberText } from '../../../../src-shared/import/number-text'
import type { Input } from '../../input'
import type { ArrayList } from '../array-list'
import { countLines, textBlocks } from '../text'
import type { CsvRow } from './row'
import { Sheet } from './sheet'

const SPACES = ' '
const REAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[edf][+-]?\d+)?`
/** C++ writes a complex number with a comma inside, and Julia with spaces. Neither may be cut into cells. */
const IN_BRACKETS = new RegExp(String.raw`\( *([+-]?${REAL}) *, *(?:\+|(-))?(${REAL}) *\)`, 'gi')
const SPACED_PARTS = new RegExp(
  String.raw`(?<=[\d.]) *(?:\+ *(?=-))?([+-]) *(${REAL} ?\*?(?:im|[ij])\b|[ij]\*?${REAL})`,
  'gi'
)

const withComplexClosedUp = (text: string): string =>
  text
    .replaceAll(')(', ') (')
    .replace(IN_BRACKETS, (_, real: string, minus = '+', imaginary: string) => `${real}${minus}${imaginary}j`)
    .replace(SPACED_PARTS, (_, sign: string, imaginary: string) => sign + imaginary.replace(' ', ''))

export async function readCsv(input: Input, name: string, list: ArrayList): Promise<void> {
  const sheet = new Sheet(name)
  const delimiter = await eachRow(textBlocks(input, IMPORT_LIMITS.tableBytes, 'ignore'), (row) => sheet.add(row))
  sheet.finish(list)
  const { sample } = sheet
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
  for await (const typed of blocks) {
    const block = withComplexClosedUp(typed)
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
        .replace(/"[^"]*"|(?<=.)\[[^\]]*\]?/g, '0')
        .trim()
    )
    .filter((line) => /\d/.test(line) && !/^[#%!]/.test(line))
  // Titles stand at the top, so the later half of the lines votes.
  const voters = lines.slice(lines.length >> 1)
  const most = (holds: (line: string) => boolean): boolean =>
    voters.length > 0 && 2 * voters.filter(holds).length >= voters.length
  const isSpaced = (line: string): boolean => line.split(/ +/).filter(isNumberText).length > 1
  // Under a header that has only commas, another mark parts the entries of a list in one cell.
  const names = /^[^\s\d,;|][^\s,;|]*(?:,[^\s,;|]+)+(?=\n)/.exec(block)?.[0].split(',')
  if (names && most((line) => line.split(',').length === names.length && /\d[;|][^,]+[;|]/.test(line))) return ','
  return ['\t', ';', '|', ','].find((mark) => most((line) => line.includes(mark))) ?? (most(isSpaced) ? SPACES : ',')
}
