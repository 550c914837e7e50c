import { speaksOfTaps } from '../../../../src-shared/import/link-names'
import { NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'
import { findHeader } from './header'
import { ListColumnReader, withListsWhole, withMatrixRowsApart } from './list-column'
import { MatrixReader } from './matrix'
import type { CsvRow, RowReader } from './row'
import { TableReader } from './table'

/** The header, and whatever stands above it, must be among these first rows. */
const SAMPLE_ROWS = 60

/** Rows of cells from text, a workbook or a data frame. It finds their layout, and hands them to that layout's reader. */
export class Sheet implements RowReader {
  readonly sample: CsvRow[] = []
  private readonly numbers = new NumberReader()
  private reader?: RowReader

  constructor(private readonly name: string) {}

  add(given: CsvRow): void {
    for (const row of withMatrixRowsApart(withListsWhole(given))) {
      if (this.reader) this.reader.add(row)
      else if (this.sample.push(row) === SAMPLE_ROWS) this.reader = this.begin()
    }
  }

  finish(list: ArrayList): void {
    const reader = this.reader ?? this.begin()
    this.numbers.finish()
    reader.finish(list)
    const words = this.sample.flatMap(({ cells }) => cells.filter((cell) => /\p{L}{2}/u.test(cell)))
    if (speaksOfTaps(words.join())) list.suspectTaps()
  }

  private begin(): RowReader {
    const { name, sample, numbers } = this
    const lists = ListColumnReader.for(name, sample, numbers)
    const header = lists ? null : findHeader(sample)
    const reader = lists ?? (header ? new TableReader(name, header, numbers) : new MatrixReader(name, sample, numbers))
    for (const row of sample) if (row.line > (header?.line ?? 0)) reader.add(row)
    return reader
  }
}
