import { accessSync, constants, copyFileSync, existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { UserError } from '../../src-shared/errors'
import { fileError } from '../files'

/** The project's real path. */
export function locate(path: string, mayCreate: boolean): string {
  try {
    if (mayCreate && !existsSync(path)) {
      realpathSync(dirname(path))
      return resolve(path)
    }
    if (!statSync(path).isFile()) throw new UserError(`${path} is not a RelayLab project: it is not a plain file.`)
    return realpathSync(path)
  } catch (error) {
    throw fileError(error, mayCreate ? 'write' : 'read', path)
  }
}

/** SQLite needs the folder too, for its journal. */
export const isWritable = (path: string): boolean =>
  [dirname(path), path].every((part) => !existsSync(part) || canWrite(part))

function canWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

export function backUp(path: string, format: number): void {
  let backup = `${path}.format-${format}.backup`
  for (let copy = 2; existsSync(backup); copy++) backup = `${path}.format-${format}.backup-${copy}`
  try {
    copyFileSync(path, backup, constants.COPYFILE_EXCL)
  } catch (error) {
    throw fileError(error, 'write', backup)
  }
}
