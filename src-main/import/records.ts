import { UserError } from '../../src-shared/errors'
import { within } from '../../src-shared/import/faults'
import { asList, pickKeys } from '../../src-shared/import/keys'
import { isRecord } from '../../src-shared/systems/problem-json'
import { jsonValues, type JsonValue } from './formats/json/json'
import { readMat } from './formats/mat/mat'
import { plain, plainFields, type MatFields, type MatNode } from './formats/mat/mat-node'
import type { Input } from './input'

/** A problem or a result, and where it stands in its file: "line 3", "results(3)". */
export interface FileRecord {
  place: string
  record: Record<string, unknown>
}

/** The objects of a JSON or JSON Lines file, or the entries of a MAT file's struct array with a field `key`. */
export async function* readRecords(input: Input, key: string): AsyncGenerator<FileRecord> {
  const variables = await readMat(input)
  if (!variables) return yield* jsonRecords(jsonValues(input))
  const records = matRecords(variables, [key])
  if (!records) throw new UserError(`no variable is a struct array with the field ${key}`)
  yield* records
}

export async function* jsonRecords(values: AsyncIterable<JsonValue>): AsyncGenerator<FileRecord> {
  for await (const { value, line } of values) {
    for (const record of asList(value)) yield checked(`line ${line}`, record)
  }
}

/** Null where no variable holds records with all these keys. */
export function matRecords(variables: MatFields, keys: string[]): Iterable<FileRecord> | null {
  const holders = [...variables].filter(([, node]) => hasFields(node, keys))
  if (holders.length > 1) {
    const names = holders.map(([name]) => name).join(' and ')
    throw new UserError(`${names} each have the field ${keys[0]}; save only one of them`)
  }
  return holders.length === 1 ? entries(...holders[0]) : null
}

function hasFields(node: MatNode, keys: string[]): boolean {
  if (node.kind === 'cell') {
    for (const item of node.items()) if (!isBlank(item)) return item.kind === 'struct' && hasFields(item, keys)
  }
  if (node.kind !== 'struct') return false
  const [first = []] = node.items()
  return Object.keys(pickKeys(Object.fromEntries(first), keys)).length === keys.length
}

/** Entries that were never filled in, as in `results(5).id = …` on a new variable, are passed over. */
function* entries(name: string, node: MatNode): Generator<FileRecord> {
  let index = 0
  if (node.kind === 'cell') {
    for (const item of node.items()) {
      const place = `${name}{${++index}}`
      if (!isBlank(item))
        yield checked(
          place,
          within(place, () => plain(item))
        )
    }
  } else if (node.kind === 'struct') {
    for (const fields of node.items()) {
      const place = `${name}(${++index})`
      if (![...fields.values()].every(isBlank)) yield { place, record: within(place, () => plainFields(fields)) }
    }
  }
}

const isBlank = (node: MatNode): boolean => node.kind === 'numbers' && node.count === 0

function checked(place: string, record: unknown): FileRecord {
  if (!isRecord(record)) throw new UserError(`${place}: expected an object, in { }, or a list of objects`)
  return { place, record }
}
