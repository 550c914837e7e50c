import { dirname } from 'node:path'
import { UserError } from '../../src-shared/errors'
import { codeOf } from '../files'
import { driverFault, isLockFault, lacksLocks } from './machine-faults'

const KEPT = 'What was saved before is intact.'
const NO_LOCKS =
  'lies on a file system that refuses file locks, which SQLite needs. Move it to one that has them, such as a local disk ' +
  'or your home folder, or ask for locks to be turned on (flock on Lustre, the lock service on NFS).'

/** Another program is in the middle of a query or a commit. Trying again later may succeed. */
export class ProjectBusy extends UserError {}

/** The first entry whose prefix matches the SQLite error code applies. */
const FAULTS: [prefix: string, explanation: string][] = [
  ['SQLITE_NOTADB', 'is not a RelayLab project.'],
  ['SQLITE_CORRUPT', 'is damaged. Restore it from a copy, or try the .recover command of sqlite3.'],
  ['SQLITE_FULL', `cannot be saved: the disk is full. Free some space and run again. ${KEPT}`],
  [
    'SQLITE_READONLY_DBMOVED',
    `was moved, renamed or deleted while open. Open it from its new place, or save a copy. ${KEPT}`
  ],
  ['SQLITE_READONLY', 'cannot be changed: the file or its folder is read-only. Save a copy elsewhere.'],
  ['SQLITE_CANTOPEN', 'cannot be opened or saved: its folder is missing, full or read-only, or permission is denied.'],
  ['SQLITE_BUSY', `is locked by another program. Close it there and try again. ${KEPT}`],
  ['SQLITE_IOERR', `cannot be read or written: the disk is full, over quota or disconnected. ${KEPT}`]
]

/** An SQLite error in plain words; any other error comes back as it is. */
export function projectError(error: unknown, path: string): unknown {
  if (codeOf(error) === 'ERR_DLOPEN_FAILED') return driverFault(error)
  if (isLockFault(error) && lacksLocks(dirname(path))) return new UserError(`${path} ${NO_LOCKS}`)
  const fault = FAULTS.find(([prefix]) => codeOf(error).startsWith(prefix))
  if (!fault) return error
  const message = `${path} ${fault[1]}`
  return fault[0] === 'SQLITE_BUSY' ? new ProjectBusy(message) : new UserError(message)
}

export function damaged(path: string, detail: string): UserError {
  return new UserError(`${path} is damaged (${detail}). Restore it from a copy.`)
}
