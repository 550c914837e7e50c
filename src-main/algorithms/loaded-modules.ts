// Which files of its folder a source file can load, found by reading it and never by running it.
// Too many is safe: a result is then solved again without need. The runners refuse a module that was missed.
import { posix } from 'node:path'
import type { Language } from '../../src-shared/study/algorithm-source'

/** Paths are relative to the algorithm's folder, with / between their parts. */
export interface Folder {
  entries(path: string): readonly { name: string; isFolder: boolean }[]
}

/** `sources` holds every file found so far, as a search path set in one serves them all. */
type Finder = (folder: Folder, sources: ReadonlyMap<string, string>) => string[]

const DEEPEST = 5

const captures = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, first]) => first)
const quotedIn = (text: string): string[] => captures(text, /["']([^"'\n]{1,200})["']/g)

function has(folder: Folder, path: string, isFolder = false): boolean {
  const name = posix.basename(path)
  return folder.entries(posix.dirname(path)).some((entry) => entry.name === name && entry.isFolder === isFolder)
}

/** The top folder, and those below it that can be reached through folders that `isEntered` accepts by name. */
function foldersThrough(folder: Folder, isEntered: (name: string) => boolean, path = '.', depth = 0): string[] {
  const inside = depth < DEEPEST ? folder.entries(path).filter(({ name, isFolder }) => isFolder && isEntered(name)) : []
  return [path, ...inside.flatMap(({ name }) => foldersThrough(folder, isEntered, posix.join(path, name), depth + 1))]
}

const RUNS_FILES = /runpy|spec_from_file_location|exec\(|subprocess/

/** The names of the Python files that a text may run by their path, and so read from the disk. */
export const filesRunByPath = (text: string): string[] =>
  RUNS_FILES.test(text) ? captures(text, /([^"'\n/\\]{1,200}\.py)["']/g) : []

const python: Finder = (folder, sources) => {
  // A path may be given whole, or be joined from its parts.
  const withPaths = [...sources.values()].filter((text) => /sys\.path|addsitedir/.test(text) || RUNS_FILES.test(text))
  const parts = new Set(withPaths.flatMap(quotedIn).flatMap((path) => path.split(/[\\/]/)))
  const roots = foldersThrough(folder, (name) => parts.has(name))
  const filesIn = (path: string): string[] =>
    folder
      .entries(path)
      .flatMap(({ name, isFolder }) => (!isFolder && name.endsWith('.py') ? posix.join(path, name) : []))

  return [...sources].flatMap(([file, text]) => {
    const stems = importedModules(text).flatMap((module) => {
      const [, dots, name] = /^(\.*)(.*)$/.exec(module) ?? []
      const parts = name.split('.')
      const bases = dots ? [posix.join(posix.dirname(file), '../'.repeat(dots.length - 1))] : roots
      return bases.flatMap((base) => parts.map((_, depth) => posix.join(base, ...parts.slice(0, depth + 1))))
    })
    const modules = stems.flatMap((stem) => {
      const compiled = folder
        .entries(posix.dirname(stem))
        .filter(({ name }) => name.startsWith(`${posix.basename(stem)}.`) && /\.(so|pyd)$/.test(name))
        .map(({ name }) => posix.join(posix.dirname(stem), name))
      return [`${stem}.py`, `${stem}/__init__.py`, ...compiled]
    })
    // A name that is put together at run time may be that of any module here, or in a package that the text names.
    const isComputed = /(import_module|__import__)\((?!\s*["'][\w.]+["']\s*[,)])/.test(text)
    const packages = isComputed ? ['.', ...quotedIn(text).map((name) => name.split('.')[0])] : []
    const run = filesRunByPath(text).flatMap((name) => roots.map((root) => posix.join(root, name)))
    return [...modules, ...packages.flatMap(filesIn), ...run]
  })
}

/** `from a import b` may name the module a.b. */
function importedModules(text: string): string[] {
  const code = text.replace(/\\\n/g, ' ').replace(/^[ \t]*#.*/gm, '')
  const names = (list: string): string[] => captures(list.replace(/#.*/g, ''), /(?:^|[,(])\s*([\p{L}\d_.]+)/gu)
  const plain = captures(code, /(?:^|[;:])[ \t]*import[ \t]+([^;\n]+)/gm).flatMap(names)
  const from = [...code.matchAll(/\bfrom[ \t]*([\p{L}\d_.]+)[ \t]+import\b[ \t]*(\([^)]*\)|[^;\n]+)/gu)].flatMap(
    ([, module, list]) => [
      module,
      ...names(list).map((name) => (module.endsWith('.') ? module + name : `${module}.${name}`))
    ]
  )
  return [...plain, ...from, ...captures(code, /(?:import_module|__import__)\(\s*["']([\w.]+)["']/g)]
}

/** A function is loaded by its file's name, so every word of the code that names a file counts. */
const octave: Finder = (folder, sources) => {
  const code = [...sources.values()].join('\n').replace(/^[ \t]*[%#](?!.*OPTIONS).*/gm, '')
  const words = new Set(captures(code, /([\w-]+)/g).flatMap((word) => [word, ...word.split('-')]))
  const isComputed = /\b(feval|str2func|evalc?|run)\s*\((?!\s*(@|["'][^"'\n]*["']\s*[,)]))/.test(code)
  const isEntered = (name: string): boolean =>
    name === 'private' ||
    words.has(name.replace(/^[+@]/, '')) ||
    (isComputed && /^[+@]/.test(name)) ||
    (words.has('genpath') && /^[^.+@]/.test(name))
  return foldersThrough(folder, isEntered).flatMap((path) =>
    folder.entries(path).flatMap(({ name }) => {
      const stem = octaveFunctionIn(name)
      return stem && (isComputed || words.has(stem) || path.includes('@')) ? posix.join(path, name) : []
    })
  )
}

export const octaveFunctionIn = (fileName: string): string | undefined =>
  /^(\w+)\.(?:m|p|oct|mex\w*)$/.exec(fileName)?.[1]

const javascript: Finder = (_, sources) =>
  [...sources].flatMap(([file, text]) =>
    captures(text, /(?:from|import|require)\s*\(?\s*["'`](\.\.?\/[^"'`\n]+)["'`]/g).flatMap((specifier) =>
      ['', '.js', '.json', '/index.js'].map((ending) => posix.join(posix.dirname(file), specifier + ending))
    )
  )

const FINDERS: Record<Language, Finder> = { python, octave, javascript, executable: () => [] }

export function loadedModules(language: Language, folder: Folder, sources: ReadonlyMap<string, string>): string[] {
  const paths = FINDERS[language](folder, sources).map((path) => posix.normalize(path))
  return [...new Set(paths)].filter((path) => has(folder, path))
}

/** The data files that a source lists, in any language, on a line such as `FILES = ["weights.npz"]`. */
export function listedFiles(text: string): string[] {
  const lists = captures(text, /^[ \t%#/]*(?:export[ \t]+const[ \t]+)?FILES[ \t]*=[ \t]*([[{(][^\]})]*)/gm)
  return lists.flatMap(quotedIn).map((path) => posix.normalize(path.replaceAll('\\', '/')))
}
