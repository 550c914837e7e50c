import Database from 'better-sqlite3'
import { existsSync, rmSync, statSync } from 'node:fs'
import { UserError } from '../../src-shared/errors'
import { ProjectBusy, projectError } from './faults'

const lockPath = (projectPath: string): string => `${projectPath}-lock`

/** Also true after a writer was killed. */
export const hasWriter = (projectPath: string): boolean => existsSync(lockPath(projectPath))

/**
 * Keeps a second writer out while readers such as Python go on. The operating system holds the lock,
 * on an empty file beside the project, so a killed program never leaves a project locked.
 * Returns the function that releases it.
 */
export function lockForWriting(projectPath: string): () => void {
  const path = lockPath(projectPath)
  const inode = (): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino
  const holder = new Database(path, { timeout: 300 })
  const opened = inode()
  try {
    holder.pragma('journal_mode = MEMORY')
    holder.exec('BEGIN EXCLUSIVE')
  } catch (error) {
    holder.close()
    const fault = projectError(error, projectPath)
    if (!(fault instanceof ProjectBusy)) throw fault
    throw new UserError(`${projectPath} is open in another RelayLab program. Close it there first.`)
  }
  if (opened === undefined || inode() !== opened) {
    // The last holder removed the file while this program waited for it.
    holder.close()
    return lockForWriting(projectPath)
  }
  return () => {
    // Removing it first shuts out anyone waiting; Windows allows that only after closing.
    if (process.platform === 'win32') holder.close()
    try {
      rmSync(path, { force: true })
    } catch {
      // A leftover file locks nothing.
    }
    holder.close()
  }
}
