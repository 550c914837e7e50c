// A table with a header: one row for each gain, for each subcarrier, or for each link.
import type { Link } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { product, type NamedArray } from '../../../../src-shared/import/arrays'
import { quoted } from '../../../../src-shared/import/faults'
import { checkCount } from '../../../../src-shared/import/limits'
import { foldName, linkNamed } from '../../../../src-shared/import/link-names'
import { LINK_ENDS, type AxisRole } from '../../../../src-shared/import/mapping'
import { isNumberText, type Cell, type NumberReader } from '../../../../src-shared/import/number-text'
import type { ArrayList } from '../array-list'
import { Cells } from './cells'
import type { Header, IndexName, ValueColumn } from './header'
import { isComment, numberAt, type CsvRow, type RowReader } from './row'

/** One index column's labels, and each row's label among them. */
interface Axis {
  role: AxisRole | null
  name: string
  column: number
  labels: Map<string, number>
  ofRow: number[]
}

/** The rows of one link, in one group of value columns. */
interface Block {
  name: string
  group: Header['groups'][number]
  axes: Axis[]
  lines: number[]
  cells: Cells
}

export class TableReader implements RowReader {
  private readonly blocks = new Map<string, Block>()
  private readonly links = new Map<string, Link | undefined>()

  constructor(
    private readonly header: Header,
    private readonly numbers: NumberReader
  ) {}

  add(row: CsvRow): void {
    const { groups, width } = this.header
    // A row of units may follow the header.
    if (isComment(row) || (this.blocks.size === 0 && !row.cells.some(isNumberText))) return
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
    })
  }

  finish(list: ArrayList): void {
    if (this.blocks.size === 0) throw new UserError(`line ${this.header.line}: no rows follow the header`)
    const blocks = [...this.blocks.values()]
    checkSameLabels(blocks)
    for (const block of blocks) list.add(toArray(block))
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
    const name = link && (first.link || groups.length === 1) ? link : [first.name, link].filter(Boolean).join('.')
    return { name, group, axes, lines: [], cells: new Cells() }
  }

  private value(row: CsvRow, { column, imaginary }: ValueColumn): Cell {
    const real = numberAt(row, column, this.numbers)
    if (imaginary === undefined) return real
    const second = numberAt(row, imaginary, this.numbers)
    if (typeof real === 'number' && typeof second === 'number') return [real, second]
    throw new UserError(`line ${row.line}: a real or an imaginary part is itself complex`)
  }
}

/** 3, 03 and 3.0 are one label. */
function labelIndex({ labels, column }: Axis, { cells }: CsvRow): number {
  const typed = cells[column] ?? ''
  const text = /^\d+$/.test(typed) ? typed : typed.normalize('NFKC').toLowerCase().replace('−', '-')
  const number = text === '' ? NaN : Number(text.replace(',', '.'))
  const label = Number.isNaN(number) ? text : String(number)
  if (!labels.has(label)) labels.set(label, labels.size)
  return labels.get(label) ?? 0
}

const { compare } = new Intl.Collator('en', { numeric: true })
const sortedLabels = ({ labels }: Axis): string[] => {
  const all = [...labels.keys()]
  return all.sort(all.every((label) => Number.isFinite(Number(label))) ? (a, b) => Number(a) - Number(b) : compare)
}

/** Otherwise one link's subcarrier, draw or node would silently be matched with another's. */
function checkSameLabels(blocks: Block[]): void {
  for (const role of ['draw', 'relay', 'destination', 'subcarrier'] as const) {
    const found = blocks.flatMap((block) =>
      block.axes.filter((axis) => axis.role === role).map((axis) => ({ block, axis }))
    )
    // A lone node needs no name.
    if (found.length < 2 || (role !== 'draw' && found.every(({ axis }) => axis.labels.size === 1))) continue
    for (const [one, other] of found.slice(1).flatMap((entry) => [
      [found[0], entry],
      [entry, found[0]]
    ])) {
      const lone = [...one.axis.labels].find(([label]) => !other.axis.labels.has(label))
      if (!lone) continue
      const line = one.block.lines[one.axis.ofRow.indexOf(lone[1])]
      throw new UserError(
        `line ${line}: ${one.block.name} has ${role} ${quoted(lone[0])}, but ${other.block.name} has no row for it`
      )
    }
  }
}

/** Labels are put in rising order. With no subcarrier column, a link's rows are its subcarriers in turn. */
function toArray({ name, group, axes, lines, cells }: Block): NamedArray {
  const sorted = axes.map(sortedLabels)
  const ranks = axes.map(({ labels }, axis) => {
    const rank = new Int32Array(labels.size)
    sorted[axis].forEach((label, position) => (rank[labels.get(label) ?? 0] = position))
    return rank
  })
  const lengths = sorted.map(({ length }) => length)
  const slotOf = (row: number): number =>
    axes.reduce((slot, { ofRow }, axis) => slot * lengths[axis] + ranks[axis][ofRow[row]], 0)
  const describe = (slot: number): string => {
    const labels = axes.map(
      (axis, at) =>
        `${axis.name} ${quoted(sorted[at][Math.floor(slot / product(lengths.slice(at + 1))) % lengths[at]])}`
    )
    return [name, ...labels].join(', ')
  }

  const width = group.columns.length
  const countsRows = group.across !== 'subcarrier' && !axes.some(({ role }) => role === 'subcarrier')
  const slots = product(lengths)
  const depth = countsRows ? Math.ceil(lines.length / slots) : 1
  if (slots > 2 * lines.length)
    throw new UserError(`most combinations of ${axes.map((axis) => axis.name).join(', ')} have no row for ${name}`)
  const filled = new Int32Array(slots)
  const rowAt = new Int32Array(slots * depth)
  lines.forEach((line, row) => {
    const slot = slotOf(row)
    if (filled[slot] === depth) {
      const fault = countsRows ? 'has more rows than the others' : `is also on line ${lines[rowAt[slot]]}`
      throw new UserError(`line ${line}: ${describe(slot)} ${fault}`)
    }
    rowAt[slot * depth + filled[slot]++] = row
  })
  const short = filled.findIndex((count) => count < depth)
  if (short >= 0) throw new UserError(`a row is missing for ${describe(short)}; is the file cut short?`)

  const { real, imaginary } = cells.toArray([])
  const ordered = (values: Float64Array): Float64Array =>
    values.map((_, at) => values[rowAt[Math.floor(at / width)] * width + (at % width)])
  return {
    name,
    shape: [...lengths, ...(countsRows ? [depth] : []), ...(width > 1 ? [width] : [])],
    roles: [...axes.map(({ role }) => role), ...(countsRows ? (['subcarrier'] as const) : []), group.across],
    values: group.columns[0].values,
    columnMajor: false,
    real: ordered(real),
    imaginary: imaginary && ordered(imaginary),
    lineOf: (offset) => lines[rowAt[Math.floor(offset / width)]]
  }
}
