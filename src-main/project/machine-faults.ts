// Faults that lie in the machine, not in a project: an SQLite binary that does not load, and a folder without locks.
import Database from 'better-sqlite3'
import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, UserError } from '../../src-shared/errors'
import { codeOf } from '../files'
import { shellWord } from '../shell-word'

/** In one line, since a Slurm task is quoted by the last line of its log. */
export function driverFault(error: unknown): UserError {
  const said = messageOf(error).split('\n')[0]
  const version = /version [`']((?:GLIBC|GLIBCXX|CXXABI)_[\d.]+)' not found/.exec(said)?.[1]
  const folder = /required by (.*)\/(?:prebuilds|build)\/.*\.node\)/.exec(said)?.[1]
  if (!version || !folder)
    return new UserError(`SQLite cannot be loaded (${said}). Install RelayLab again on this machine.`)
  return new UserError(
    `SQLite cannot be loaded: this system’s libraries are too old for its binary (${version} is missing). ` +
      `Compile it here, with g++ 10 or later, make and Python 3: cd ${shellWord(folder)} && npm run build-release`
  )
}

/** By folder: a run that waits for a reader asks four times a second. */
const lockless = new Map<string, boolean>()

/** SQLite reports a refused lock as one that is held. Nobody can hold one on a new file, so that tells them apart. */
export function lacksLocks(folder: string): boolean {
  const answer = lockless.get(folder) ?? refusesLock(join(folder, `.relaylab-${randomUUID()}`))
  lockless.set(folder, answer)
  return answer
}

export const isLockFault = (error: unknown): boolean => /^SQLITE_(BUSY|PERM|IOERR_\w*LOCK)/.test(codeOf(error))

function refusesLock(path: string): boolean {
  let probe: Database.Database | undefined
  try {
    probe = new Database(path, { timeout: 0 })
    probe.pragma('schema_version')
    return false
  } catch (error) {
    return isLockFault(error)
  } finally {
    probe?.close()
    if (probe) rmSync(path, { force: true })
  }
}
