import { parse } from 'node:path'
import { UserError } from '../../../src-shared/errors'
import { quoted, within } from '../../../src-shared/import/faults'
import { pickKeys } from '../../../src-shared/import/keys'
import { formatMib, IMPORT_LIMITS } from '../../../src-shared/import/limits'
import { linkNamed, speaksOfTaps } from '../../../src-shared/import/link-names'
import { isRecord } from '../../../src-shared/systems/problem-json'
import { ArrayList } from '../formats/array-list'
import { listJsonArrays } from '../formats/json/arrays'
import { jsonValues, type JsonValue } from '../formats/json/json'
import { readMat } from '../formats/mat/mat'
import { listArrays } from '../formats/mat/mat-arrays'
import { NPY_MAGIC, readNpy } from '../formats/npy'
import { textHead } from '../formats/text'
import { refuseUnreadKind, withFormatsListed } from '../formats/unread-kinds'
import { isZip, readZip, type Worksheet } from '../formats/zip'
import { Input, type NamedFile } from '../input'
import { jsonRecords, matRecords } from '../records'
import { readProblemChannels, type ChannelPart } from './problem-channels'

export interface ChannelFile {
  name: string
  /** One, but for exported problems with other channels at each sweep point. */
  parts: ChannelPart[]
  notes: string[]
}

const FORMATS_READ = 'CSV and other delimited text, Touchstone, .xlsx, JSON, MAT, HDF5, .npy and .npz'

/** Passes over comments and a code fence to the first bracket. A title such as [channels] is not JSON. */
const JSON_START = /^(?:\s|(?:\/\/|#|```)[^\r\n]*[\r\n])*(?:\/\*|\{|\[\s*(?:[[{"\d/-]|nan|null|inf|$))/i

/** Reads the numeric arrays of a file in any of the formats, which it tells by content. */
export function readChannelFile(file: NamedFile): Promise<ChannelFile> {
  return Input.read(file, async (input) => {
    const list = new ArrayList()
    const own = await readInto(input, stemOf(file.name), list).catch((error: unknown) => {
      throw withFormatsListed(error, FORMATS_READ)
    })
    if (speaksOfTaps(stemOf(file.name))) list.suspectTaps()
    const parts = own ?? [{ label: '', arrays: list.arrays }]
    if (!parts.at(0)?.arrays.length)
      throw new UserError(
        ['the file holds no array of numbers', ...list.notes].join('; ') + `. RelayLab reads ${FORMATS_READ}`
      )
    return { name: file.name, parts, notes: list.notes }
  })
}

export const stemOf = (fileName: string): string => parse(fileName).name

/** Fills the list, unless the file holds RelayLab's own problems: those it gives back. */
async function readInto(input: Input, stem: string, list: ArrayList): Promise<ChannelPart[] | void> {
  if (input.startsWith(NPY_MAGIC)) return readNpy(await input.bytes(IMPORT_LIMITS.binaryBytes), stem, list)
  if (isZip(input)) return readSheets(await readZip(await input.bytes(IMPORT_LIMITS.binaryBytes), list), stem, list)
  refuseUnreadKind(input, FORMATS_READ)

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
    return readProblemChannels(jsonRecords(all(first.value), 'gains'))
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
  const whole = values.length === 1 ? values[0] : values
  const rows = (await import('../formats/json/data-frame')).dataFrameRows(whole)
  if (rows) await readSheets([{ name: stem, rows }], stem, list)
  else listJsonArrays(whole, stem, list)
}

/** With several sheets, each one's arrays take its name. A sheet of notes is passed over. */
async function readSheets(sheets: Worksheet[] | null, stem: string, list: ArrayList): Promise<void> {
  if (!sheets) return
  const { Sheet } = await import('../formats/csv/sheet')
  const read = (name: string, rows: Worksheet['rows'], into: ArrayList): void => {
    const sheet = new Sheet(name)
    for (const row of rows) sheet.add(row)
    sheet.finish(into)
  }
  if (sheets.length === 1) {
    const [{ name, rows }] = sheets
    return read(linkNamed(name) ? name : stem, rows, list)
  }
  for (const { name, rows } of sheets) {
    const own = new ArrayList()
    within(`sheet ${quoted(name)}`, () => read(name, rows, own))
    const isLone = own.arrays.length === 1 && !linkNamed(own.arrays[0].name)
    for (const array of own.arrays)
      list.add({ ...array, name: isLone || array.name === name ? name : `${name}/${array.name}` })
    for (const note of own.notes) list.note(note)
  }
}
