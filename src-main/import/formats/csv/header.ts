import type { Link } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { pairParts } from '../../../../src-shared/import/complex-parts'
import { quoted } from '../../../../src-shared/import/faults'
import { foldName, linkNamed, namesDelay, namesLoss, namesShortTime } from '../../../../src-shared/import/link-names'
import type { ValueKind } from '../../../../src-shared/import/mapping'
import { isNumberText } from '../../../../src-shared/import/number-text'
import { isNumbering } from './edge-labels'
import { isComment, withoutCommentMark, type CsvRow } from './row'

const INDEX_NAMES = {
  link: /^(link|hop)(type|kind|name)?$/,
  draw: /^(draw|reali[sz]ation|trial|frame|snapshot|sample|run)(id|index|number|no)?$/,
  from: /^(from|sender|tx|transmitter)(id|index|node)?$/,
  to: /^(to|receiver|rx)(id|index|node)?$/,
  source: /^(source|src)(id|index)?$/,
  relay: /^relay(id|index)?$/,
  destination: /^(destination|dest|dst|user)(id|index)?$/,
  subcarrier: /^(k|sc|(sub)?carrier|tone|freq|frequency)(id|index|number|no|[kmg]?hz)?$/
}
export type IndexName = keyof typeof INDEX_NAMES

/** A column called "gain" or "value" may hold any kind of value, so the user is asked. */
const VALUE_NAMES: [RegExp, ValueKind | undefined][] = [
  [/^(gain|value|h|g|channel|coefficient|csi|power|snr)?db$/, 'db'],
  [/^(amplitude|magnitude|abs|pathgain|tapgain|tappower)db$/, 'db'],
  [/^(pathloss|loss|pl|attenuation)db$/, 'loss-db'],
  [/^(pathloss|loss|attenuation)$/, undefined],
  [/^(amplitude|magnitude|absh?)$/, 'amplitude'],
  [/^(gains?|values?|h|g|channel|coefficient|csi|power|snr)(linear|1w)?$/, undefined]
]
const TAP_NUMBER = /^(tap|path|ray|cluster|lag)(id|index|number|no)?$/
const PHASE = /^(phase|angle|arg)(of\w+)?(deg(rees)?|rad(ians)?)?$/

/** A column of values, or a real and an imaginary one together. */
export interface ValueColumn {
  name: string
  column: number
  imaginary?: number
  /** The first one in its name. */
  number: number
  link?: Link
  values?: ValueKind
}

interface NamedColumn {
  name: string
  column: number
}

export interface Header {
  line: number
  width: number
  indices: Partial<Record<IndexName, number>>
  /** The rows of a link are the taps of its impulse response. */
  taps?: { number?: number; delay?: NamedColumn; phase?: NamedColumn }
  /** The names of the columns that are not read. */
  ignored: string[]
  /** Each entry becomes one array for each link; several columns in it lie along `across`, where that is known. */
  groups: { columns: ValueColumn[]; across: 'pair' | 'subcarrier' | null }[]
}

/** The header of a table whose columns say what each value is; null where the rows are plain matrices. */
export function findHeader(sample: readonly CsvRow[]): Header | null {
  const at = sample.findLastIndex((row, index) => {
    const cells = withoutCommentMark(row)
    // A row of units may stand between.
    const below = sample
      .slice(index + 1, index + 3)
      .find((other) => !isComment(other) && other.cells.some(isNumberText))
    const isAboveData = cells.length === below?.cells.length
    // Words between spaces may be a remark, such as `# run twice`.
    const isProse = cells.length < row.cells.length
    if (isProse && (!isAboveData || cells.some((cell) => /[:=]/.test(cell)))) return false
    if (cells.some(isNumberText))
      return (
        ['link', 'draw'].includes(indexNamed(cells[0]) ?? '') &&
        cells.length > 2 &&
        cells.slice(1).every((cell) => isNumberText(cell) || indexNamed(cell))
      )
    const known = cells.filter(
      (cell) => indexNamed(cell) || linkNamed(cell) || valueNamed(cell) || /^(re|im)(a[lg])?$/i.test(cell)
    )
    if (known.length > 1) return true
    if (
      isAboveData &&
      cells.length > 1 &&
      (pairParts(cells).length > 0 || cells.some(namesDelay) || cells.some(isTapNumber))
    )
      return true
    return isAboveData && !isProse && cells.length > 1 && cells.some(indexNamed)
  })
  if (at < 0) return null
  const [cells, { line }] = [withoutCommentMark(sample[at]), sample[at]]
  const indices: Header['indices'] = {}
  const others: ValueColumn[] = []
  const taps = tapColumns(cells)
  const ofTaps = [taps?.number, taps?.delay?.column, taps?.phase?.column]
  cells.forEach((name, column) => {
    const index = indexNamed(name)
    if (ofTaps.includes(column)) return
    if (!index) others.push({ name, column, number: Number(/-?\d+/.exec(name)?.[0]), link: linkNamed(name) })
    // A table may give both the number and the frequency of a subcarrier.
    else if (indices[index] === undefined) indices[index] = column
    else if (index !== 'subcarrier')
      throw new UserError(`line ${line}: ${quoted(name)} is a second column for the ${index}`)
  })
  const rows = sample.slice(at + 1)
  const holdsNumbers = ({ name, column }: ValueColumn): boolean =>
    name !== '' && rows.some((row) => isNumberText(row.cells[column] ?? ''))
  const groups = groupColumns(joinParts(others), holdsNumbers, indices, taps !== undefined)
  if (groups.length === 0) throw new UserError(`line ${line}: the header names no column of values, such as gain`)
  const used = new Set(groups.flatMap(({ columns }) => columns.flatMap(({ column, imaginary }) => [column, imaginary])))
  const ignored = others.filter(({ name, column }) => name !== '' && !used.has(column)).map(({ name }) => name)
  return { line, width: cells.length, indices, taps, ignored, groups }
}

