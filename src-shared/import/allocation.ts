import type { Size } from '../channels/gains'
import { FieldError } from '../errors'
import { matchWord, readWord } from '../study/read-settings'
import type { SubcarrierAllocation } from '../systems/problem'
import { isRecord } from '../systems/problem-json'
import type { Rules } from '../systems/system'
import { asList, pickKeys, shapeOf } from './keys'

const INDEX_KEYS = ['destination', 'first', 'second'] as const
const NUMBER_KEYS = [...INDEX_KEYS, 'source1', 'source2'] as const
const MATRIX_KEYS = ['mode', ...NUMBER_KEYS, 'relays'] as const
const ROW_KEYS = [...MATRIX_KEYS, 'destination2'] as const
const MODES = ['direct', 'relay'] as const
/** Less relay power than this share of the source's is not taken as a wish to relay. */
const FAINT = 1e-9

type RawRow = Partial<Record<(typeof ROW_KEYS)[number], unknown>>

/** What omitted columns follow from. */
export interface AllocationContext {
  size: Size
  rules: Rules
  /** The index of the first user and subcarrier. */
  firstIndex?: 0 | 1
}

/**
 * Reads rows given as objects, as one object of columns, or as a matrix whose columns are mode (0 direct, 1 relay),
 * destination, first, second, source1, source2 and one for each relay. What is omitted takes its obvious value:
 * subcarriers in order, no pairing, no power, and the mode from the powers. Whether it all makes sense is for the audit.
 */
