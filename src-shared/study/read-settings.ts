import { FieldError } from '../errors'
import { formatCount, LIMITS } from '../limits'
import { defaultSettings, nodeCount, UNSET } from '../parameters'
import type { Parameter, Place, PlacesParameter, Range, Settings, Value } from '../parameters'
import { isRecord } from '../systems/problem-json'
import { readQuantity } from './quantity'

const COORDINATE: Range = { min: -1e9, max: 1e9 }
const EXTENT: Range = { min: 0, max: 1e9 }
const COUNT: Range = { min: 1, max: LIMITS.destinations, integer: true }

/** The numbers that each shape of place has. */
export const PLACE_FIELDS: Record<Place['shape'], Record<string, Range>> = {
  point: { x: COORDINATE, y: COORDINATE },
  box: { x: COORDINATE, y: COORDINATE, width: EXTENT, height: EXTENT, count: COUNT },
  disc: { x: COORDINATE, y: COORDINATE, radius: EXTENT, count: COUNT },
  hexagon: { x: COORDINATE, y: COORDINATE, radius: EXTENT, minDistance: EXTENT, count: COUNT }
}

/** What the form and a sweep call one of those numbers. */
export const placeFieldName = (field: string): string => (field === 'minDistance' ? 'least distance' : field)

const join = (field: string, key: string | number): string => (field ? `${field}.${key}` : String(key))

/** An object's values under the known keys, in any letter case. A misspelt key must not fall back on a default. */
export function readObject<Key extends string>(
  raw: unknown,
  keys: readonly Key[],
  field: string
): Partial<Record<Key, unknown>> {
  if (!isRecord(raw)) throw new FieldError(field, `must be an object, in { }, not ${shown(raw)}`)
  const values: Partial<Record<Key, unknown>> = {}
  for (const [typed, value] of Object.entries(raw)) {
    const key = matchWord(typed, keys)
    if (!key) {
      const known = keys.length > 0 ? `the keys here are ${keys.join(', ')}` : 'there are none here'
      throw new FieldError(join(field, typed.slice(0, 60)), `is not a known key; ${known}`)
    }
    if (key in values) throw new FieldError(join(field, key), 'is given twice')
    values[key] = value
  }
  return values
}

export function readList(raw: unknown, field: string, most: number): unknown[] {
  if (!Array.isArray(raw)) throw new FieldError(field, `must be a list, in [ ], not ${shown(raw)}`)
  if (raw.length > most)
    throw new FieldError(field, `has ${formatCount(raw.length)} entries, past the limit of ${formatCount(most)}`)
  return raw
}

export function readText(raw: unknown, field: string, most: number): string {
  if (typeof raw !== 'string') throw new FieldError(field, `must be text, in quotes, not ${shown(raw)}`)
  if (raw.length > most) throw new FieldError(field, `is past the limit of ${formatCount(most)} characters`)
  return raw
}

export function readNumber(raw: unknown, { min, max, integer }: Range, unit: string, field: string): number {
  const reading = typeof raw === 'string' ? readQuantity(raw, unit) : { value: raw }
  if ('fault' in reading) throw new FieldError(field, reading.fault)
  const { value } = reading
  if (typeof value === 'number' && value >= min && value <= max && (!integer || Number.isInteger(value)))
    return value + 0
  const limits = [min, max].map((limit) => (Number.isInteger(limit) ? formatCount(limit) : limit)).join(' to ')
  const pastLimit = integer && typeof value === 'number' && value > max ? ' (the limit)' : ''
  throw new FieldError(
    field,
    `must be a ${integer ? 'whole ' : ''}number from ${limits}${unit && ` ${unit}`}${pastLimit}, not ${shown(raw)}`
  )
}

export function readWord<Word extends string>(raw: unknown, words: readonly Word[], field: string): Word {
  const word = typeof raw === 'string' ? matchWord(raw, words) : undefined
  if (word === undefined) throw new FieldError(field, `must be one of ${words.join(', ')}, not ${shown(raw)}`)
  return word
}

/** Checks values against their parameters and fills in the defaults. */
export function readSettings(parameters: readonly Parameter[], raw: unknown, field: string): Settings {
  const given = readObject(
    raw ?? {},
    parameters.map(({ key }) => key),
    field
  )
  const settings = defaultSettings(parameters)
  for (const parameter of parameters) {
    const value = given[parameter.key]
    if (value !== undefined) settings[parameter.key] = readValue(parameter, value, join(field, parameter.key))
  }
  return settings
}

function readValue(parameter: Parameter, raw: unknown, field: string): Value {
  switch (parameter.kind) {
    case 'number':
      if (parameter.neutral === UNSET && isBlank(raw)) return UNSET
      return readNumber(raw, parameter, parameter.unit, field)
    case 'list':
      return readList(raw, field, LIMITS.destinations).map((entry, index) =>
        readNumber(entry, parameter, parameter.unit, join(field, index))
      )
    case 'choice':
      return readWord(
        typeof raw === 'boolean' ? String(raw) : raw,
        parameter.choices.map(({ value }) => value),
        field
      )
    case 'text':
      return readText(raw, field, 1000)
    case 'places':
      return readPlaces(parameter, raw, field)
  }
}

const isBlank = (raw: unknown): boolean =>
  raw === null || (typeof raw === 'string' && matchWord(raw, [UNSET, '']) !== undefined)

function readPlaces({ maxNodes, entry, unit }: PlacesParameter, raw: unknown, field: string): Place[] {
  const places = readList(raw, field, LIMITS.destinations).map((place, index) =>
    readPlace(place, unit, join(field, index))
  )
  const count = nodeCount(places)
  if (count === 0) throw new FieldError(field, `needs at least one ${entry}`)
  if (count > maxNodes)
    throw new FieldError(field, `has ${formatCount(count)} nodes, past the limit of ${formatCount(maxNodes)}`)
  return places
}

function readPlace(raw: unknown, unit: string, field: string): Place {
  const given = readObject(raw, ['shape', 'x', 'y', 'width', 'height', 'radius', 'minDistance', 'count'], field)
  const shape = readWord(given.shape ?? 'point', ['point', 'box', 'disc', 'hexagon'], join(field, 'shape'))
  const ranges = PLACE_FIELDS[shape]
  const values: Record<string, unknown> = readObject(given, ['shape', ...Object.keys(ranges)], field)
  const numbers = Object.entries(ranges).map(([key, range]) =>
    key === 'count'
      ? [key, readNumber(values.count ?? 1, range, '', join(field, key))]
      : [key, readNumber(key === 'minDistance' ? (values[key] ?? 0) : values[key], range, unit, join(field, key))]
  )
  return { shape, ...Object.fromEntries(numbers) } as Place
}

export function matchWord<Word extends string>(typed: string, words: readonly Word[]): Word | undefined {
  const folded = typed.trim().toLowerCase()
  return words.find((word) => word === typed) ?? words.find((word) => word.toLowerCase() === folded)
}

function shown(raw: unknown): string {
  if (raw === undefined) return 'nothing'
  if (Array.isArray(raw)) return 'a list'
  if (isRecord(raw)) return 'an object'
  return typeof raw === 'string' ? JSON.stringify(raw.slice(0, 40)) : String(raw)
}
