import { randomUUID } from 'node:crypto'
import { accessSync, constants, existsSync, mkdirSync, realpathSync, rmSync, statSync } from 'node:fs'
import { chmod, open, rename, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { UserError } from '../src-shared/errors'
import { isProjectFile } from './project/signature'

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'the file would be larger than the disk allows',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'its name is too long'
}

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** A file system's error in plain words; any other error comes back as it is. */
export function fileError(error: unknown, action: 'read' | 'write', path: string): unknown {
  const code = codeOf(error)
  const cause = code === 'ENOENT' && action === 'write' ? 'there is no such folder' : CAUSES[code]
  return cause ? new UserError(`Cannot ${action} ${path}: ${cause}.`) : error
}

/**
 * Has `write` fill a new file beside `path`, then swaps it in. A failure leaves an existing file untouched,
 * and only a project may take the place of a project.
 */
export async function replaceFile(
  path: string,
  write: (temporary: string) => Promise<void> | void,
  { isProject = false } = {}
): Promise<void> {
  let temporary: string | undefined
  const discard = (): void => void (temporary && existsSync(temporary) && rmSync(temporary))
  process.once('exit', discard)
  try {
    const existing = statSync(path, { throwIfNoEntry: false })
    // A pipe or device, such as /dev/stdout, must be written, never replaced.
    if (existing && !existing.isFile() && !existing.isDirectory()) return await write(path)
    // A rename would pass over the file's write protection.
    if (existing) accessSync(path, constants.W_OK)
    if (existing?.isFile() && !isProject && isProjectFile(path)) {
      throw new UserError(`${path} is a RelayLab project, and would be lost. Choose another file.`)
    }
    const target = existing ? realpathSync(path) : path
    temporary = join(dirname(target), `.relaylab-${randomUUID().slice(0, 8)}.tmp`)
    await writeFile(temporary, '', { flag: 'wx' })
    await write(temporary)
    const handle = await open(temporary, 'r+')
    await handle.sync().finally(() => handle.close())
    if (existing) await chmod(temporary, existing.mode & 0o777)
    await rename(temporary, target)
  } catch (error) {
    discard()
    throw fileError(error, 'write', path)
  } finally {
    process.off('exit', discard)
  }
}

/** Content may come in pieces, so that a large file is never whole in memory. */
export function writeFileSafely(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>
): Promise<void> {
  return replaceFile(path, (temporary) => writeFile(temporary, content))
}

/** A user's text as a file name that Windows, macOS and Linux all accept. */
export function safeFileName(text: string): string {
  const cleaned = text.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '_').replace(/^[\s.-]+/, '')
  const name = [...cleaned]
    .slice(0, 50)
    .join('')
    .replace(/[\s.]+$/, '')
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
  } catch (error) {
    throw codeOf(error) === 'EEXIST'
      ? new UserError(`${folder} is a file, not a folder.`)
      : fileError(error, 'write', folder)
  }
}
