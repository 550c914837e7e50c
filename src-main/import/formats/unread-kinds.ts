import { UserError } from '../../../src-shared/errors'
import type { Input } from '../input'

const KINDS: [magic: string, cause: string][] = [
  ['\x1f\x8b', 'the file is compressed with gzip; unpack it first'],
  ['\xd0\xcf\x11\xe0', 'this is an .xls workbook, or one with a password; save it as .xlsx or CSV'],
  ['PAR1', 'this is a Parquet file; save it with to_csv'],
  ['ARROW1', 'this is a Feather file; save it with to_csv'],
  ['%PDF', 'this is a PDF document']
]

/** Names a well-known format that is not read, with the way out. `read` lists those that are. */
export function refuseUnreadKind(input: Input, read: string): void {
  const isPickle = input.head[0] === 0x80 && input.head[1] <= 5
  const cause = isPickle
    ? 'this is a Python pickle, which is never loaded; use numpy.save'
    : KINDS.find(([magic]) => input.startsWith(magic))?.[1]
  if (cause) throw new UserError(`${cause}. RelayLab reads ${read}`)
}

/** Adds the list of formats to the refusal of a file that is none of them. */
export function withFormatsListed(error: unknown, read: string): unknown {
  const isUnknown = error instanceof UserError && /nor a format that RelayLab reads$/.test(error.message)
  return isUnknown ? new UserError(`${error.message}: ${read}`) : error
}
