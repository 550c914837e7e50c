import { LINKS, type Link } from '../channels/gains'
import { FieldError } from '../errors'
import { matchWord, readNumber, readObject, readText, readWord } from '../study/read-settings'
import { quoted } from './faults'
import { rolesOf, VALUE_KINDS, type AxisRole, type LinkMapping, type Mapping } from './mapping'

const SHORT_ROLES: Partial<Record<string, AxisRole>> = { k: 'subcarrier', user: 'destination', realization: 'draw' }

/** A mapping as flags or a file give it, with each link as `ARRAY` or `ARRAY[axis, axis, …]`. */
export function readMapping(raw: unknown): Mapping {
  const given = readObject(raw, [...LINKS, 'values', 'noise', 'leaveOut', 'point'], '')
  const text = (key: keyof Mapping): string => {
    const value = given[key]
    return readText(typeof value === 'number' || Array.isArray(value) ? String(value) : value, key, 5000)
  }
  const mapping: Mapping = {}
  for (const link of LINKS) if (given[link] !== undefined) mapping[link] = readLink(link, text(link))
  if (given.values !== undefined) mapping.values = readWord(given.values, VALUE_KINDS, 'values')
  if (given.noise !== undefined) mapping.noise = text('noise')
  if (given.leaveOut !== undefined) mapping.leaveOut = text('leaveOut')
  if (given.point !== undefined)
    mapping.point = readNumber(given.point, { min: 1, max: 1e6, integer: true }, '', 'point')
  return mapping
}

/** The text that `readMapping` takes back, with ? for an axis that is still open. */
export function linkText({ array, axes }: LinkMapping): string {
  const words = axes.map(({ role, take }) => {
    const positions = take.replace(/[\s,]+/g, ' ')
    return role === 'fixed' ? positions || '1' : (role ?? '?') + (positions && `=${positions}`)
  })
  return `${array}[${words.join(', ')}]`
}

/** "1-6, 9" as indices from 0, in the order given. */
export function readPositions(text: string, length: number, field: string): number[] {
  const indices = new Set<number>()
  const parts = text
    .normalize('NFKC')
    .replace(/ ?(?:[-–−:…]|\.\.) ?/g, '-')
    .split(/[\s,;]+/)
  for (const part of parts.filter(Boolean)) {
    const match = /^(\d+)(?:-(\d+|end))?$/i.exec(part)
    if (!match) throw new FieldError(field, `${quoted(part)} is not a position or a range such as 2-5`)
    const [first, last] = [match[1], match[2] ?? match[1]].map((end) => (/end/i.test(end) ? length : Number(end)))
    if (first < 1 || first > last || last > length) {
      throw new FieldError(field, `${quoted(part)} must rise within 1 to ${length}; positions count from 1`)
    }
    for (let position = first; position <= last; position++) indices.add(position - 1)
  }
  return [...indices]
}

function readLink(link: Link, text: string): LinkMapping {
  const [, array, axes] = /^(.*)\[([^[\]]*)\]$/s.exec(text.trim()) ?? []
  if (axes === undefined) return { array: text.trim(), axes: [] }
  return { array: array.trim(), axes: axes.split(',').map((axis) => readAxis(link, axis.trim())) }
}

function readAxis(link: Link, text: string): LinkMapping['axes'][number] {
  if (/^\d+$/.test(text)) return { role: 'fixed', take: text }
  const [word, take = ''] = text
    .toLowerCase()
    .split('=', 2)
    .map((part) => part.trim())
  if (word === '?' || word === ':') return { role: null, take }
  const roles = rolesOf(link).filter((role) => role !== 'fixed')
  const singular = word.replace(/s$/, '')
  const role = matchWord(String(SHORT_ROLES[singular] ?? singular), roles)
  if (role) return { role, take }
  throw new FieldError(link, `${quoted(text)} is not an axis; write one position, or one of ${roles.join(', ')}`)
}
