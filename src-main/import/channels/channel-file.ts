import { parse } from 'node:path'
import { UserError } from '../../../src-shared/errors'
import { pickKeys } from '../../../src-shared/import/keys'
import { formatMib, IMPORT_LIMITS } from '../../../src-shared/import/limits'
import { isRecord } from '../../../src-shared/systems/problem-json'
import { ArrayList } from '../formats/array-list'
import { listJsonArrays } from '../formats/json/arrays'
import { jsonValues, type JsonValue } from '../formats/json/json'
import { readMat } from '../formats/mat/mat'
import { listArrays } from '../formats/mat/mat-node'
import { NPY_MAGIC, readNpy, readNpz } from '../formats/npy'
import { textHead } from '../formats/text'
import { Input, type NamedFile } from '../input'
import { jsonRecords, matRecords } from '../records'
import { readProblemChannels, type ChannelPart } from './problem-channels'

export interface ChannelFile {
  name: string
  /** One, but for exported problems with other channels at each sweep point. */
  parts: ChannelPart[]
  notes: string[]
}

/** Passes over comments and a code fence to the first bracket. A title such as [channels] is not JSON. */
const JSON_START = /^(?:\s|(?:\/\/|#|```)[^\r\n]*[\r\n])*(?:\/\*|\{|\[\s*(?:[[{"\d/-]|nan|null|inf|$))/i

/** Reads the numeric arrays of a file in any of the formats, which it tells by content. */
export function readChannelFile(file: NamedFile): Promise<ChannelFile> {
  return Input.read(file, async (input) => {
    const list = new ArrayList()
    const parts = (await readInto(input, stemOf(file.name), list)) ?? [{ label: '', arrays: list.arrays }]
    if (!parts.at(0)?.arrays.length)
      throw new UserError(['the file holds no array of numbers', ...list.notes].join('; '))
    return { name: file.name, parts, notes: list.notes }
  })
}

export const stemOf = (fileName: string): string => parse(fileName).name

/** Fills the list, unless the file holds RelayLab's own problems: those it gives back. */
async function readInto(input: Input, stem: string, list: ArrayList): Promise<ChannelPart[] | void> {
  if (input.startsWith(NPY_MAGIC)) return readNpy(await input.bytes(IMPORT_LIMITS.binaryBytes), stem, list)
  if (input.startsWith('PK\x03\x04') || input.startsWith('PK\x05\x06'))
    return readNpz(await input.bytes(IMPORT_LIMITS.binaryBytes), list)
  if (input.head[0] === 0x80 && input.head[1] <= 5)
    throw new UserError('this is a Python pickle, which is never loaded; use numpy.save')
  if (input.startsWith('\x1f\x8b')) throw new UserError('the file is compressed with gzip; unpack it first')

  const variables = await readMat(input)
  if (!variables && JSON_START.test(textHead(input))) return readJson(input, stem, list)
  if (!variables) return (await import('../formats/csv/csv')).readCsv(input, stem, list)
  const problems = matRecords(variables, ['gains', 'system'])
  if (problems) return readProblemChannels(problems)
  for (const [name, node] of variables) listArrays(name, node, list)
}

async function readJson(input: Input, stem: string, list: ArrayList): Promise<ChannelPart[] | void> {
  const rest = jsonValues(input)
  const first = await rest.next()
  if (first.done) return
  async function* all(start: JsonValue): AsyncGenerator<JsonValue> {
    yield start
    yield* rest
  }
  const { value } = first.value
  if (isRecord(value) && Object.keys(pickKeys(value, ['gains', 'system'])).length === 2) {
    return readProblemChannels(jsonRecords(all(first.value)))
  }
  const values: unknown[] = []
  let length = 0
  for await (const entry of all(first.value)) {
    values.push(entry.value)
    if ((length += entry.length) > IMPORT_LIMITS.jsonValueBytes) {
      throw new UserError(
        `the file is larger than the limit of ${formatMib(IMPORT_LIMITS.jsonValueBytes)} for arrays in JSON`
      )
    }
  }
  listJsonArrays(values.length === 1 ? values[0] : values, stem, list)
}
