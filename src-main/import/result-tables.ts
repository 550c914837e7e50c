// Results as a table with one row for each subcarrier, or as arrays whose first axis is the problem.
import { UserError } from '../../src-shared/errors'
import { stridesOf, type NamedArray } from '../../src-shared/import/arrays'
import { quoted } from '../../src-shared/import/faults'
import { IMPORT_LIMITS } from '../../src-shared/import/limits'
import { foldName, linkNamed } from '../../src-shared/import/link-names'
import { NumberReader } from '../../src-shared/import/number-text'
import { matchWord } from '../../src-shared/study/read-settings'
import { ArrayList } from './formats/array-list'
import { eachRow } from './formats/csv/csv'
import { entriesOf, withListsWhole } from './formats/csv/list-column'
import { isComment, numberAt, type CsvRow } from './formats/csv/row'
import { NPY_MAGIC } from './formats/npy'
import { textBlocks } from './formats/text'
import { isZip, readZip } from './formats/zip'
import type { Input } from './input'
import type { FileRecord } from './records'

const COLUMNS = ['mode', 'destination', 'destination2', 'first', 'second', 'source1', 'source2', 'relays'] as const
/** These belong to a whole result. */
const LABELS = ['id', 'seconds', 'status', 'protocol', 'pairing'] as const
/** What a file may hold beside them without hiding a misspelt column. */
const IGNORED = /^(|index|unnamed0|objective|bound|realization|scheme|system|name|note|rate|sweep.*)$/

export async function* tabledResults(input: Input): AsyncGenerator<FileRecord> {
  if (input.startsWith(NPY_MAGIC))
    throw new UserError(
      'one array does not say which problem each result is for; use numpy.savez with id and allocation'
    )
  const rows: CsvRow[] = []
  const list = new ArrayList()
  if (!isZip(input))
    await eachRow(textBlocks(input, IMPORT_LIMITS.tableBytes, 'ignore'), (row) => rows.push(withListsWhole(row)))
  const sheets = isZip(input) ? await readZip(await input.bytes(IMPORT_LIMITS.binaryBytes), list) : [{ rows }]
  if (sheets && sheets.length > 1) throw new UserError('the workbook has several sheets; keep only that of the results')
  yield* sheets ? rowResults(sheets.at(0)?.rows ?? []) : arrayResults(list)
}

function* rowResults(all: CsvRow[]): Generator<FileRecord> {
  const at = all.findIndex(({ cells }) => cells.length > 1 && cells.some((cell) => foldName(cell) === 'id'))
  if (at < 0)
    throw new UserError(`this is neither JSON nor a table whose header has the columns id, ${COLUMNS.join(', ')}`)
  const header = all[at].cells
  const names = header.map(foldName)
  const numberOf = (column: number): number => Number(names[column].replace(/\D/g, ''))
  const relays = [...names.keys()]
    .filter((column) => /^relays?(power)?\d+$/.test(names[column]))
    .sort((a, b) => numberOf(a) - numberOf(b))
  const meanings = names.map((name) => ({
    name,
    key: name === 'relay' ? 'relays' : matchWord(name, COLUMNS),
    label: matchWord(name, LABELS)
  }))
  const numbers = new NumberReader()
  const results = new Map<
    string,
    { line: number; record: Record<string, unknown>; allocation: Record<string, unknown>[] }
  >()
  for (const row of all.slice(at + 1).filter((one) => !isComment(one))) {
    const { cells, line } = row
    if (cells.length > header.length)
      throw new UserError(`line ${line}: has ${cells.length} cells, but the header has ${header.length}`)
    const id = cells[names.indexOf('id')] ?? ''
    const result = results.get(id) ?? { line, record: {}, allocation: [] }
    results.set(id, result)
    const fields: Record<string, unknown> =
      relays.length > 0 ? { relays: relays.map((column) => numberAt(row, column, numbers)) } : {}
    meanings.forEach(({ name, key, label }, column) => {
      const cell = cells[column] ?? ''
      if (label) result.record[label] ??= cell || undefined
      else if (key === 'mode')
        fields.mode = /^(\d|true|false)/i.test(cell) ? Number(/^true/i.test(cell) || Number(cell)) : cell
      else if (key === 'relays')
        fields.relays = (entriesOf(cell) ?? [cell]).map((entry) => numberAt({ cells: [entry], line }, 0, numbers))
      else if (key) fields[key] = numberAt(row, column, numbers)
      else if (!relays.includes(column) && !IGNORED.test(name)) fields[header[column]] = cell
    })
    result.allocation.push(fields)
  }
  numbers.finish()
  for (const { line, record, allocation } of results.values())
    yield { place: `line ${line}`, record: { ...record, allocation } }
}

