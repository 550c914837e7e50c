import { UserError } from '../errors'
import { formatCount } from '../limits'

const MIB = 2 ** 20

/** Sizes past which a file is refused. docs/own-data.md lists them. */
export const IMPORT_LIMITS = {
  /** A MAT, .npy or .npz file, and what it decompresses to. */
  binaryBytes: 512 * MIB,
  tableBytes: 128 * MIB,
  /** JSON Lines are streamed, so only one value at a time must fit in memory. */
  jsonBytes: 4096 * MIB,
  jsonValueBytes: 128 * MIB,
  /** In the arrays of one file, and in the channels made from them. A complex number counts twice. */
  numbers: 50_000_000,
  arrays: 2000,
  axes: 8,
  nesting: 32,
  draws: 1_000_000,
  files: 100_000
} as const

export const formatMib = (bytes: number): string => `${formatCount(Math.ceil(bytes / MIB))} MiB`

export function checkDecompressed(bytes: number): void {
  if (bytes <= IMPORT_LIMITS.binaryBytes) return
  throw new UserError(`it decompresses to more than the limit of ${formatMib(IMPORT_LIMITS.binaryBytes)}`)
}

export function checkCount(count: number, limit: 'numbers' | 'arrays' | 'axes' | 'draws' | 'files'): void {
  if (count <= IMPORT_LIMITS[limit]) return
  throw new UserError(`there are more ${limit} than the limit of ${formatCount(IMPORT_LIMITS[limit])}`)
}

export function checkNesting(depth: number): void {
  if (depth <= IMPORT_LIMITS.nesting) return
  throw new UserError(`values are nested deeper than the limit of ${IMPORT_LIMITS.nesting} levels`)
}
