// A table with a header: one row for each gain, for each subcarrier, or for each link.
import type { Link } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { quoted } from '../../../../src-shared/import/faults'
import { checkCount } from '../../../../src-shared/import/limits'
import { foldName, linkNamed } from '../../../../src-shared/import/link-names'
import { LINK_ENDS, type AxisRole } from '../../../../src-shared/import/mapping'
import { isNumberText, type Cell, type NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'
import { Cells } from './cells'
import type { Header, IndexName, ValueColumn } from './header'
import { ClosingLines, isComment, numberAt, type CsvRow, type RowReader } from './row'
import { checkSameLabels, labelIndex, toArray, toTapArray, type Block } from './table-arrays'

export class TableReader implements RowReader {
  private readonly blocks = new Map<string, Block>()
  private readonly links = new Map<string, Link | undefined>()

  private readonly closing = new ClosingLines()

  constructor(
    private readonly name: string,
    private readonly header: Header,
    private readonly numbers: NumberReader
  ) {}

  add(row: CsvRow): void {
    const { groups, width } = this.header
    // A row of units may follow the header.
    if (isComment(row) || (this.blocks.size === 0 && !row.cells.some(isNumberText))) return
    const [first] = row.cells
    const isRemark =
      /\p{L}{3}/u.test(first) &&
      !isNumberText(first) &&
      !linkNamed(first) &&
      (row.cells.length !== width || !row.cells.some(isNumberText))
    if (isRemark && this.blocks.size > 0) return this.closing.hold(row, () => undefined)
    this.closing.refuseIfHeld()
    if (row.cells.length > width) {
      const advice = 'with decimal commas, put semicolons between the cells'
      throw new UserError(`line ${row.line}: has ${row.cells.length} cells, but the header has ${width}; ${advice}`)
    }
    groups.forEach((group, index) => {
      const link = group.columns[0].link ?? this.linkOf(row)
      const key = `${index} ${link}`
      let block = this.blocks.get(key)
      if (!block) this.blocks.set(key, (block = this.newBlock(group, link)))
      block.lines.push(row.line)
      for (const axis of block.axes) axis.ofRow.push(labelIndex(axis, row))
      for (const column of group.columns) block.cells.push(this.value(row, column))
      const { number, delay, phase } = this.header.taps ?? {}
      const ofTap = [
        ['numbers', number],
        ['delays', delay?.column],
        ['phases', phase?.column]
      ] as const
      for (const [key, column] of ofTap)
        if (column !== undefined) block.taps[key].push(Number(numberAt(row, column, this.numbers)))
    })
  }

  finish(list: ArrayList): void {
    if (this.blocks.size === 0) throw new UserError(`line ${this.header.line}: no rows follow the header`)
    const blocks = [...this.blocks.values()]
    checkSameLabels(blocks)
    const { taps } = this.header
    for (const block of blocks) list.add(taps ? toTapArray(block, taps) : toArray(block))
    this.closing.noteIn(list)
    const { ignored } = this.header
    if (ignored.length > 0) list.note(`These columns are not read: ${ignored.slice(0, 10).map(quoted).join(', ')}.`)
  }

  /** From the link column, or else from the nodes' names: S to R2, R2 to U1. */
  private linkOf({ cells, line }: CsvRow): Link | undefined {
    const { link, from, to } = this.header.indices
    if (link === undefined && (from === undefined || to === undefined)) return undefined
    const initial = (column = 0): string =>
      foldName(cells[column] ?? '')
        .slice(0, 1)
        .replace('u', 'd')
    const text = link === undefined ? initial(from) + initial(to) : (cells[link] ?? '')
    if (!this.links.has(text)) this.links.set(text, linkNamed(text))
    const found = this.links.get(text)
    if (found) return found
    if (link !== undefined)
      throw new UserError(`line ${line}, column ${link + 1}: ${quoted(text)} is not a link; write sd, sr or rd`)
    throw new UserError(
      `line ${line}: the link is not clear; add a column link, or name the nodes S1, R1, D1 and so on`
    )
  }

  private newBlock(group: Block['group'], link: Link | undefined): Block {
    checkCount(this.blocks.size + 1, 'arrays')
    const { indices, groups } = this.header
    const ends: [AxisRole | null, IndexName][] = link
      ? LINK_ENDS[link].map((end, side) => [end, indices[end] === undefined ? (['from', 'to'] as const)[side] : end])
      : (['source', 'relay', 'destination', 'from', 'to'] as const).map((name) => [
          name === 'from' || name === 'to' ? null : name,
          name
        ])
    const wanted: typeof ends = [['draw', 'draw'], ...ends, ['subcarrier', 'subcarrier']]
    const axes = wanted.flatMap(([role, name]) => {
      const column = indices[name]
      return column === undefined ? [] : [{ role, name: role ?? name, column, labels: new Map(), ofRow: [] }]
    })
    const [first] = group.columns
    const own = group.across === 'subcarrier' && !link && axes.length === 0 ? this.name : first.name
    const name = link && (first.link || groups.length === 1) ? link : [own, link].filter(Boolean).join('.')
    return { name, group, axes, lines: [], cells: new Cells(), taps: { numbers: [], delays: [], phases: [] } }
  }

  private value(row: CsvRow, { column, imaginary }: ValueColumn): Cell {
    const real = numberAt(row, column, this.numbers)
    if (imaginary === undefined) return real
    const second = numberAt(row, imaginary, this.numbers)
    if (typeof real === 'number' && typeof second === 'number') return [real, second]
    throw new UserError(`line ${row.line}: a real or an imaginary part is itself complex`)
  }
}
