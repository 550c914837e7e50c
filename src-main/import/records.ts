import { UserError } from '../../src-shared/errors'
import { quoted, within } from '../../src-shared/import/faults'
import { asList, pickKeys } from '../../src-shared/import/keys'
import { isRecord } from '../../src-shared/systems/problem-json'
import { jsonValues, type JsonValue } from './formats/json/json'
import { readMat } from './formats/mat/mat'
import { plain, plainFields, type MatFields, type MatNode } from './formats/mat/mat-node'
import { NPY_MAGIC } from './formats/npy'
import { textHead } from './formats/text'
import { refuseUnreadKind, withFormatsListed } from './formats/unread-kinds'
import { isZip } from './formats/zip'
import type { Input } from './input'

/** A problem or a result, and where it stands in its file: "line 3", "results(3)". */
export interface FileRecord {
  place: string
  record: Record<string, unknown>
}

const FORMATS_READ = { gains: 'JSON, JSON Lines and MAT', allocation: 'JSON, JSON Lines, MAT, .npz, CSV and .xlsx' }
/** Passes over comments and a code fence to the first bracket. */
const JSON_START = /^(?:\s|(?:\/\/|#|```)[^\r\n]*[\r\n])*(?:\/\*|[{[]|$)/

/** The problems or the results of a file, which are the objects with this key. */
export async function* readRecords(input: Input, key: keyof typeof FORMATS_READ): AsyncGenerator<FileRecord> {
  const formats = FORMATS_READ[key]
  refuseUnreadKind(input, formats)
  const variables = await readMat(input)
  const records = variables && matRecords(variables, [key])
  if (records) return yield* records
  if (variables) throw new UserError(`no variable is a struct array with the field ${key}`)
  const isArrays = isZip(input) || input.startsWith(NPY_MAGIC)
  if (isArrays && key === 'gains') throw new UserError(`this is a NumPy or zip file; problems are read from ${formats}`)
  try {
    const isTable = key === 'allocation' && (isArrays || !JSON_START.test(textHead(input)))
    yield* isTable ? (await import('./result-tables')).tabledResults(input) : jsonRecords(jsonValues(input), key)
  } catch (error) {
    throw withFormatsListed(error, formats)
  }
}

/** A list may be wrapped in an object, as in `{ "results": […] }`. */
export async function* jsonRecords(values: AsyncIterable<JsonValue>, key: string): AsyncGenerator<FileRecord> {
  const isWanted = (value: unknown): boolean => isRecord(value) && key in pickKeys(value, [key])
  for await (const { value, line } of values) {
    const lists =
      isRecord(value) && !isWanted(value)
        ? Object.entries(value).filter(([, list]) => Array.isArray(list) && isWanted(list[0]))
        : []
    if (lists.length > 1)
      throw new UserError(
        `line ${line}: ${lists.map(([name]) => quoted(name)).join(' and ')} each hold such a list; keep only one`
      )
    const [name, list = value] = lists.at(0) ?? []
    for (const [index, record] of asList(list).entries())
      yield checked(name === undefined ? `line ${line}` : `${name.slice(0, 40)}[${index}]`, record)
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