export function readAllocation(raw: unknown, context: AllocationContext): SubcarrierAllocation[] {
  if (isRecord(raw)) return rowsOfColumns(raw, context.size).map((row, index) => readRow(row, index, context))
  if (!Array.isArray(raw)) throw new FieldError('allocation', 'must be a list of rows, or an object of columns')
  const rows: unknown[] = typeof raw[0] === 'number' ? [raw] : raw
  return rows.map((row, index) => readRow(fieldsOf(row, `allocation[${index}]`), index, context))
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

/** A single value stands for a whole column. With several cells, a column may be [cell][subcarrier]. */
function rowsOfColumns(raw: Record<string, unknown>, size: Size): RawRow[] {
  const { relays, ...given } = knownFields(raw, 'allocation')
  const columns = Object.entries(given).map(([key, value]) => [key, columnOf(value, key, size)] as const)
  const lengths = columns.map(([, column]) => column.length)
  const count = given.first === undefined ? size.sources * size.carriers : Math.max(...lengths)
  if (count === 1) return [{ ...given, relays }]
  const rows = relayColumn(relays, count, size).map((watts): Record<string, unknown> => ({ relays: watts }))
  for (const [key, column] of columns) {
    if (column.length !== count && column.length !== 1) {
      const wanted =
        given.first === undefined
          ? `one for each ${size.sources > 1 ? 'cell and ' : ''}subcarrier`
          : 'as the longest column has'
      throw new FieldError(`allocation.${key}`, `must have ${count} rows, ${wanted}, not ${column.length}`)
    }
    for (let row = 0; row < count; row++) rows[row][key] = column[column.length === 1 ? 0 : row]
  }
  return rows
}

/** A matrix of another shape would be read in the wrong order, though it has as many entries. */
function columnOf(value: unknown, key: string, { sources, carriers }: Size): unknown[] {
  const shape = shapeOf(value).filter((length) => length !== 1)
  if (shape.length < 2 || shape.join() === `${sources},${carriers}`) return flattened(value)
  const wanted =
    sources > 1 ? `${sources} × ${carriers}, [cell][subcarrier]` : 'a list with one entry for each subcarrier'
  const hint = shape.join() === `${carriers},${sources}` ? '; transpose it' : ''
  throw new FieldError(`allocation.${key}`, `must be ${wanted}, not ${shape.join(' × ')}${hint}`)
}

function relayColumn(raw: unknown, count: number, size: Size): unknown[] {
  const { sources, relays, carriers } = size
  if (raw === undefined) return new Array<unknown>(count).fill(undefined)
  const rows = asList(raw)
  if (rows.length === count) return rows
  if (sources > 1 && shapeOf(raw).join() === `${sources},${carriers},${relays}`) return rows.flat()
  // Each cell has one relay, so one power for each row is enough there.
  const powers = flattened(raw)
  if (powers.length === count && (relays === 1 || sources > 1)) return columnOf(raw, 'relays', size)
  if (powers.length === 1 && (powers[0] === 0 || relays === 1 || sources > 1))
    return new Array<unknown>(count).fill(powers[0] || undefined)
  const hint = rows.length === relays ? '; transpose it' : ''
  throw new FieldError(
    'allocation.relays',
    `must have ${count} rows, each with ${relays} powers, not ${rows.length}${hint}`
  )
}

function fieldsOf(raw: unknown, field: string): RawRow {
  if (isRecord(raw)) return knownFields(raw, field)
  if (!Array.isArray(raw) || raw.length < MATRIX_KEYS.length) {
    throw new FieldError(field, `must be an object or a matrix row with ${MATRIX_KEYS.join(', ')}`)
  }
  const [mode, destination, first, second, source1, source2, ...relays] = raw as unknown[]
  return { mode, destination, first, second, source1, source2, relays }
}

/** Other keys are ignored only where nothing is omitted, so that a misspelt power never passes for no power. */
function knownFields(raw: Record<string, unknown>, field: string): RawRow {
  const given = pickKeys(raw, ROW_KEYS, `${field}.`)
  if (MATRIX_KEYS.every((key) => key in given)) return given
  const unknown = Object.keys(raw).find((key) => !matchWord(key, ROW_KEYS))
  if (unknown === undefined && Object.keys(given).length > 0) return given
  const fault = unknown === undefined ? 'is empty' : `has the unknown key "${unknown.slice(0, 40)}"`
  throw new FieldError(field, `${fault}; the keys are ${ROW_KEYS.join(', ')}`)
}

function readRow(
  given: RawRow,
  index: number,
  { size, rules, firstIndex = 0 }: AllocationContext
): SubcarrierAllocation {
  const place = (key: (typeof INDEX_KEYS)[number] | 'destination2', fallback: number): number => {
    if (given[key] === undefined) return fallback
    const value = numberOf(given[key], index, key)
    if (firstIndex === 1 && value === 0)
      throw new FieldError(`allocation.${key}`, 'holds 0, but here indices start at 1')
    return value - firstIndex
  }
  if (given.destination === undefined && size.destinations > size.sources)
    throw new FieldError(`allocation[${index}].destination`, 'is missing')
  const destination = place('destination', size.sources === 1 ? 0 : Math.floor(index / size.carriers))
  const cell = Math.floor((destination * size.sources) / size.destinations)
  // Only its place then gives a row its subcarrier, so rows in another order would be misread.
  if (given.first === undefined && cell >= 0 && cell < size.sources && cell !== Math.floor(index / size.carriers))
    throw new FieldError(
      `allocation[${index}].destination`,
      'is a user of another cell; give all subcarriers of one cell, then those of the next, or give first'
    )
  const first = place('first', index % size.carriers)
  const source1 = given.source1 === undefined ? 0 : numberOf(given.source1, index, 'source1')
  const source2 = given.source2 === undefined ? 0 : numberOf(given.source2, index, 'source2')
  const relays = relayPowers(given.relays, index, cell, size)
  const mode =
    given.mode === undefined
      ? (rules.only ?? (Math.max(...relays) > Math.max(source2, 0) + FAINT * Math.abs(source1) ? 'relay' : 'direct'))
      : readMode(unwrapped(given.mode), index)
  const row: SubcarrierAllocation = {
    mode,
    destination,
    first,
    second: place('second', first),
    source1,
    source2,
    relays
  }
  // A table has a cell for it on every row.
  const isBlank =
    given.destination2 === null || Number.isNaN(given.destination2) || flattened(given.destination2).length === 0
  const destination2 = isBlank ? destination : place('destination2', destination)
  if (destination2 !== destination && !Number.isNaN(destination)) row.destination2 = destination2
  return row
}

function relayPowers(raw: unknown, index: number, cell: number, { sources, relays }: Size): number[] {
  const powers = raw === undefined ? undefined : asList(unwrapped(raw)).map((watts) => numberOf(watts, index, 'relays'))
  if (powers && !(powers.length === 1 && sources > 1)) return powers
  const all = new Array<number>(relays).fill(0)
  if (powers && cell in all) all[cell] = powers[0]
  return all
}

function numberOf(value: unknown, index: number, key: string): number {
  if (typeof value === 'number') return value
  const only = unwrapped(value)
  // MATLAB's jsonencode writes NaN and Inf as null.
  if (typeof only === 'number' || only === null) return only ?? NaN
  throw new FieldError(
    `allocation[${index}].${key}`,
    `must be a number, not ${String(JSON.stringify(value)).slice(0, 40)}`
  )
}

function readMode(raw: unknown, index: number): SubcarrierAllocation['mode'] {
  if (raw === 'direct' || raw === 'relay') return raw
  if (raw === 0 || raw === 1 || typeof raw === 'boolean') return MODES[Number(raw)]
  return readWord(raw, MODES, `allocation[${index}].mode`)
}

const flattened = (value: unknown): unknown[] =>
  !Array.isArray(value) ? [value] : Array.isArray(value[0]) ? (value as unknown[]).flatMap(flattened) : value

const unwrapped = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 1 ? unwrapped(value[0]) : value