const isTapNumber = (name: string): boolean => TAP_NUMBER.test(foldName(name))

/** A table that numbers its subcarriers is no impulse response, whatever else it lists. */
function tapColumns(cells: string[]): Header['taps'] {
  const find = (test: (name: string) => boolean): NamedColumn | undefined => {
    const column = cells.findIndex(test)
    return column < 0 ? undefined : { name: cells[column], column }
  }
  // Beside numbered columns, a time is that of a capture.
  const isWide = cells.some((cell) => /\d/.test(cell) && !linkNamed(cell))
  const [number, delay] = [
    find(isTapNumber)?.column,
    find((name) => namesDelay(name) && !(isWide && namesShortTime(name)))
  ]
  const isSpectral =
    cells.some((cell) => indexNamed(cell) === 'subcarrier') ||
    cells.filter((cell) => /^\D{0,3}-?\d+$/.test(cell) && !linkNamed(cell)).length > 2
  if (isSpectral || (number === undefined && !delay)) return undefined
  return { number, delay, phase: find((name) => PHASE.test(foldName(name))) }
}

function indexNamed(cell: string): IndexName | undefined {
  const folded = foldName(cell)
  return (Object.keys(INDEX_NAMES) as IndexName[]).find((index) => INDEX_NAMES[index].test(folded))
}

const valueNamed = (cell: string): (typeof VALUE_NAMES)[number] | undefined =>
  VALUE_NAMES.find(([pattern]) => pattern.test(foldName(cell)))

function joinParts(columns: ValueColumn[]): ValueColumn[] {
  const pairs = new Map(pairParts(columns.map(({ name }) => name)).map((pair) => [pair.real, pair]))
  const used = new Set([...pairs.values()].map(({ imaginary }) => imaginary))
  return columns.flatMap((column, at): ValueColumn | [] => {
    const pair = pairs.get(at)
    if (used.has(at)) return []
    if (!pair) return { ...column, values: kindNamed(column) }
    const name = foldName(pair.stem) || 'h'
    return {
      ...column,
      name: column.link ? column.name : name,
      imaginary: columns[pair.imaginary].column,
      link: linkNamed(name)
    }
  })
}

function kindNamed({ name, link }: ValueColumn): ValueKind | undefined {
  if (!/db$/.test(foldName(name))) return valueNamed(name)?.[1]
  return namesLoss(name) ? 'loss-db' : link ? 'db' : valueNamed(name)?.[1]
}

const numberIn = ({ number }: ValueColumn): number => number

/** By number, as a sort by name puts k10 before k2. With negative numbers, an FFT's order is meant. */
function inOrder(columns: ValueColumn[]): ValueColumn[] {
  const numbers = columns.map(numberIn)
  const isPlain = numbers.every((number) => number >= 0) && new Set(numbers).size === numbers.length
  return isPlain ? columns.toSorted((a, b) => a.number - b.number) : columns
}

function groupColumns(
  columns: ValueColumn[],
  holdsNumbers: (column: ValueColumn) => boolean,
  indices: Header['indices'],
  hasTaps: boolean
): Header['groups'] {
  const links = [...new Set(columns.flatMap(({ link }) => link ?? []))]
  if (links.length > 0) {
    const byName = (a: ValueColumn, b: ValueColumn): number => a.name.localeCompare(b.name, 'en', { numeric: true })
    const byLink = links.map((link) => columns.filter((column) => column.link === link))
    // As many for each link, and counting up: sd_0, sd_1 and so on may be subcarriers as well as nodes.
    const isOpen =
      links.length === 3 &&
      indices.subcarrier === undefined &&
      !hasTaps &&
      byLink.every((own) => own.length > 1 && own.length === byLink[0].length && isNumbering(own.map(numberIn)))
    return byLink.map((own) =>
      isOpen ? { columns: own, across: null } : { columns: own.sort(byName), across: 'pair' }
    )
  }
  // Paired columns side by side are one capture's subcarriers.
  const pairs = columns.filter(({ imaginary }) => imaginary !== undefined)
  const isNumbered = pairs.every(
    // pandas renames a second re to re.1, whose stem is 1.
    ({ name }) => /^(h|\d+)$/.test(name) || name.replace(/\d+/g, '#') === pairs[0].name.replace(/\d+/g, '#')
  )
  if (pairs.length > 1 && isNumbered && indices.subcarrier === undefined && !hasTaps)
    return [{ columns: inOrder(pairs), across: 'subcarrier' }]
  const named = columns.filter(({ name }) => valueNamed(name))
  const chosen = named.length > 0 ? named : columns.filter(holdsNumbers)
  if (named.length === 0 && chosen.length > 1 && indices.subcarrier === undefined && !hasTaps) {
    // One row for each link. Subcarrier columns are numbered; one such as "distance" is not.
    const numbered = chosen.filter(({ name }) => /\d/.test(name))
    const half = pairs.length > 0 ? numbered.find(({ imaginary }) => imaginary === undefined) : undefined
    if (half) throw new UserError(`the column ${quoted(half.name)} lacks its other part, real or imaginary`)
    if (numbered.length > 1) return [{ columns: inOrder(numbered), across: 'subcarrier' }]
  }
  return chosen.map((column) => ({ columns: [column], across: 'pair' }))
}
