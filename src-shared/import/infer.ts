// Fills in what a mapping leaves open, but only where the file allows one reading.
import { LINKS, type Link } from '../channels/gains'
import { FieldError } from '../errors'
import { formatCount } from '../limits'
import { linksOf } from '../systems/problem-json'
import type { System } from '../systems/system'
import type { NamedArray } from './arrays'
import { doubtsAbout } from './doubts'
import { quoted } from './faults'
import { IMPORT_LIMITS } from './limits'
import { foldName, linkOfArray, namesDelay, namesLoss } from './link-names'
import { LINK_ENDS, linkLabel, rolesOf, SPECTRAL_ROLES, VALUE_KINDS } from './mapping'
import type { AxisRole, LinkMapping, Mapping, Question, ValueKind } from './mapping'
import { readPositions } from './mapping-text'
import { networkOf, type Extent } from './network-size'
import { noiseIfKnown } from './noise'
import { tapQuestions, wantsTaps } from './taps'

/** A link's array, and the positions taken along each of its axes. */
export interface Selection {
  link: Link
  array: NamedArray
  axes: { role: AxisRole | null; indices: number[]; take?: string }[]
}

export interface Inference {
  arrays: readonly NamedArray[]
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
    const named = arrays.filter(({ name, partOf }) => !partOf && !namesDelay(name) && linkOfArray(name) === link)
    const given = draft[link] ?? (named.length === 1 ? { array: named[0].name, axes: [] } : undefined)
    if (given) selections.push(select(link, arrays, given, draft.asIs))
    else if (link !== 'sd' || system || named.length > 0) {
      questions.push({ field: link, text: `Which array holds the link ${linkLabel(link)}?` })
    }
  }
  settleByShape(selections, questions.length === 0, system)

  for (const { link, array, axes } of selections) {
    mapping[link] = {
      array: array.name,
      axes: axes.map(({ role, take = '' }) => ({ role, take }))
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
  if (wantsTaps(mapping, selections)) questions.push(...tapQuestions(mapping, selections, arrays))
  questions.unshift(...doubtsAbout(mapping, selections, arrays, noiseIfKnown(mapping)))
  return { arrays, mapping, selections, questions }
}

/** Links may differ in their number of taps, so those count as one subcarrier. */
export function extentOf({ axes }: Pick<Selection, 'axes'>): Extent {
  const extent: Extent = Object.fromEntries(axes.map(({ role, indices }) => [role ?? 'fixed', indices.length]))
  return { ...extent, subcarrier: extent.tap ? 1 : (extent.subcarrier ?? (extent.iq ?? 2) / 2) }
}

const lastPart = (name: string): string => name.slice(1 + Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')))

function select(link: Link, arrays: readonly NamedArray[], given: LinkMapping, asIs = false): Selection {
  const array = findArray(link, arrays, given.array)
  const { shape } = array
  // Axes of length 1 may be left out.
  const long = [...shape.keys()].filter((axis) => shape[axis] > 1)
  const typed = given.axes.length === long.length ? shape.map((_, axis) => given.axes[long.indexOf(axis)]) : given.axes
  if (typed.length > 0 && typed.length !== shape.length) {
    throw new FieldError(link, `${array.name} is ${shape.join(' × ')}; give one entry for each of its axes`)
  }
  if (Math.max(...shape) > IMPORT_LIMITS.draws) {
    throw new FieldError(link, `${array.name} has an axis longer than the limit of ${formatCount(IMPORT_LIMITS.draws)}`)
  }
  const axes = shape.map((length, axis) => {
    const { role, take } = typed[axis] ?? { role: null, take: '' }
    const indices = take.trim() ? readPositions(take, length, link) : Array.from({ length }, (_, index) => index)
    const inFile = asIs && array.roles?.[axis] === 'tap' ? 'subcarrier' : array.roles?.[axis]
    // A column of delays is not overruled by calling its axis k.
    const stated = rolesOf(link).find(
      (allowed) => allowed === (inFile === 'tap' && role === 'subcarrier' ? inFile : (role ?? inFile))
    )
    const isTaken = !role && given.axes.some((other) => other.role === stated)
    return { role: (isTaken ? undefined : stated) ?? (indices.length === 1 ? 'fixed' : null), indices, take }
  })
  return { link, array, axes }
}

function findArray(link: Link, arrays: readonly NamedArray[], wanted: string): NamedArray {
  // With one array, its name may be left out.
  const wholes = arrays.filter(({ partOf }) => !partOf)
  const only = (candidates: readonly NamedArray[]): NamedArray | undefined =>
    candidates.length === 1 ? candidates[0] : undefined
  const found =
    arrays.find(({ name }) => name === wanted) ??
    arrays.flatMap(({ members }) => members?.get(wanted) ?? []).at(0) ??
    (wanted === '' ? only(wholes) : only(arrays.filter(({ name }) => foldName(name) === foldName(wanted)))) ??
    only(wholes.filter(({ name }) => foldName(lastPart(name)) === foldName(wanted)))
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
  const has = (wanted: AxisRole): boolean =>
    axes.some(
      ({ role, indices }) =>
        role === wanted ||
        (wanted === 'subcarrier' && SPECTRAL_ROLES.includes(role) && (role !== 'iq' || indices.length > 2))
    )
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
      array.imaginary || axes.some(({ role }) => role === 'complex' || role === 'iq') ? 'complex' : statedKind(array)
    )
  )
  return kinds.size === 1 ? [...kinds][0] : undefined
}

/** Some programs call a negative gain in dB a loss, so the name alone settles nothing. */
function statedKind({ name, values, real }: NamedArray): ValueKind | undefined {
  const isLoss = values === 'loss-db' || (namesLoss(name) && /db/i.test(name))
  return isLoss ? (real.some((value) => value < 0) ? undefined : 'loss-db') : values
}
