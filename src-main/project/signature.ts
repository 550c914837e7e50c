import { closeSync, openSync, readSync, statSync } from 'node:fs'

/** "RLab", in SQLite's application_id field. */
export const APPLICATION_ID = 0x524c6162
const ID_OFFSET = 68
const HEADER_BYTES = 100

/** Tells by the header alone, so a damaged, locked or newer project counts too. */
export function isProjectFile(path: string): boolean {
  // Closing a file drops this program's locks on it, so an empty lock file must not be opened.
  if (statSync(path).size < HEADER_BYTES) return false
  const header = Buffer.alloc(HEADER_BYTES)
  const file = openSync(path, 'r')
  try {
    readSync(file, header)
  } finally {
    closeSync(file)
  }
  return header.toString('latin1').startsWith('SQLite') && header.readUInt32BE(ID_OFFSET) === APPLICATION_ID
}
