// The rows of a table, put in order as arrays.
import { UserError } from '../../../../src-shared/errors'
import { product, type NamedArray } from '../../../../src-shared/import/arrays'
import { quoted } from '../../../../src-shared/import/faults'
import { checkCount } from '../../../../src-shared/import/limits'
import type { AxisRole } from '../../../../src-shared/import/mapping'
import type { Cells } from './cells'
import type { Header } from './header'
import type { CsvRow } from './row'

/** One index column's labels, and each row's label among them. */
interface Axis {
  role: AxisRole | null
  name: string
  column: number
  labels: Map<string, number>
  ofRow: number[]
}

/** The rows of one link, in one group of value columns. */
export interface Block {
  name: string
  group: Header['groups'][number]
  axes: Axis[]
  lines: number[]
  cells: Cells
  /** Of each row, where the rows are taps. */
  taps: Record<'numbers' | 'delays' | 'phases', number[]>
}

/** 3, 03 and 3.0 are one label. */
export function labelIndex({ labels, column }: Axis, { cells }: CsvRow): number {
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
export function checkSameLabels(blocks: Block[]): void {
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

/** The grid of a block's labels, in rising order, and the place of each row in it. */
function gridOf({ name, axes, lines }: Block): {
  lengths: number[]
  slotOf(row: number): number
  describe(slot: number): string
} {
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

  if (product(lengths) > 2 * lines.length)
    throw new UserError(`most combinations of ${axes.map((axis) => axis.name).join(', ')} have no row for ${name}`)
  return { lengths, slotOf, describe }
}

/** Links may have different numbers of paths, so the shorter ones are padded with taps of no power. */
export function toTapArray(block: Block, { delay, phase }: NonNullable<Header['taps']>): NamedArray {
  const { name, group, axes, lines, cells, taps } = block
  const { lengths, slotOf, describe } = gridOf(block)
  const rowsOfSlot = Array.from({ length: product(lengths) }, (): number[] => [])
  lines.forEach((_, row) => rowsOfSlot[slotOf(row)].push(row))
  const empty = rowsOfSlot.findIndex(({ length }) => length === 0)
  if (empty >= 0) throw new UserError(`a row is missing for ${describe(empty)}; give a link with no path one tap of 0`)
  // With no column for the draws, a tap that comes again would be added to itself.
  const marks = taps.numbers
  for (const rows of rowsOfSlot) {
    const again = rows.find((row, at) => at > 0 && marks.length > 0 && marks[row] === marks[rows[0]])
    if (again !== undefined)
      throw new UserError(
        `line ${lines[again]}: tap ${marks[again]} of ${name} is also on line ${lines[rows[0]]}; add a column for the draw or the node`
      )
  }
  const depth = rowsOfSlot.reduce((most, { length }) => Math.max(most, length), 0)
  const width = group.columns.length
  checkCount(rowsOfSlot.length * depth * width, 'numbers')
  const rowAt = (offset: number): number | undefined =>
    rowsOfSlot[Math.floor(offset / width / depth)][Math.floor(offset / width) % depth]
  const filled = (of: (row: number, column: number) => number, padding = 0): Float64Array =>
    new Float64Array(rowsOfSlot.length * depth * width).map((_, offset) => {
      const row = rowAt(offset)
      return row === undefined ? padding : of(row, offset % width)
    })
  const { real, imaginary } = cells.toArray([])
  const isInDegrees =
    /deg|°/i.test(phase?.name ?? '') ||
    (!/rad/i.test(phase?.name ?? '') && taps.phases.some((angle) => Math.abs(angle) > 2 * Math.PI))
  return {
    name,
    shape: [...lengths, depth, ...(width > 1 ? [width] : [])],
    roles: [...axes.map(({ role }) => role), 'tap', group.across],
    values: group.columns[0].values,
    columnMajor: false,
    real: filled((row, column) => real[row * width + column]),
    imaginary: imaginary && filled((row, column) => imaginary[row * width + column]),
    delays: {
      name: delay?.name ?? 'tap (samples)',
      values: filled((row) => (delay ? taps.delays : taps.numbers)[row])
    },
    phases: phase && filled((row) => taps.phases[row] * (isInDegrees ? Math.PI / 180 : 1), Infinity),
    lineOf: (offset) => lines[rowAt(offset) ?? 0]
  }
}

/** With no subcarrier column, a link's rows are its subcarriers in turn; with no label at all, they are an open axis. */
export function toArray(block: Block): NamedArray {
  const { name, group, axes, lines, cells } = block
  const { lengths, slotOf, describe } = gridOf(block)
  const width = group.columns.length
  const isAcross = group.across !== 'pair'
  const countsRows = isAcross ? axes.length === 0 && lines.length > 1 : !axes.some(({ role }) => role === 'subcarrier')
  const slots = product(lengths)
  const depth = countsRows ? Math.ceil(lines.length / slots) : 1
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
    roles: [
      ...axes.map(({ role }) => role),
      ...(countsRows ? [isAcross ? null : ('subcarrier' as const)] : []),
      group.across
    ],
    values: group.columns[0].values,
    columnNames: group.columns.map((column) => column.name),
    columnMajor: false,
    real: ordered(real),
    imaginary: imaginary && ordered(imaginary),
    lineOf: (offset) => lines[rowAt[Math.floor(offset / width)]]
  }
}
