// Fills in what a mapping leaves open, but only where the file allows one reading.
import { LINKS, type Link } from '../channels/gains'
import { FieldError } from '../errors'
import { formatCount } from '../limits'
import { linksOf } from '../systems/problem-json'
import type { System } from '../systems/system'
import type { NamedArray } from './arrays'
import { quoted } from './faults'
import { IMPORT_LIMITS } from './limits'
import { foldName, linkNamed } from './link-names'
import { LINK_ENDS, linkLabel, rolesOf, VALUE_KINDS } from './mapping'
import type { AxisRole, LinkMapping, Mapping, Question, ValueKind } from './mapping'
import { readPositions } from './mapping-text'
import { networkOf, type Extent } from './network-size'

/** A link's array, and the positions taken along each of its axes. */
export interface Selection {
  link: Link
  array: NamedArray
  axes: { role: AxisRole | null; indices: number[] }[]
}

export interface Inference {
  mapping: Mapping
  selections: Selection[]
  questions: Question[]
}

/** `system` narrows the readings, where the channels are for a study. */
export function inferMapping(arrays: readonly NamedArray[], draft: Mapping, system?: System): Inference {
  const mapping = { ...draft }
  const questions: Question[] = []
  const selections: Selection[] = []
  for (const link of LINKS) {
    if (system && !linksOf(system).includes(link)) {
      delete mapping[link]
      continue
    }
    const named = arrays.filter(({ name }) => linkNamed(lastPart(name)) === link)
    const given = draft[link] ?? (named.length === 1 ? { array: named[0].name, axes: [] } : undefined)
    if (given) selections.push(select(link, arrays, given))
    else if (link !== 'sd' || system || named.length > 0) {
      questions.push({ field: link, text: `Which array holds the link ${linkLabel(link)}?` })
    }
  }
  settleByShape(selections, questions.length === 0, system)

  for (const { link, array, axes } of selections) {
    mapping[link] = {
      array: array.name,
      axes: axes.map(({ role }, axis) => ({ role, take: draft[link]?.axes[axis]?.take ?? '' }))
    }
    if (axes.some(({ role }) => role === null)) {
      questions.push({
        field: link,
        text: `For ${link}, what runs along each axis of ${array.name} (${array.shape.join(' × ')})?`
      })
    }
  }
  mapping.values ??= valueKindOf(selections.length > 0 ? selections : arrays.map((array) => ({ array, axes: [] })))
  if (!mapping.values) questions.push({ field: 'values', text: `What are the values: ${VALUE_KINDS.join(', ')}?` })
  if (mapping.values !== 'gain' && !mapping.noise?.trim()) {
    questions.push({ field: 'noise', text: 'What is the noise power on one subcarrier?' })
  }
  return { mapping, selections, questions }
}

export function extentOf({ axes }: Pick<Selection, 'axes'>): Extent {
  return Object.fromEntries(axes.map(({ role, indices }) => [role ?? 'fixed', indices.length]))
}

const lastPart = (name: string): string => name.slice(1 + Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')))

function select(link: Link, arrays: readonly NamedArray[], given: LinkMapping): Selection {
  const array = findArray(link, arrays, given.array)
  const { shape } = array
  if (given.axes.length > 0 && given.axes.length !== shape.length) {
    throw new FieldError(link, `${array.name} is ${shape.join(' × ')}; give one entry for each of its axes`)
  }
  if (Math.max(...shape) > IMPORT_LIMITS.draws) {
    throw new FieldError(link, `${array.name} has an axis longer than the limit of ${formatCount(IMPORT_LIMITS.draws)}`)
  }
  const axes = shape.map((length, axis) => {
    const { role, take } = given.axes[axis] ?? { role: null, take: '' }
    const indices = take.trim() ? readPositions(take, length, link) : Array.from({ length }, (_, index) => index)
    const stated = rolesOf(link).find((allowed) => allowed === (role ?? array.roles?.[axis]))
    const isTaken = !role && given.axes.some((other) => other.role === stated)
    return { role: (isTaken ? undefined : stated) ?? (indices.length === 1 ? 'fixed' : null), indices }
  })
  return { link, array, axes }
}

function findArray(link: Link, arrays: readonly NamedArray[], wanted: string): NamedArray {
  // With one array, its name may be left out.
  const alike = arrays.filter(({ name }) => wanted === '' || foldName(name) === foldName(wanted))
  const found = arrays.find(({ name }) => name === wanted) ?? (alike.length === 1 ? alike[0] : undefined)
  if (found) return found
  const names = arrays.slice(0, 12).map(({ name }) => name)
  throw new FieldError(
    link,
    `there is no array ${quoted(wanted)}; choose from ${names.join(', ')}${arrays.length > 12 ? ', …' : ''}`
  )
}

/** Tries every way to name the open axes. An axis is settled if all the ways that form a network agree on it. */
function settleByShape(selections: Selection[], hasAllLinks: boolean, system: System | undefined): void {
  let readings: Selection[][] = [[]]
  for (const selection of selections) {
    const ways = namings(selection)
    readings = readings.flatMap((reading) => ways.map((way) => [...reading, way]))
  }
  const sizes = readings.map((reading) => {
    const network = networkOf(Object.fromEntries(reading.map((way) => [way.link, extentOf(way)])))
    return hasAllLinks && typeof network !== 'string' ? network.size : null
  })
  const networks = readings.filter((_, at) => sizes[at])
  const allowed = readings.filter((_, at) => sizes[at] && !system?.refuseSize(sizes[at]))
  // Where no reading fits, settling the nearest one lets its mismatch be reported.
  const candidates = [allowed, networks].find(({ length }) => length > 0) ?? readings
  selections.forEach(({ axes }, at) =>
    axes.forEach((axis, index) => {
      const roles = new Set(candidates.map((reading) => reading[at].axes[index].role))
      if (roles.size === 1) [axis.role] = roles
    })
  )
}

function namings(selection: Selection): Selection[] {
  const { link, axes } = selection
  const open = axes.findIndex(({ role }) => role === null)
  const has = (wanted: AxisRole): boolean => axes.some(({ role }) => role === wanted)
  if (open < 0) return [selection]
  const isLast = axes.findLastIndex(({ role }) => role === null) === open
  const roles: AxisRole[] =
    isLast && !has('subcarrier') ? ['subcarrier'] : ['subcarrier', 'draw', ...(has('pair') ? [] : LINK_ENDS[link])]
  return roles
    .filter((role) => !has(role))
    .flatMap((role) => namings({ ...selection, axes: axes.with(open, { ...axes[open], role }) }))
}

function valueKindOf(selections: Pick<Selection, 'array' | 'axes'>[]): ValueKind | undefined {
  const kinds = new Set(
    selections.map(({ array, axes }) =>
      array.imaginary || axes.some(({ role }) => role === 'complex') ? 'complex' : array.values
    )
  )
  return kinds.size === 1 ? [...kinds][0] : undefined
}
