// The arrays of several files together: one file for each link, or one for each draw.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { FieldError, UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import type { NamedArray } from '../../../src-shared/import/arrays'
import { withTwinsJoined } from '../../../src-shared/import/complex-parts'
import { checkCount } from '../../../src-shared/import/limits'
import type { Mapping } from '../../../src-shared/import/mapping'
import { isAlike, stacked, taken } from '../../../src-shared/import/reshape'
import { ArrayList } from '../formats/array-list'
import type { NamedFile } from '../input'
import { readChannelFile, stemOf, type ChannelFile } from './channel-file'

/** Up to this many, numbered files are listed one by one beside their stack. */
const LISTED_FILES = 16
const { compare } = new Intl.Collator('en', { numeric: true })

/** A folder stands for the files in it, less hidden ones. */
export function filesAt(path: string): string[] {
  if (path === '-' || !statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path]
  const inside = readdirSync(path, { withFileTypes: true }).filter(
    (entry) => !entry.isDirectory() && !/^(\.|thumbs\.db$|desktop\.ini$)/i.test(entry.name)
  )
  if (inside.length === 0) throw new UserError(`${path} is a folder with no file in it.`)
  return inside.map(({ name }) => join(path, name))
}

/** Reads files to go with the earlier ones, and refuses a set that cannot be combined. */
export async function readChannelFiles(
  added: readonly NamedFile[],
  earlier: readonly ChannelFile[] = []
): Promise<ChannelFile[]> {
  checkCount(earlier.length + added.length, 'files')
  const files = [...earlier]
  const sizeOf = ({ parts }: ChannelFile): number =>
    parts[0].arrays.reduce((sum, { real, partOf }) => sum + (partOf ? 0 : real.length), 0)
  let numbers = files.reduce((sum, file) => sum + sizeOf(file), 0)
  for (const named of added) {
    const file = await readChannelFile(named)
    files.push(file)
    numbers += sizeOf(file)
    checkCount(numbers, 'numbers')
  }
  const swept = files.find(({ parts }) => parts.length > 1)
  if (swept && files.length > 1) throw new UserError(`${swept.name} holds several sets of channels; import it alone`)
  arraysOf(files, {})
  return files
}

/** What a mapping chooses from, with notes on how the files were put together. */
export function arraysOf(
  files: readonly ChannelFile[],
  { point = 1, header }: Mapping
): { arrays: NamedArray[]; notes: string[] } {
  if (point > files[0].parts.length) throw new FieldError('point', `must be from 1 to ${files[0].parts.length}`)
  const list = files.length === 1 ? { arrays: files[0].parts[point - 1].arrays, notes: [] } : combined(files)
  const notes = [...new Set([...list.notes, ...files.flatMap((file) => file.notes)])].slice(0, 12)
  return { arrays: withTwinsJoined(header ? list.arrays.map(withoutLabels) : list.arrays), notes }
}

/** Where nothing looks like labels, the user means the first row of a matrix of text. */
function withoutLabels(array: NamedArray): NamedArray {
  const { labelledAxes, shape } = array
  const axes = labelledAxes?.length === 0 && shape[shape.length - 2] > 1 ? [shape.length - 2] : (labelledAxes ?? [])
  const rest = (axis: number): number[] => Array.from({ length: shape[axis] - 1 }, (_, index) => index + 1)
  return { ...axes.reduce((kept, axis) => taken(kept, axis, rest(axis)), array), labelledAxes: undefined }
}

function combined(files: readonly ChannelFile[]): ArrayList {
  // Where files use the same names, each array takes its file's name too.
  const names = files.flatMap(({ parts }) => parts[0].arrays.map(({ name }) => name))
  const collide = new Set(names).size < names.length
  const ownArrays = ({ name, parts }: ChannelFile): NamedArray[] =>
    parts[0].arrays.map((array) => (collide ? { ...array, name: `${stemOf(name)}/${array.name}` } : array))

  const series = new Map<string, ChannelFile[]>()
  for (const file of files) {
    const pattern = file.name.replace(/\d+/g, '*').replace(/\.\w+$/, (ending) => ending.toLowerCase())
    const group = series.get(pattern) ?? []
    group.push(file)
    series.set(pattern, group)
  }
  const list = new ArrayList()
  for (const group of series.values()) {
    const ordered = group.toSorted((a, b) => compare(a.name, b.name))
    const stacks = ordered.length > 1 ? stacksOf(ordered, ownArrays, series.size > 1, files.length > LISTED_FILES) : []
    for (const stack of stacks) list.add(stack)
    if (stacks.length > 0)
      list.note(
        `${plural(ordered.length, 'file')} lie along the first axis, from ${ordered[0].name} to ${ordered.at(-1)?.name}.`
      )
    if (stacks.length > 0 && files.length > LISTED_FILES) continue
    for (const array of group.flatMap(ownArrays))
      list.add({ ...array, partOf: stacks.find(({ members }) => members?.has(array.name))?.name ?? array.partOf })
  }
  return list
}

/** One stack for each array that all the files have. A few files may differ; of many, the odd one is refused. */
function stacksOf(
  files: ChannelFile[],
  ownArrays: (file: ChannelFile) => NamedArray[],
  isOneOfSeveral: boolean,
  isRequired: boolean
): NamedArray[] {
  const stems = files.map(({ name }) => stemOf(name))
  const parts = stems.map((stem) => stem.split(/(\d+)/))
  const pattern = parts[0].map((part, at) => (parts.every((other) => other[at] === part) ? part : '*')).join('')
  // An array with no name of its own is named after its file.
  const keysOf = (file: ChannelFile, index: number): string[] =>
    file.parts[0].arrays.map(({ name }) => (name === stems[index] ? '' : name))
  const byKey = files.map((file, index) => {
    const arrays = ownArrays(file)
    return new Map(keysOf(file, index).map((key, at) => [key, arrays[at]]))
  })
  const faults: string[] = []
  const stacks = [...byKey[0]].flatMap(([key, first]) => {
    const entries = byKey.map((arrays) => arrays.get(key))
    const odd = entries.findIndex((entry) => !entry || !isAlike(entry, first))
    const name = key === '' ? pattern : isOneOfSeveral ? `${pattern}/${key}` : key
    if (odd < 0) return first.partOf ? [] : stacked(name, entries as NamedArray[])
    faults.push(
      `${files[odd].name} has ${entries[odd]?.shape.join(' × ') ?? 'nothing'} where ${files[0].name} has ${first.shape.join(' × ')}${key && ` (${key})`}`
    )
    return []
  })
  if (isRequired && stacks.length === 0) throw new UserError(`the files cannot be stacked: ${faults[0]}`)
  return stacks
}
