import type { NamedArray } from '../../../../src-shared/import/arrays'
import { IMPORT_LIMITS } from '../../../../src-shared/import/limits'
import { isAlike, stacked } from '../../../../src-shared/import/reshape'
import type { ArrayList } from '../array-list'
import type { MatFields, MatNode } from './mat-node'

/** Up to this many, the entries of a stack are listed beside it. */
const LISTED_ENTRIES = 8

/**
 * Lists every numeric array under the name that MATLAB would give it: `data.h`, `runs(2).h`, `h{3}`.
 * Cells and struct arrays whose entries have one shape are also one array with leading axes: `h{:}`, `runs(:).h`.
 */
export function listArrays(name: string, node: MatNode, list: ArrayList): void {
  for (const array of arraysIn(name, node, list)) {
    list.add(array)
    const members = [...(array.members?.values() ?? [])]
    if (members.length <= LISTED_ENTRIES) for (const member of members) list.add({ ...member, partOf: array.name })
  }
}

function arraysIn(name: string, node: MatNode, list: ArrayList): NamedArray[] {
  if (node.kind === 'numbers') return node.count > 0 ? [{ name, ...node.read() }] : []
  if (node.kind === 'other') list.note(`${name} is passed over: it is ${node.what}`)
  if (node.kind !== 'cell' && node.kind !== 'struct') return []

  const entryName = (index: number | ':'): string =>
    node.kind === 'cell' ? `${name}{${index}}` : node.count === 1 ? name : `${name}(${index})`
  const fieldsIn = (owner: string, fields: MatFields): NamedArray[] =>
    [...fields].flatMap(([field, value]) => arraysIn(`${owner}.${field}`, value, list))
  const byPath = new Map<string, NamedArray[]>()
  let count = 0
  for (const item of node.items()) {
    const owner = entryName(++count)
    for (const array of item instanceof Map ? fieldsIn(owner, item) : arraysIn(owner, item, list)) {
      const path = array.name.slice(owner.length)
      const entries = byPath.get(path) ?? []
      entries.push(array)
      byPath.set(path, entries)
    }
  }
  const leading = node.shape?.filter((length) => length > 1) ?? [count]
  return [...byPath].flatMap(([path, entries]) => {
    const odd = entries.find((entry) => !isAlike(entry, entries[0]))
    const fits = leading.length + entries[0].shape.length <= IMPORT_LIMITS.axes
    if (count > 1 && entries.length === count && !odd && fits) return stacked(entryName(':') + path, entries, leading)
    if (entries.length <= LISTED_ENTRIES) return entries
    const cause = odd
      ? `${odd.name} is ${odd.shape.join(' × ')}, unlike ${entries[0].name}`
      : `only ${entries.length} of ${count} entries have it`
    list.note(`${entryName(':') + path} is not one array: ${cause}.`)
    return entries.length * byPath.size <= IMPORT_LIMITS.arrays ? entries : []
  })
}
