import type { Link } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { quoted } from '../../../../src-shared/import/faults'
import { foldName, linkNamed } from '../../../../src-shared/import/link-names'
import type { ValueKind } from '../../../../src-shared/import/mapping'
import { isNumberText } from '../../../../src-shared/import/number-text'
import type { CsvRow } from './row'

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
  [/^(amplitude|magnitude|abs)db$/, 'db'],
  [/^(amplitude|magnitude|absh?)$/, 'amplitude'],
  [/^(gains?|values?|h|g|channel|coefficient|csi|power|snr)(linear|1w)?$/, undefined]
]
const REAL_PART = /^(.*?)(?:re|real)$|^(?:re|real)(.*)$/
const IMAGINARY_PART = /^(.*?)(?:im|imag|imaginary)$|^(?:im|imag|imaginary)(.*)$/

/** A column of values, or a real and an imaginary one together. */
export interface ValueColumn {
  name: string
  column: number
  imaginary?: number
  link?: Link
  values?: ValueKind
}

export interface Header {
  line: number
  width: number
  indices: Partial<Record<IndexName, number>>
  /** The names of the columns that are not read. */
  ignored: string[]
  /** Each entry becomes one array for each link; several columns in it lie along `across`. */
  groups: { columns: ValueColumn[]; across: 'pair' | 'subcarrier' }[]
}

/** The header of a table whose columns say what each value is; null where the rows are plain matrices. */
export function findHeader(sample: readonly CsvRow[]): Header | null {
  const at = sample.findLastIndex(({ cells }, index) => {
    if (cells.some(isNumberText)) return indexNamed(cells[0]) === 'link' && cells.length > 2
    const known = cells.filter(
      (cell) => indexNamed(cell) || linkNamed(cell) || valueNamed(cell) || /^(re|im)(a[lg])?$/i.test(cell)
    )
    if (known.length > 1) return true
    return (
      cells.some(indexNamed) &&
      cells.length > 1 &&
      cells.length === sample[index + 1]?.cells.length &&
      sample[index + 1].cells.some(isNumberText)
    )
  })
  if (at < 0) return null
  const { cells, line } = sample[at]
  const indices: Header['indices'] = {}
  const others: ValueColumn[] = []
  cells.forEach((name, column) => {
    const index = indexNamed(name)
    if (!index) others.push({ name, column, link: linkNamed(name) })
    // A table may give both the number and the frequency of a subcarrier.
    else if (indices[index] === undefined) indices[index] = column
    else if (index !== 'subcarrier')
      throw new UserError(`line ${line}: ${quoted(name)} is a second column for the ${index}`)
  })
  const rows = sample.slice(at + 1)
  const holdsNumbers = ({ name, column }: ValueColumn): boolean =>
    name !== '' && rows.some((row) => isNumberText(row.cells[column] ?? ''))
  const groups = groupColumns(joinParts(others), holdsNumbers, indices)
  if (groups.length === 0) throw new UserError(`line ${line}: the header names no column of values, such as gain`)
  const used = new Set(groups.flatMap(({ columns }) => columns.flatMap(({ column, imaginary }) => [column, imaginary])))
  const ignored = others.filter(({ name, column }) => name !== '' && !used.has(column)).map(({ name }) => name)
  return { line, width: cells.length, indices, ignored, groups }
}

function indexNamed(cell: string): IndexName | undefined {
  const folded = foldName(cell)
  return (Object.keys(INDEX_NAMES) as IndexName[]).find((index) => INDEX_NAMES[index].test(folded))
}

const valueNamed = (cell: string): (typeof VALUE_NAMES)[number] | undefined =>
  VALUE_NAMES.find(([pattern]) => pattern.test(foldName(cell)))

function joinParts(columns: ValueColumn[]): ValueColumn[] {
  const stem = (pattern: RegExp, { name }: ValueColumn): string | undefined =>
    pattern.exec(foldName(name))?.slice(1).join('')
  const imaginaries = new Map(columns.map((column) => [stem(IMAGINARY_PART, column), column.column]))
  imaginaries.delete(undefined)
  const joined = columns.map((column): ValueColumn => {
    const imaginary = imaginaries.get(stem(REAL_PART, column))
    if (imaginary === undefined)
      return {
        ...column,
        values: column.link && /db$/.test(foldName(column.name)) ? 'db' : valueNamed(column.name)?.[1]
      }
    const name = stem(REAL_PART, column) || 'h'
    return { ...column, name: column.link ? column.name : name, imaginary, link: linkNamed(name) }
  })
  const used = new Set(joined.map(({ imaginary }) => imaginary))
  return joined.filter(({ column }) => !used.has(column))
}

function groupColumns(
  columns: ValueColumn[],
  holdsNumbers: (column: ValueColumn) => boolean,
  indices: Header['indices']
): Header['groups'] {
  const links = [...new Set(columns.flatMap(({ link }) => link ?? []))]
  if (links.length > 0) {
    const byName = (a: ValueColumn, b: ValueColumn): number => a.name.localeCompare(b.name, 'en', { numeric: true })
    return links.map((link) => ({
      columns: columns.filter((column) => column.link === link).sort(byName),
      across: 'pair'
    }))
  }
  const named = columns.filter(({ name }) => valueNamed(name))
  const chosen = named.length > 0 ? named : columns.filter(holdsNumbers)
  if (named.length === 0 && chosen.length > 1 && indices.subcarrier === undefined) {
    // One row for each link. Subcarrier columns are numbered; one such as "distance" is not.
    const numbered = chosen.filter(({ name }) => /\d/.test(name))
    if (numbered.length > 1) return [{ columns: numbered, across: 'subcarrier' }]
  }
  return chosen.map((column) => ({ columns: [column], across: 'pair' }))
}