/** `id` with `allocation`, a stack of matrices, or with one array for each column, as `relaylab problems` writes them. */
function* arrayResults({ arrays, texts, notes }: ArrayList): Generator<FileRecord> {
  const textsOf = (key: string): string[] | undefined =>
    [...texts].find(([name]) => [key, `${key}s`].includes(foldName(name)))?.[1]
  const arrayOf = (key: string): NamedArray | undefined =>
    arrays.find(({ name }) => [key, `${key}s`].includes(foldName(name)))
  const ids = textsOf('id')
  const matrices = arrayOf('allocation')
  const times = arrayOf('seconds')
  const columns = COLUMNS.flatMap((key) => {
    const array = arrayOf(key)
    return array ? [[key, array] as const] : []
  })
  if (!ids || (!matrices && columns.length === 0)) {
    const found = [...texts.keys(), ...arrays.map(({ name }) => name)].map(quoted).join(', ')
    throw new UserError(
      [
        `it must hold id, as an array of text, and allocation or its columns; it holds ${found}`,
        ...notes.filter((note) => /pickled/.test(note))
      ].join('; ')
    )
  }
  const used = [...(matrices ? [matrices] : columns.map(([, array]) => array)), ...(times ? [times] : [])]
  const odd = used.find(({ shape, imaginary }) => shape[0] !== ids.length || imaginary)
  if (odd)
    throw new UserError(
      `${odd.name} must be real, with the ${ids.length} ids along its first axis; it is ${odd.shape.join(' × ')}`
    )
  if (!matrices && !arrayOf('source1'))
    throw new UserError(`it holds no array source1; the columns are ${COLUMNS.join(', ')}`)
  // An omitted column has its obvious value, so a misspelt one must not pass for omitted.
  const omitted = matrices ? [] : COLUMNS.filter((key) => key !== 'destination2' && !arrayOf(key) && !textsOf(key))
  const carriers = arrayOf('source1')?.shape.slice(0, 2).join()
  const unknown = arrays.find(
    (array) =>
      !used.includes(array) &&
      array.shape.length > 1 &&
      !linkNamed(array.name) &&
      (array.shape.slice(0, 2).join() === carriers || (/relay|power/i.test(array.name) && array.shape.length > 2))
  )
  if (unknown && omitted.length > 0)
    throw new UserError(`${quoted(unknown.name)} is not a column of an allocation; is it one of ${omitted.join(', ')}?`)

  const modes = textsOf('mode')
  const statuses = textsOf('status')
  const protocol = textsOf('protocol')?.[0]
  for (const [index, id] of ids.entries()) {
    const entries = columns.map(([key, array]) => [key, entryOf(array, index)])
    if (modes)
      entries.push([
        'mode',
        modes.slice((index * modes.length) / ids.length, ((index + 1) * modes.length) / ids.length)
      ])
    const status = statuses?.[index]
    const seconds = times?.real[index]
    const isUnsolved = status !== undefined && /^(failed|infeasible|invalid)$/.test(status)
    const allocation: unknown = isUnsolved ? [] : matrices ? entryOf(matrices, index) : Object.fromEntries(entries)
    yield {
      place: `result ${index + 1}`,
      record: { id, status, seconds, protocol, allocation }
    }
  }
}

/** One position along the first axis, as nested lists. */
function entryOf(array: NamedArray, index: number): unknown {
  const strides = stridesOf(array)
  const nested = (axis: number, offset: number): unknown =>
    axis === array.shape.length
      ? array.real[offset]
      : Array.from({ length: array.shape[axis] }, (_, at) => nested(axis + 1, offset + at * strides[axis]))
  return nested(1, index * strides[0])
}
