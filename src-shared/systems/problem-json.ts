import type { TrueChannel } from '../channels/estimate'
import { emptyGains, gainCount, linkEnds, linkGains, LINKS, type Gains, type Link, type Size } from '../channels/gains'
import { FieldError } from '../errors'
import { formatCount, LIMITS } from '../limits'
import { CONDITION_KEYS, CONDITIONS } from './conditions'
import type { Conditions, Problem, ProblemData } from './problem'
import type { System } from './system'

export type GainsJson = Partial<Record<Link, number[][][]>>

const AXES: Record<Link, string> = {
  sd: '[source][destination][subcarrier]',
  sr: '[source][relay][subcarrier]',
  rd: '[relay][destination][subcarrier]'
}

/** Past this SNR, products of two gains and two powers leave the range of a double. */
const LARGEST_VALUE = 1e60
/** In radians. The difference of two angles stays within it, and errors given in degrees seldom do. */
const LARGEST_ANGLE = 13

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const linksOf = (system: System): readonly Link[] => (system.hasDirectLink ? LINKS : ['sr', 'rd'])

/** Reads a problem file's object, naming the field of the first fault. */
export function parseProblem(system: System, json: Record<string, unknown>): Problem {
  const gains = parseGains(system, json.gains, 'gains')
  const data: Record<string, ProblemData[string]> = {}
  for (const { key, per } of system.dataKeys) {
    if (!per) {
      data[key] = amount(json[key], key)
      continue
    }
    const list = sized(json[key], gains[per], key, `one for each of the ${per}`)
    data[key] = list.map((value, index) => amount(value, `${key}[${index}]`))
  }
  const problem = { data, gains, ...parseConditions(json) }
  return isAbsent(json.truth) ? problem : { ...problem, truth: parseTruth(system, json.truth, gains) }
}

/** Python writes a missing value as null, and MATLAB as an empty list. */
const isAbsent = (value: unknown): boolean => (value ?? null) === null || (Array.isArray(value) && value.length === 0)

function parseConditions(json: Record<string, unknown>): Conditions {
  const conditions: Conditions = {}
  for (const key of CONDITION_KEYS) {
    const value = json[key]
    if (isAbsent(value)) continue
    const { min, max } = CONDITIONS[key]
    if (!(typeof value === 'number' && value >= min && value <= max)) {
      const scale = key === 'snrGap' || key === 'rateMargin' ? ' (a plain ratio, not in dB)' : ''
      throw new FieldError(key, `must be a number from ${min} to ${formatCount(max)}${scale}, not ${shown(value)}`)
    }
    conditions[key] = value
  }
  return conditions
}

function parseTruth(system: System, json: unknown, size: Size): TrueChannel {
  if (!isRecord(json)) throw new FieldError('truth', 'must be an object with gains and phaseErrors')
  const gains = parseGains(system, json.gains, 'truth.gains', size)
  if (isAbsent(json.phaseErrors)) return { gains }
  const phaseErrors = new Float64Array(gains.rd.length)
  parseLink(json.phaseErrors, 'truth.phaseErrors', size, 'rd', phaseErrors, -LARGEST_ANGLE, LARGEST_ANGLE)
  return { gains, phaseErrors }
}

function parseGains(system: System, json: unknown, field: string, known?: Size): Gains {
  if (!isRecord(json)) throw new FieldError(field, `must be an object with ${linksOf(system).join(', ')}`)
  const gains = emptyGains(known ?? parseSize(system, json))
  for (const link of linksOf(system)) parseLink(json[link], `${field}.${link}`, gains, link, gains[link])
  return gains
}

function parseSize(system: System, json: Record<string, unknown>): Size {
  const [sources, relays, carriers] = shapeOf(json, 'sr')
  const size = { sources, relays, destinations: shapeOf(json, 'rd')[1], carriers }
  const refusal = refuseSize(system, size)
  if (refusal) throw new FieldError('gains', refusal)
  return size
}

