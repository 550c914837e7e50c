// Matrices of numbers: one in the file, or several, each under a title or with its link's name before each row.
import { UserError } from '../../../../src-shared/errors'
import { plural } from '../../../../src-shared/format'
import type { NamedArray } from '../../../../src-shared/import/arrays'
import { quoted } from '../../../../src-shared/import/faults'
import { checkCount } from '../../../../src-shared/import/limits'
import { linkNamed } from '../../../../src-shared/import/link-names'
import { isNumberText, NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'
import { Cells } from './cells'
import { isNumbering, mayBeLabels } from './edge-labels'
import { ClosingLines, isComment, numberAt, withoutCommentMark, type CsvRow, type RowReader } from './row'

interface Matrix {
  title: string | undefined
  columnNames?: string[]
  width: number
  isLabelled: boolean
  /** The node numbers in the last row's label, as in sr2. */
  lastNodes?: string
  lines: number[]
  cells: Cells
}

/** A missing value counts: it is no label or title. */
const isValue = (cell: string): boolean => new NumberReader().read(cell, 0) !== undefined

export class MatrixReader implements RowReader {
  private readonly matrices: Matrix[] = []
  private readonly byLink = new Map<string, Matrix>()
  private current?: Matrix
  private title?: string
  /** The cells of the last line of text. */
  private names: string[] = []
  /** The first column only numbers the rows, as pandas writes it. */
  private hasIndex = false
  private readonly dataWidth: number
  /** Its rows have no labels. */
  private readonly isPlain: boolean
  private readonly closing = new ClosingLines()

  constructor(
    private readonly name: string,
    sample: readonly CsvRow[],
    private readonly numbers: NumberReader
  ) {
    const numeric = sample.filter((row) => !isComment(row) && row.cells.some(isNumberText))
    const plain = numeric.filter(({ cells }) => cells.every(isValue))
    // Opening and closing lines such as `Points,201` have a number or two; rows of data have the most.
    const sizeOf = (rows: CsvRow[]): number =>
      rows.reduce((count, { cells }) => count + cells.filter(isNumberText).length, 0)
    this.isPlain = plain.length > 0 && 2 * sizeOf(plain) >= sizeOf(numeric)
    const data = this.isPlain ? plain : numeric.filter(({ cells }) => linkNamed(cells[0]))
    this.dataWidth = (data.at(-1) ?? numeric.at(-1))?.cells.length ?? 0
  }

  add(row: CsvRow): void {
    const { cells } = row
    if (!this.current && this.isHeaderOfIndex(row)) {
      this.hasIndex = cells.length === this.dataWidth
      this.names = cells.slice(1)
      return
    }
    const startsWithText = isComment(row) || !isValue(cells[0])
    const link = startsWithText ? linkNamed(cells[0]) : undefined
    const isAboveData =
      this.matrices.length === 0 &&
      !link &&
      (cells.length !== this.dataWidth || (this.isPlain && !this.hasIndex && cells.length <= 2))
    if (startsWithText && (isComment(row) || isAboveData || !cells.some(isNumberText))) return this.takeTitle(row)

    if (startsWithText && !link && cells.length !== this.dataWidth && this.matrices.length > 0)
      return this.closing.hold(row, () => numberAt(row, 0, this.numbers))
    this.closing.refuseIfHeld()

    const isLabelled = startsWithText || this.hasIndex
    const width = cells.length - Number(isLabelled)
    const matrix = (link ? this.byLink.get(link) : this.current) ?? this.begin(link ?? this.title, width, isLabelled)
    if (link) {
      this.byLink.set(link, matrix)
      checkRising(matrix, row)
    }
    if (matrix.isLabelled !== isLabelled) {
      const [line, label] = isLabelled ? [row.line, quoted(cells[0])] : [matrix.lines[0], 'the first cell']
      throw new UserError(`line ${line}, column 1: ${label} is not a number, unlike the rest of its column`)
    }
    if (width !== matrix.width) {
      throw new UserError(
        `line ${row.line}: has ${plural(width, 'value')}, but line ${matrix.lines[0]} has ${matrix.width}`
      )
    }
    matrix.lines.push(row.line)
    for (let column = Number(isLabelled); column < cells.length; column++)
      matrix.cells.push(numberAt(row, column, this.numbers))
  }

  finish(list: ArrayList): void {
    this.closing.noteIn(list)
    if (this.hasIndex) list.note('The first column is taken to label the rows.')
    for (const { title, columnNames, width, lines, cells } of this.matrices) {
      const isNamed = title !== undefined && (this.matrices.length > 1 || linkNamed(title))
      const array: NamedArray = {
        ...cells.toArray([lines.length, width]),
        name: isNamed ? title : this.name,
        columnNames,
        lineOf: (offset) => lines[Math.floor(offset / width)]
      }
      const labelledAxes = this.hasIndex ? [] : [0, 1].filter((axis) => mayBeLabels(array, axis))
      list.add({ ...array, labelledAxes })
      const edges = { row: array.real.subarray(0, width), column: lines.map((_, row) => array.real[row * width]) }
      for (const [edge, values] of Object.entries(edges)) {
        if (
          labelledAxes.includes(Number(edge === 'column')) ||
          values.length < 3 ||
          values.length === array.real.length ||
          !isCounting(values)
        )
          continue
        list.note(
          `The first ${edge} of ${array.name} counts up from ${values[0]}. If it only numbers the others, take positions 2-end.`
        )
      }
    }
  }

  /** Its first cell is empty, or is a word before the numbers of the columns. */
  private isHeaderOfIndex(row: CsvRow): boolean {
    const [corner, ...rest] = row.cells
    if (corner === '') return isNumbering(rest.map(Number)) || !rest.some(isNumberText)
    const isWord = !isValue(corner) && !linkNamed(corner) && !isComment(row)
    return (
      isWord && this.isPlain && rest.length > 1 && rest.length + 1 === this.dataWidth && isNumbering(rest.map(Number))
    )
  }

  /** A comment among the rows ends a matrix only if it names a link; any other line of text does. */
  private takeTitle(row: CsvRow): void {
    const text = row.cells.join(' ').replace(/^[#%/\s]+|:$/g, '')
    const link = linkNamed(text)
    if (isComment(row) && !link && this.current) return
    if (!link && this.current?.width === row.cells.length)
      return this.closing.hold(row, () => numberAt(row, 0, this.numbers))
    // A row of column names may stand between a link's title and its numbers.
    if (link || this.current || !linkNamed(this.title ?? '')) this.title = link ?? text.slice(0, 60)
    this.current = undefined
    this.names = withoutCommentMark(row)
  }

  private begin(title: string | undefined, width: number, isLabelled: boolean): Matrix {
    // R gives its column of row names no name.
    const names = this.names.length === width - 1 ? ['', ...this.names] : this.names
    const columnNames = names.length === width ? names : undefined
    this.current = { title, columnNames, width, isLabelled, lines: [], cells: new Cells() }
    checkCount(this.matrices.push(this.current), 'arrays')
    return this.current
  }
}

/** Rows are nodes in turn, so sr2 above sr1 would be matched with the wrong relay. */
function checkRising(matrix: Matrix, { cells, line }: CsvRow): void {
  const nodes = cells[0].match(/\d+/g)?.join(' ')
  if (nodes && matrix.lastNodes && nodes.localeCompare(matrix.lastNodes, 'en', { numeric: true }) < 0) {
    throw new UserError(`line ${line}: ${quoted(cells[0])} is out of order; list a link’s rows by rising node number`)
  }
  matrix.lastNodes = nodes
}

function isCounting(values: Float64Array | number[]): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, index) => value === values[0] + index)
}
