import { FieldError } from '../errors'
import { readWord } from '../study/read-settings'
import type { SubcarrierAllocation } from '../systems/problem'
import { isRecord } from '../systems/problem-json'
import { asList, pickKeys } from './keys'

const NUMBER_KEYS = ['destination', 'first', 'second', 'source1', 'source2'] as const
const ROW_KEYS = ['mode', ...NUMBER_KEYS, 'relays'] as const
const MODES = ['direct', 'relay'] as const

type RawRow = Partial<Record<(typeof ROW_KEYS)[number], unknown>>

/**
 * Reads rows given as objects, as one object of columns, or as a matrix whose columns are mode (0 direct, 1 relay),
 * destination, first, second, source1, source2 and one for each relay. Whether they make sense is for the audit.
 */
export function readAllocation(raw: unknown): SubcarrierAllocation[] {
  return rowsOf(raw).map((row, index) => readRow(row, `allocation[${index}]`))
}

/** The first field that holds NaN or an infinity, in words; null where there is none. */
export function findNonFinite(rows: readonly SubcarrierAllocation[]): string | null {
  for (const [index, row] of rows.entries()) {
    const key = NUMBER_KEYS.find((name) => !Number.isFinite(row[name]))
    if (key) return `allocation[${index}].${key} is ${row[key]}, not a finite number`
    const relay = row.relays.findIndex((watts) => !Number.isFinite(watts))
    if (relay >= 0) return `allocation[${index}].relays[${relay}] is ${row.relays[relay]}, not a finite number`
  }
  return null
}

function rowsOf(raw: unknown): unknown[] {
  if (Array.isArray(raw)) return typeof raw[0] === 'number' ? [raw] : raw
  if (!isRecord(raw)) throw new FieldError('allocation', 'must be a list of rows')
  const columns = pickKeys(raw, ROW_KEYS, 'allocation.')
  const count = asList(columns.first).length
  if (count === 1) return [raw]
  const lists = ROW_KEYS.map((key) => {
    const list = columns[key]
    if (Array.isArray(list) && list.length === count) return list as unknown[]
    throw new FieldError(`allocation.${key}`, `must have ${count} rows, as allocation.first has`)
  })
  return lists[0].map((_, row) => Object.fromEntries(ROW_KEYS.map((key, column) => [key, lists[column][row]])))
}

function readRow(raw: unknown, field: string): SubcarrierAllocation {
  const given = fieldsOf(raw, field)
  const missing = ROW_KEYS.find((key) => given[key] === undefined)
  if (missing) throw new FieldError(`${field}.${missing}`, 'is missing')
  const number = (value: unknown, key: string): number => {
    const only = unwrapped(value)
    // MATLAB's jsonencode writes NaN and Inf as null.
    if (typeof only === 'number' || only === null) return only ?? NaN
    throw new FieldError(`${field}.${key}`, `must be a number, not ${JSON.stringify(value).slice(0, 40)}`)
  }
  return {
    mode: readMode(unwrapped(given.mode), `${field}.mode`),
    destination: number(given.destination, 'destination'),
    first: number(given.first, 'first'),
    second: number(given.second, 'second'),
    source1: number(given.source1, 'source1'),
    source2: number(given.source2, 'source2'),
    relays: asList(unwrapped(given.relays)).map((watts) => number(watts, 'relays'))
  }
}

function fieldsOf(raw: unknown, field: string): RawRow {
  if (isRecord(raw)) return pickKeys(raw, ROW_KEYS, `${field}.`)
  if (!Array.isArray(raw) || raw.length < ROW_KEYS.length) {
    throw new FieldError(field, `must be an object or a matrix row with ${ROW_KEYS.join(', ')}`)
  }
  const [mode, destination, first, second, source1, source2, ...relays] = raw as unknown[]
  return { mode, destination, first, second, source1, source2, relays }
}

function readMode(raw: unknown, field: string): SubcarrierAllocation['mode'] {
  if (raw === 'direct' || raw === 'relay') return raw
  return raw === 0 || raw === 1 || typeof raw === 'boolean' ? MODES[Number(raw)] : readWord(raw, MODES, field)
}

const unwrapped = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 1 ? unwrapped(value[0]) : value
