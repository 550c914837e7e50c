import { LINKS, type Link } from '../channels/gains'
import { FieldError } from '../errors'
import { matchWord, readNumber, readObject, readText, readWord } from '../study/read-settings'
import { quoted } from './faults'
import { rolesOf, TAP_KEYS, VALUE_KINDS, type AxisRole, type LinkMapping, type Mapping } from './mapping'

const SHORT_ROLES: Partial<Record<string, AxisRole>> = {
  k: 'subcarrier',
  user: 'destination',
  realization: 'draw',
  delay: 'tap',
  path: 'tap'
}

/** A mapping as flags or a file give it, with each link as `ARRAY` or `ARRAY[axis, axis, …]`. */
export function readMapping(raw: unknown): Mapping {
  const given = readObject(raw, [...LINKS, 'values', 'noise', 'leaveOut', 'point', 'header', 'asIs', ...TAP_KEYS], '')
  const text = (key: keyof Mapping): string => {
    const value = given[key]
    return readText(typeof value === 'number' || Array.isArray(value) ? String(value) : value, key, 5000)
  }
  const mapping: Mapping = {}
  for (const link of LINKS) if (given[link] !== undefined) mapping[link] = readLink(link, text(link))
  if (given.values !== undefined) mapping.values = readWord(given.values, VALUE_KINDS, 'values')
  for (const key of ['noise', 'leaveOut', ...TAP_KEYS] as const) if (given[key] !== undefined) mapping[key] = text(key)
  for (const key of ['header', 'asIs'] as const)
    if (given[key] !== undefined) mapping[key] = readWord(String(given[key]), ['true', 'false'], key) === 'true'
  if (given.point !== undefined)
    mapping.point = readNumber(given.point, { min: 1, max: 1e6, integer: true }, '', 'point')
  return mapping
}

/** The text that `readMapping` takes back, with ? for an axis that is still open. */
export function linkText({ array, axes }: LinkMapping): string {
  const words = axes.map(({ role, take }) => {
    const positions = take.trim().replace(/[\s,]+/g, ' ')
    return role === 'fixed' ? positions || '1' : (role ?? '?') + (positions && `=${positions}`)
  })
  return `${array}[${words.join(', ')}]`
}

/** "1-6, 9" or "1:2:end" as indices from 0, in the order given. */
export function readPositions(text: string, length: number, field: string): number[] {
  const indices = new Set<number>()
  const parts = text
    .normalize('NFKC')
    .replace(/\.\.\./g, '…')
    .match(/(?:\s*(?:[-–−:…]|\.\.)\s*|[^\s,;])+/g)
  for (const part of parts ?? []) {
    const typed = quoted(part.trim())
    const words = part.trim().split(/\s*(?:[-–−:…]|\.\.)\s*/)
    const hasStep = words.length === 3 && part.split(':').length === 3
    if ((words.length > 2 && !hasStep) || !words.every((word) => /^(\d+|end)$/i.test(word))) {
      throw new FieldError(field, `${typed} is not a position or a range such as 2-5, 2-end or, with a step, 1:2:end`)
    }
    const numbers = words.map((word) => (/end/i.test(word) ? length : Number(word)))
    const [first, step, last] = [numbers[0], hasStep ? numbers[1] : 1, numbers[numbers.length - 1]]
    // Python's 1:64:2 would give one position.
    const isStepLast = hasStep && step > last && !/end/i.test(words[2])
    if (first < 1 || first > last || last > length || step < 1 || isStepLast) {
      const order = hasStep ? ', and the step stands in the middle' : ''
      throw new FieldError(field, `${typed} must rise within 1 to ${length}; positions count from 1${order}`)
    }
    for (let position = first; position <= last; position += step) indices.add(position - 1)
  }
  return [...indices]
}

/** Indices from 0 as `readPositions` takes them back, as a range where they are evenly spaced. */
export function positionsText(indices: readonly number[]): string {
  const [first, last, step] = [indices[0] + 1, indices[indices.length - 1] + 1, indices[1] - indices[0]]
  if (!(step > 0) || indices.some((index, at) => index !== indices[0] + at * step))
    return indices.map((index) => index + 1).join(' ')
  return step === 1 ? `${first}-${last}` : `${first}:${step}:${last}`
}

function readLink(link: Link, text: string): LinkMapping {
  const [, array, axes] = /^(.*)\[([^[\]]*)\]$/s.exec(text.trim()) ?? []
  if (axes === undefined) return { array: text.trim(), axes: [] }
  return { array: array.trim(), axes: axes.split(',').map((axis) => readAxis(link, axis.trim())) }
}

function readAxis(link: Link, text: string): LinkMapping['axes'][number] {
  if (/^\d+$/.test(text)) return { role: 'fixed', take: text }
  const [typed, take = ''] = text.split('=', 2).map((part) => part.trim())
  const word = typed.toLowerCase().replace('i/q', 'iq')
  if (word === '?' || word === ':') return { role: null, take }
  const roles = rolesOf(link).filter((role) => role !== 'fixed')
  const singular = word.replace(/s$/, '')
  const role = matchWord(String(SHORT_ROLES[singular] ?? singular), roles)
  if (role) return { role, take }
  throw new FieldError(link, `${quoted(text)} is not an axis; write one position, or one of ${roles.join(', ')}`)
}
