import { createHash } from 'node:crypto'
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, posix } from 'node:path'
import { UserError } from '../../src-shared/errors'
import { algorithmSourceSchema, type AlgorithmSource, type Language } from '../../src-shared/study/algorithm-source'
import { fileError } from '../files'
import { filesRunByPath, listedFiles, loadedModules, type Folder } from './loaded-modules'

const MOST_FILES = 2000
const MOST_TEXT_BYTES = 16 * 2 ** 20

const LANGUAGE_BY_ENDING: Partial<Record<string, Language>> = {
  '.py': 'python',
  '.m': 'octave',
  '.js': 'javascript',
  '.mjs': 'javascript',
  '.cjs': 'javascript'
}

export const languageOf = (file: string): Language => LANGUAGE_BY_ENDING[extname(file).toLowerCase()] ?? 'executable'

/**
 * Reads the file and all that it loads from its folder, as they are now. It runs nothing.
 * `reached` gets the path of each file that it turns to, also where it then fails.
 */
export function takeSnapshot(file: string, reached = new Set<string>()): AlgorithmSource {
  const [root, main, language] = [dirname(file), basename(file), languageOf(file)]
  function pathOf(name: string): string {
    reached.add(join(root, name))
    return join(root, name)
  }
  reached.add(file)
  requirePlainFile(file)
  if (language === 'octave') requireFunctionName(main)
  const folder = folderAt(root)
  const texts = new Map<string, string>()
  const digests = new Map<string, string>()
  let bytes = 0
  for (let found = [main]; found.length > 0;) {
    for (const name of found) {
      const content = readText(pathOf(name), name === main || languageOf(name) === language || name.endsWith('.json'))
      if (content === null) digests.set(name, digestOfFile(pathOf(name)))
      else texts.set(name, content)
      bytes += content?.length ?? 0
    }
    if (texts.size + digests.size > MOST_FILES || bytes > MOST_TEXT_BYTES) {
      throw new UserError(
        `${main} loads more from its folder than a project keeps: ${MOST_FILES} files, or 16 MiB of source.`
      )
    }
    const listed = [...texts.values()].flatMap(listedFiles)
    const code = listed.filter((name) => language !== 'executable' && languageOf(name) === language)
    found = [...loadedModules(language, folder, texts), ...code].filter(
      (name) => !texts.has(name) && !digests.has(name)
    )
  }
  for (const name of new Set([...texts.values()].flatMap(listedFiles)))
    if (!texts.has(name) || languageOf(name) !== language) digests.set(name, digestOfFile(pathOf(name)))

  const source = { language, main, texts: Object.fromEntries(texts), digests: Object.fromEntries(digests) }
  if (algorithmSourceSchema.safeParse(source).success) return source
  throw new UserError(`What ${main} lists under FILES must lie in its folder, and no name may hold \\ or a colon.`)
}

export function requireFunctionName(file: string): void {
  if (/^[a-z]\w*\.m$/i.test(file)) return
  throw new UserError(`${file} cannot be called in Octave or MATLAB. Name it with letters, digits and _ only.`)
}

/** The files of a version that its code reads where they lie, so that an edit could reach a run. */
export function filesInPlace(folder: string, { language, texts, digests }: AlgorithmSource): string[] {
  const code = Object.values(texts).join('\n')
  const isInPlace = {
    executable: () => true,
    javascript: () => false,
    // joblib's processes import from the disk.
    python: (name: string) => /\bParallel\(/.test(code) || filesRunByPath(code).includes(posix.basename(name)),
    // A subfolder that is put on the path by its full name is not the copy's.
    octave: (name: string) => name.includes('/') && code.includes(folder)
  }[language]
  return [...Object.keys(texts).filter(isInPlace), ...Object.keys(digests)]
}

export function isAsInVersion(folder: string, { texts, digests }: AlgorithmSource, name: string): boolean {
  const path = join(folder, name)
  return Object.hasOwn(digests, name) ? digestOfFile(path) === digests[name] : readText(path, true) === texts[name]
}

/** It changes whenever one of the files is written, comes or goes, and costs no reading. */
export function stampOf(paths: readonly string[]): string {
  function stampOfFile(path: string): string {
    try {
      const { ctimeMs, size } = statSync(path)
      return `${ctimeMs} ${size}`
    } catch {
      return 'gone'
    }
  }
  return paths.map(stampOfFile).join()
}

function requirePlainFile(path: string): number {
  try {
    const found = statSync(path)
    if (found.isFile()) return found.size
    throw new UserError(`Cannot read ${path}: it is not a plain file.`)
  } catch (error) {
    throw fileError(error, 'read', path)
  }
}

/** Null for compiled code. The encoding and the line endings of a source file are no part of its version. */
function readText(path: string, isSource: boolean): string | null {
  if (!isSource || requirePlainFile(path) > MOST_TEXT_BYTES) return null
  let bytes: Buffer
  try {
    bytes = readFileSync(path)
  } catch (error) {
    throw fileError(error, 'read', path)
  }
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
  if (!marked && bytes.includes(0)) return null
  let text: string
  try {
    text = new TextDecoder(marked ?? 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    text = legacyDecoder(bytes).decode(bytes)
  }
  return text.replace(/\r\n?/g, '\n')
}

/** For the code page that the first lines declare, as in Python's `# coding: gbk`, or else the Western one. */
function legacyDecoder(bytes: Buffer): InstanceType<typeof TextDecoder> {
  const [, declared = ''] = /^(?:.*\r?\n)??.*coding[:=][ \t]*([\w-]+)/.exec(bytes.toString('latin1', 0, 400)) ?? []
  try {
    return new TextDecoder({ cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr' }[declared.toLowerCase()] ?? declared)
  } catch {
    return new TextDecoder('windows-1252')
  }
}

function digestOfFile(path: string): string {
  requirePlainFile(path)
  const hash = createHash('sha256')
  const chunk = Buffer.allocUnsafe(2 ** 20)
  const handle = openSync(path, 'r')
  try {
    for (let length; (length = readSync(handle, chunk)) > 0;) hash.update(chunk.subarray(0, length))
  } finally {
    closeSync(handle)
  }
  return hash.digest('hex')
}

function folderAt(root: string): Folder {
  const known = new Map<string, ReturnType<Folder['entries']>>()
  const read = (path: string): ReturnType<Folder['entries']> => {
    if (posix.isAbsolute(path) || path.split('/').some((part) => part === '..' || part === 'node_modules')) return []
    try {
      return readdirSync(join(root, path), { withFileTypes: true }).map((entry) => {
        const target = entry.isSymbolicLink()
          ? statSync(join(root, path, entry.name), { throwIfNoEntry: false })
          : entry
        return { name: entry.name, isFolder: target?.isDirectory() ?? true }
      })
    } catch {
      return []
    }
  }
  return { entries: (path) => known.get(path) ?? known.set(path, read(path)).get(path) ?? [] }
}
