import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../src-shared/errors'
import { fileNameOf, type Algorithm } from '../../src-shared/study/algorithm'
import { algorithmSourceSchema, type AlgorithmSource } from '../../src-shared/study/algorithm-source'
import type { AlgorithmStore } from '../project/algorithm-store'
import { shellWord } from '../shell-word'
import { findOctave, findPython, isProgram } from './find-interpreter'
import { chosenInterpreters, isAllowed } from './user-settings'

export const launchSchema = z.object({ program: z.string(), folder: z.string(), source: algorithmSourceSchema })

/** All that a solver process needs to run one version. Only code that the user has allowed ever gets one. */
export type Launch = z.infer<typeof launchSchema>

/** By the id of the scheme. */
export type Launches = Record<string, Launch>

export async function launchOf(file: string, source: AlgorithmSource): Promise<Launch> {
  const interpreters = chosenInterpreters()
  const folder = dirname(file)
  if (!existsSync(folder)) throw new UserError(`The folder of ${file} is gone. Choose the file again.`)
  if (source.language === 'executable' && !isProgram(file)) {
    throw new UserError(`${source.main} is not a .py, .m or .js file, nor a program that may be executed.`)
  }
  const finders = {
    python: () => findPython(folder, interpreters),
    octave: () => findOctave(interpreters),
    javascript: () => process.execPath,
    executable: () => file
  }
  return { program: await finders[source.language](), folder, source }
}

export const howToAllow = (file: string): string =>
  `${fileNameOf(file)} is not allowed to run on this computer. If you trust it, choose it under Set-up → Schemes, or run with --algorithm ${shellWord(file)}.`

/** Why the version that a study names cannot be run from the project's copy of it, or null. */
export function whyNotRunnable({ file, version, number }: Algorithm): string | null {
  if (!isAllowed(file)) return howToAllow(file)
  if (version === null) return `${fileNameOf(file)} has not been loaded yet. Press Run.`
  if (isAllowed(file, version)) return null
  return `Version ${number} of ${fileNameOf(file)} was not made on this computer, so its stored source is not run.`
}

export function storedLaunch(store: AlgorithmStore, algorithm: Algorithm): Promise<Launch> {
  const refusal = whyNotRunnable(algorithm)
  const source = refusal ? undefined : store.source(algorithm.version ?? '')
  if (!source)
    throw new UserError(refusal ?? `The project lacks the source of ${fileNameOf(algorithm.file)}. Press Run.`)
  return launchOf(algorithm.file, source)
}

/** `exchange` is the temporary folder that holds the runner. */
export function argumentsOf({ program, source }: Launch, exchange: string): string[] {
  switch (source.language) {
    case 'python':
      return ['-u', '-B', join(exchange, 'relaylab_runner.py')]
    case 'javascript':
      return [join(exchange, 'relaylab-runner.mjs')]
    case 'executable':
      return []
    case 'octave':
      // Each starts in `exchange`, where it finds the runner.
      return /matlab/i.test(basename(program))
        ? ['-singleCompThread', '-sd', exchange, '-batch', 'relaylab_runner']
        : ['--quiet', '--no-window-system', '--no-history', '--eval', 'relaylab_runner']
  }
}
