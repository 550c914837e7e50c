import { emptyGains, gainCount, linkEnds, linkGains, LINKS, type Gains, type Link, type Size } from '../channels/gains'
import { FieldError } from '../errors'
import { formatCount, LIMITS } from '../limits'
import type { Problem, ProblemData } from './problem'
import type { System } from './system'

export type GainsJson = Partial<Record<Link, number[][][]>>

const AXES: Record<Link, string> = {
  sd: '[source][destination][subcarrier]',
  sr: '[source][relay][subcarrier]',
  rd: '[relay][destination][subcarrier]'
}

/** Past this SNR, products of two gains and two powers leave the range of a double. */
const LARGEST_VALUE = 1e60

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const linksOf = (system: System): readonly Link[] => (system.hasDirectLink ? LINKS : ['sr', 'rd'])

/** Reads the data and gains of a problem file's object, naming the field of the first fault. */
export function parseProblem(system: System, json: Record<string, unknown>): Problem {
  const gains = parseGains(system, json.gains)
  const data: Record<string, ProblemData[string]> = {}
  for (const { key, per } of system.dataKeys) {
    if (!per) {
      data[key] = amount(json[key], key)
      continue
    }
    const list = sized(json[key], gains[per], key, `one for each of the ${per}`)
    data[key] = list.map((value, index) => amount(value, `${key}[${index}]`))
  }
  return { data, gains }
}

function parseGains(system: System, json: unknown): Gains {
  if (!isRecord(json)) throw new FieldError('gains', `must be an object with ${linksOf(system).join(', ')}`)
  const [sources, relays, carriers] = shapeOf(json, 'sr')
  const size = { sources, relays, destinations: shapeOf(json, 'rd')[1], carriers }
  const refusal = refuseSize(system, size)
  if (refusal) throw new FieldError('gains', refusal)

  const gains = emptyGains(size)
  for (const link of linksOf(system)) {
    const [senders, receivers] = linkEnds(size, link)
    const flat = gains[link]
    const bySender = sized(json[link], senders, `gains.${link}`, AXES[link])
    for (let from = 0, at = 0; from < senders; from++) {
      const byReceiver = sized(bySender[from], receivers, `gains.${link}[${from}]`, AXES[link])
      for (let to = 0; to < receivers; to++) {
        const field = (): string => `gains.${link}[${from}][${to}]`
        const found = byReceiver[to]
        const values =
          Array.isArray(found) && found.length === carriers ? found : sized(found, carriers, field(), AXES[link])
        const bad = firstNonAmount(values)
        if (bad >= 0) amount(values[bad], `${field()}[${bad}]`)
        flat.set(values as number[], at)
        at += carriers
      }
    }
  }
  return gains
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

export function problemToJson(system: System, scheme: string, { data, gains }: Problem): Record<string, unknown> {
  const nested: GainsJson = {}
  for (const link of linksOf(system)) {
    const [senders, receivers] = linkEnds(gains, link)
    nested[link] = Array.from({ length: senders }, (_, from) =>
      Array.from({ length: receivers }, (_, to) => Array.from(linkGains(gains, link, from, to)))
    )
  }
  return { system: system.id, scheme, ...data, gains: nested }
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

/** −1 where all are amounts. Checking first and copying in one call is quicker than doing both in one loop. */
function firstNonAmount(values: readonly unknown[]): number {
  const largest = LARGEST_VALUE
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (!(typeof value === 'number' && value >= 0 && value <= largest)) return index
  }
  return -1
}

function amount(value: unknown, field: string): number {
  if (typeof value === 'number' && value >= 0 && value <= LARGEST_VALUE) return value
  if (value === undefined) throw new FieldError(field, 'is missing')
  const shown = typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 40)
  throw new FieldError(field, `must be a number from 0 to ${LARGEST_VALUE}, not ${shown}`)
}
