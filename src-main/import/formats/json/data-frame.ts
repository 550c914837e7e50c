// The forms of pandas' to_json and to_dict, as the rows that to_csv would have given.
import { pairParts } from '../../../../src-shared/import/complex-parts'
import { linkNamed } from '../../../../src-shared/import/link-names'
import { isRecord } from '../../../../src-shared/systems/problem-json'
import { findHeader } from '../csv/header'
import type { CsvRow } from '../csv/row'
import { complexParts } from './arrays'

interface Frame {
  columns: string[]
  index?: unknown[]
  data: unknown[][]
}

/** pandas writes a complex number as { real, imag }. */
const isCell = (value: unknown): boolean =>
  typeof complexParts(value)?.[0] === 'number' || (!isRecord(value) && !Array.isArray(value))
const textOf = (cell: unknown): string => (isRecord(cell) ? `(${complexParts(cell)?.join()})` : String(cell ?? 'NaN'))
const isNumeric = (label: unknown): boolean => String(label).trim() !== '' && Number.isFinite(Number(label))
const isFlatRecord = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && Object.values(value).every(isCell)

/** A parser puts whole-number keys first, so numeric labels are put back in rising order. */
function keysOf(record: Record<string, unknown>): string[] {
  const keys = Object.keys(record)
  return keys.every(isNumeric) ? keys.sort((a, b) => Number(a) - Number(b)) : keys
}

/** Null where the value is no data frame, or is read as well as nested lists. */
export function dataFrameRows(value: unknown): CsvRow[] | null {
  const stated = statedFrame(value)
  const frame = stated ?? listedFrame(value)
  if (!frame) return null
  const { columns, index, data } = frame
  const hasLabels = index?.every((label) => linkNamed(String(label))) ?? false
  const labelled = (label: unknown, cells: unknown[]): string[] => [...(hasLabels ? [label] : []), ...cells].map(textOf)
  const header = columns.every(isNumeric) ? [] : [labelled('link', columns)]
  const rows = [...header, ...data.map((cells, row) => labelled(index?.[row], cells))].map((cells, row) => ({
    cells,
    line: row + 1
  }))
  if (stated || (Array.isArray(value) && header.length === 0)) return rows
  // A list of numbers under each link's name needs no table; one with a column of labels does.
  const hasIndexColumn = columns.some((name) =>
    /^(link|hop|k$|sc$|(sub)?carrier|tone|freq|draw|reali|delay|tau|tap|from$|tx$)/i.test(name)
  )
  const hasPairedColumns = pairParts(columns).filter(({ stem }) => /\d/.test(stem)).length > 1
  const found = hasIndexColumn || hasPairedColumns ? findHeader(rows.slice(0, 60)) : null
  return found?.line === 1 ? rows : null
}

/** The forms `split`, `table`, `columns` and `index`, which are nothing but data frames. */
function statedFrame(value: unknown): Frame | null {
  if (!isRecord(value)) return null
  const { columns, index, data, schema } = value
  if (Array.isArray(columns) && Array.isArray(data) && data.every((row) => Array.isArray(row) && row.every(isCell)))
    return { columns: columns.map(String), index: Array.isArray(index) ? index : undefined, data }
  if (isRecord(schema) && Array.isArray(data) && data.every(isFlatRecord)) {
    const frame = listedFrame(
      data.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => key !== 'index')))
    )
    return frame && { ...frame, index: data.map((row) => row.index) }
  }
  const parts = Object.values(value)
  if (parts.length === 0 || !parts.every(isFlatRecord)) return null
  const [outer, inner] = [keysOf(value), keysOf(parts[0])]
  const isGrid = inner.length > 0 && parts.every((part) => keysOf(part).join() === inner.join())
  if (
    !isGrid ||
    !(
      outer.every(isNumeric) ||
      inner.every(isNumeric) ||
      inner.every(linkNamed) ||
      (outer.length > 1 && outer.every(linkNamed) && inner.every((label) => /\d/.test(label)))
    )
  )
    return null
  const at = (first: string, second: string): unknown => (value[first] as Record<string, unknown>)[second]
  return outer.every(isNumeric) && !inner.every(isNumeric)
    ? { columns: inner, index: outer, data: outer.map((row) => inner.map((column) => at(row, column))) }
    : { columns: outer, index: inner, data: inner.map((row) => outer.map((column) => at(column, row))) }
}

/** The forms `records` and `list`. */
function listedFrame(value: unknown): Frame | null {
  if (Array.isArray(value) && value.length > 0 && value.every(isFlatRecord)) {
    const columns = keysOf(value[0])
    return { columns, data: value.map((row) => columns.map((column) => row[column])) }
  }
  const lists = isRecord(value) ? Object.values(value) : []
  const [first] = lists
  if (
    !isRecord(value) ||
    !Array.isArray(first) ||
    !lists.every((list) => Array.isArray(list) && list.length === first.length && list.every(isCell))
  )
    return null
  return { columns: Object.keys(value), data: first.map((_, row) => lists.map((list) => (list as unknown[])[row])) }
}