/** Copies lists nested as [sender][receiver][subcarrier] into `flat`. */
function parseLink(
  json: unknown,
  field: string,
  size: Size,
  link: Link,
  flat: Float64Array,
  min = 0,
  max = LARGEST_VALUE
): void {
  const { carriers } = size
  const [senders, receivers] = linkEnds(size, link)
  const bySender = sized(json, senders, field, AXES[link])
  for (let from = 0, at = 0; from < senders; from++) {
    const byReceiver = sized(bySender[from], receivers, `${field}[${from}]`, AXES[link])
    for (let to = 0; to < receivers; to++, at += carriers) {
      const place = (): string => `${field}[${from}][${to}]`
      const found = byReceiver[to]
      const values =
        Array.isArray(found) && found.length === carriers ? found : sized(found, carriers, place(), AXES[link])
      const bad = firstOutside(values, min, max)
      if (bad >= 0) amount(values[bad], `${place()}[${bad}]`, min, max)
      flat.set(values as number[], at)
    }
  }
}

/** Why the system cannot take a network of this size, or null. */
export function refuseSize(system: System, size: Size): string | null {
  const counts: [string, number, number][] = [
    ['subcarriers', size.carriers, system.maxCarriers],
    ['sources', size.sources, LIMITS.sources],
    ['relays', size.relays, LIMITS.relays],
    ['destinations', size.destinations, LIMITS.destinations],
    ['gains in one draw', gainCount(size), LIMITS.gains]
  ]
  for (const [name, count, limit] of counts) {
    if (count > limit)
      return `${formatCount(count)} ${name} are past the limit of ${formatCount(limit)} for ${system.id}`
  }
  return system.refuseSize(size)
}

/** With the truth, where it has one: pass it through `problemForScheme` first if it is for a scheme. */
export function problemToJson(system: System, scheme: string, problem: Problem): Record<string, unknown> {
  const { data, gains, truth, ...conditions } = problem
  const json = { system: system.id, scheme, ...data, ...conditions, gains: gainsToJson(system, gains) }
  if (!truth) return json
  const phaseErrors = truth.phaseErrors && { phaseErrors: linkToJson({ ...gains, rd: truth.phaseErrors }, 'rd') }
  return { ...json, truth: { gains: gainsToJson(system, truth.gains), ...phaseErrors } }
}

function gainsToJson(system: System, gains: Gains): GainsJson {
  return Object.fromEntries(linksOf(system).map((link) => [link, linkToJson(gains, link)]))
}

function linkToJson(gains: Gains, link: Link): number[][][] {
  const [senders, receivers] = linkEnds(gains, link)
  return Array.from({ length: senders }, (_, from) =>
    Array.from({ length: receivers }, (_, to) => Array.from(linkGains(gains, link, from, to)))
  )
}

function shapeOf(json: Record<string, unknown>, link: Link): number[] {
  const shape: number[] = []
  for (let level = json[link]; ; level = (level as unknown[])[0]) {
    if (!Array.isArray(level) || level.length === 0) {
      throw new FieldError(`gains.${link}`, `must be lists nested three deep, ${AXES[link]}, and none of them empty`)
    }
    // Reading a number here too would make V8 box every gain.
    if (shape.push(level.length) === 3) return shape
  }
}

function sized(value: unknown, length: number, field: string, layout: string): unknown[] {
  if (Array.isArray(value) && value.length === length) return value
  const found = Array.isArray(value)
    ? `has length ${value.length}`
    : value === undefined
      ? 'is missing'
      : 'is not a list'
  throw new FieldError(field, `${found}; expected a list of ${length} (${layout})`)
}

/** −1 where all are in range. Checking first and copying in one call is quicker than doing both in one loop. */
function firstOutside(values: readonly unknown[], min: number, max: number): number {
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (!(typeof value === 'number' && value >= min && value <= max)) return index
  }
  return -1
}

function amount(value: unknown, field: string, min = 0, max = LARGEST_VALUE): number {
  if (typeof value === 'number' && value >= min && value <= max) return value
  if (value === undefined) throw new FieldError(field, 'is missing')
  throw new FieldError(field, `must be a number from ${min} to ${max}, not ${shown(value)}`)
}

const shown = (value: unknown): string =>
  typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 40)
