// What this user has decided about running code. It lies with their preferences and never in a project,
// so no file that they are sent can grant itself the right to run, or choose the program that runs it.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { z } from 'zod'
import type { InterpreterChoices } from '../../src-shared/api/algorithms'
import { digest } from '../../src-shared/study/identity'
import { configFolder } from '../config-folder'
import { fileError } from '../files'

const INTERPRETERS = 'interpreters.json'
const choicesSchema = z.object({ python: z.string().catch(''), octave: z.string().catch('') })

/** A path as people paste it: in quotes, or from their home folder. */
export function typedPath(text: string): string {
  return text
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replace(/^~(?=[\\/])/, () => homedir())
}

/** The path under which a file is allowed and named in a study. A linked file stays in the folder of its link. */
export function settledPath(typed: string): string {
  const path = resolve(typed)
  try {
    return join(realpathSync(dirname(path)), basename(path))
  } catch (error) {
    throw fileError(error, 'read', path)
  }
}

/** With a version: source that a project holds, which runs only if it was once read from that very file. */
export function isAllowed(file: string, version = ''): boolean {
  return existsSync(consentPath(file, version))
}

export function allow(file: string, version = ''): void {
  if (!isAllowed(file, version)) write(consentPath(file, version), `${file}\n${version}`)
}

/** Empty where RelayLab is to search. */
export function chosenInterpreters(): InterpreterChoices {
  try {
    return choicesSchema.parse(JSON.parse(readFileSync(join(configFolder(), INTERPRETERS), 'utf8')))
  } catch {
    return { python: '', octave: '' }
  }
}

export function chooseInterpreters(choices: InterpreterChoices): void {
  write(join(configFolder(), INTERPRETERS), JSON.stringify(choices, null, 2))
}

/** One small file each, so that programs running side by side lose none. */
function consentPath(file: string, version: string): string {
  return join(configFolder(), 'allowed-algorithms', digest(JSON.stringify([file, version])))
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, text)
  } catch (error) {
    throw fileError(error, 'write', path)
  }
}
