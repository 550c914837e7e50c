import { execFile } from 'node:child_process'
import { accessSync, constants, existsSync, statSync } from 'node:fs'
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import type { InterpreterChoices } from '../../src-shared/api/algorithms'
import { UserError } from '../../src-shared/errors'
import { typedPath } from './user-settings'

const IS_WINDOWS = process.platform === 'win32'
const PROBE_MS = 60_000
/** It first takes the current folder, which may be a stranger's, off the search path. */
const PROBE = [
  'import sys',
  'sys.path[:] = [p for p in sys.path if p]',
  'import importlib.util',
  'print("old" if sys.version_info < (3, 8) else "ready" if importlib.util.find_spec("numpy") else "bare")'
].join('; ')
const CHOOSE = 'choose another under Your own algorithm → Interpreters, or set'

/** Those that worked. One that did not is tried again, since the user may have mended it. */
const readyPythons = new Set<string>()

/**
 * RELAYLAB_PYTHON, the user's choice, an active virtual environment or one beside the file; any of these must work.
 * Otherwise the first Python on the PATH that has NumPy.
 */
export async function findPython(folder: string, { python }: InterpreterChoices): Promise<string> {
  const named = process.env.RELAYLAB_PYTHON || python
  const fixed = named
    ? chosen(named, 'Python', 'RELAYLAB_PYTHON')
    : environmentsAround(folder).map(pythonIn).find(isProgram)
  const conda = process.env.CONDA_PREFIX ? [pythonIn(process.env.CONDA_PREFIX)].filter(isProgram) : []
  const faults: string[] = []
  for (const program of fixed ? [fixed] : [...conda, ...['python3', 'python', 'py'].flatMap(onPath)]) {
    const state = readyPythons.has(program) ? 'ready' : await probe(program)
    if (state === 'ready') return (readyPythons.add(program), program)
    if (state === 'bare') faults.push(`${program} has no NumPy. Install it with: "${program}" -m pip install numpy. Or`)
    else if (state === 'old') faults.push(`${program} is older than Python 3.8. Update it, or`)
    else if (fixed) faults.push(`${program} does not run as Python. Mend it, or`)
  }
  throw new UserError(
    `${faults.at(0) ?? 'No Python was found. Install Python 3 with NumPy, or'} ${CHOOSE} RELAYLAB_PYTHON.`
  )
}

/** RELAYLAB_OCTAVE or the user's choice, either of which may be MATLAB; otherwise Octave, then MATLAB, on the PATH. */
export function findOctave({ octave }: InterpreterChoices): string {
  const named = process.env.RELAYLAB_OCTAVE || octave
  const found = named
    ? chosen(named, 'Octave or MATLAB', 'RELAYLAB_OCTAVE')
    : ['octave-cli', 'octave', 'matlab'].flatMap(onPath).at(0)
  if (found) return found
  throw new UserError(`Neither Octave nor MATLAB was found. Install one, or ${CHOOSE} RELAYLAB_OCTAVE.`)
}

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK)
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A program's name, its path, or the folder of a virtual environment. */
function chosen(typed: string, kind: string, variable: string): string {
  const path = resolve(typedPath(typed))
  const found = [...(/[\\/]/.test(typed) ? [path] : onPath(typed.trim())), pythonIn(path)].find(isProgram)
  if (found) return found
  throw new UserError(`"${typed}", which is chosen for ${kind}, is not a program. Please ${CHOOSE} ${variable}.`)
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute)
  const endings = IS_WINDOWS && !name.endsWith('.exe') ? '.exe' : ''
  return [...new Set(folders.map((folder) => join(folder, name + endings)))].filter(isProgram)
}

function pythonIn(environment: string): string {
  if (!IS_WINDOWS) return join(environment, 'bin', 'python')
  const inScripts = join(environment, 'Scripts', 'python.exe')
  return existsSync(inScripts) ? inScripts : join(environment, 'python.exe')
}

/** One that another user left in a shared folder is passed over. */
function environmentsAround(folder: string): string[] {
  const isOwn = (path: string): boolean => existsSync(path) && (IS_WINDOWS || statSync(path).uid === process.getuid?.())
  const near = [folder, dirname(folder)].flatMap((parent) => ['.venv', 'venv', 'env'].map((name) => join(parent, name)))
  return [...(process.env.VIRTUAL_ENV ? [process.env.VIRTUAL_ENV] : []), ...near.filter(isOwn)]
}

async function probe(program: string): Promise<string> {
  try {
    return (await promisify(execFile)(program, ['-c', PROBE], { timeout: PROBE_MS, windowsHide: true })).stdout.trim()
  } catch {
    return 'broken'
  }
}
