import { LINKS } from '../../../../src-shared/channels/gains'
import { UserError } from '../../../../src-shared/errors'
import { quoted } from '../../../../src-shared/import/faults'
import { foldName } from '../../../../src-shared/import/link-names'
import { LINK_ENDS, type AxisRole } from '../../../../src-shared/import/mapping'
import { isNumberText, NumberReader, type Cell } from '../../../../src-shared/import/number-text'
import { isRecord } from '../../../../src-shared/systems/problem-json'
import type { ArrayList } from '../array-list'
import { Cells } from '../csv/cells'

/** Lists the nested lists of numbers in a JSON value, each under its path: `data.sd`. */
export function listJsonArrays(value: unknown, name: string, list: ArrayList): void {
  const numbers = new NumberReader()
  const visit = (node: unknown, path: string, stacked: boolean): void => {
    const parts = complexParts(node)
    if (parts && Array.isArray(parts[0])) {
      const [real, imaginary] = parts.map((part, at) =>
        flatten(part, `${path || name}.${at ? 'imag' : 'real'}`, numbers)
      )
      if (real.shape.join() !== imaginary.shape.join())
        throw new UserError(`${path || name}: its real and imaginary parts differ in shape`)
      list.add({ ...real, imaginary: imaginary.real, name: path || name })
    } else if (isRecord(node)) {
      // pandas lists a column under the numbers of its rows.
      if (isListByNumber(node)) visit(Object.values(node), path, stacked)
      for (const [key, child] of Object.entries(node)) visit(child, path ? `${path}.${key}` : key, stacked)
    } else if (Array.isArray(node)) {
      const leaf = firstLeaf(node)
      if (holdsNumber(leaf) || node.some((entry) => holdsNumber(firstLeaf(entry)))) {
        const array = flatten(node, path || name, numbers)
        list.add({ ...array, name: path || name, roles: problemRoles(path, array.shape.length, stacked) })
      } else if (node.length > 0 && node.every(isRecord)) {
        // A list of like objects, such as one for each draw, gives each of their arrays one more axis.
        visit(Object.fromEntries(Object.keys(node[0]).map((key) => [key, node.map((entry) => entry[key])])), path, true)
      }
    }
  }
  visit(value, '', false)
  numbers.finish()
}

function isListByNumber(node: Record<string, unknown>): boolean {
  const entries = Object.entries(node)
  const lengthOf = (entry: unknown): number | undefined =>
    typeof entry === 'number' ? -1 : Array.isArray(entry) && entry.every(Number.isFinite) ? entry.length : undefined
  const length = lengthOf(entries.at(0)?.[1])
  return (
    entries.length > 1 &&
    length !== undefined &&
    entries.every(([key, entry], at) => key === String(at) && lengthOf(entry) === length)
  )
}

const firstLeaf = (node: unknown): unknown => (Array.isArray(node) ? firstLeaf(node[0]) : node)

function holdsNumber(leaf: unknown): boolean {
  if (typeof leaf === 'string') return isNumberText(leaf)
  return typeof leaf === 'number' || typeof complexParts(leaf)?.[0] === 'number'
}

/** The two values of { real, imag } or { re, im }. */
export function complexParts(node: unknown): [unknown, unknown] | undefined {
  if (!isRecord(node)) return undefined
  const keys = Object.keys(node)
  const [real, imaginary] = [/^re(al)?$/, /^im(ag(inary)?)?$/].map((word) =>
    keys.find((key) => word.test(foldName(key)))
  )
  return keys.length === 2 && real && imaginary ? [node[real], node[imaginary]] : undefined
}

function flatten(root: unknown, path: string, numbers: NumberReader): ReturnType<Cells['toArray']> {
  const shape: number[] = []
  for (let level = root; Array.isArray(level); level = level[0]) shape.push(level.length)
  const cells = new Cells()
  const position: number[] = []
  const fault = (message: string): UserError =>
    new UserError(`${path}${position.map((index) => `[${index}]`).join('')}: ${message}`)
  const walk = (node: unknown): void => {
    const depth = position.length
    if (depth === shape.length) {
      const cell = toCell(node, numbers)
      if (cell === undefined) throw fault(`${typeof node === 'string' ? quoted(node) : 'this entry'} is not a number`)
      return cells.push(cell)
    }
    if (!Array.isArray(node) || node.length !== shape[depth])
      throw fault(`must be a list of ${shape[depth]}, like the first`)
    for (position.push(0); position[depth] < node.length; position[depth]++) walk(node[position[depth]])
    position.pop()
  }
  walk(root)
  return cells.toArray(shape)
}

function toCell(node: unknown, numbers: NumberReader): Cell | undefined {
  if (typeof node === 'number' || node === null) return node ?? NaN
  if (typeof node === 'string') return numbers.read(node, 1)
  const [real, imaginary] = complexParts(node) ?? []
  return typeof real === 'number' && typeof imaginary === 'number' ? [real, imaginary] : undefined
}

/** `gains.sd` and its like are laid out as in a problem. */
function problemRoles(path: string, axes: number, stacked: boolean): AxisRole[] | undefined {
  const link = LINKS.find((candidate) => path.toLowerCase() === `gains.${candidate}`)
  if (!link || axes !== 3 + Number(stacked)) return undefined
  return [...(stacked ? (['draw'] as const) : []), ...LINK_ENDS[link], 'subcarrier']
}
