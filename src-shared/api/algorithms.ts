import { z } from 'zod'
import type { AlgorithmCheck } from '../analysis/algorithm-check'
import { id, name, takes } from './define'

const TEMPLATE_LANGUAGES = ['python', 'octave', 'javascript'] as const
export type TemplateLanguage = (typeof TEMPLATE_LANGUAGES)[number]

export const TEMPLATE_ENDINGS: Record<TemplateLanguage, string> = { python: '.py', octave: '.m', javascript: '.mjs' }

const path = z.string().max(4096)
const interpreters = z.strictObject({ python: path, octave: path })
export type InterpreterChoices = z.infer<typeof interpreters>

export interface VersionEntry {
  version: string
  number: number
  /** ISO 8601. */
  added: string
  /** How many of this study's trials it has. */
  trials: number
  /** The name under which the study shows it, if it does. */
  shownAs: string | null
}

/** `id` is a study's, and `name` that of one of its schemes. Giving a path is the user's consent to run that file. */
export const algorithmMethods = {
  /** The project's folder, and the code in it. */
  getAlgorithmFolder: takes({}).gives<{ folder: string; files: string[] }>(),
  getInterpreters: takes({}).gives<InterpreterChoices>(),
  setInterpreters: takes({ interpreters }).gives(),
  /** The desktop's file dialog. It gives a path, and allows nothing yet. */
  browseForAlgorithm: takes({}).gives<string | null>(),
  /**
   * With `template`, first writes a new file. With `name`, that scheme takes the file, in place of a new scheme.
   * A path may be relative to the project's folder. `fault` says why the added file does not load yet.
   */
  addAlgorithm: takes({ id, path, template: z.enum(TEMPLATE_LANGUAGES).optional(), name: name.optional() }).gives<{
    name: string
    file: string
    fault: string | null
  }>(),
  checkAlgorithm: takes({ id, name }).gives<AlgorithmCheck>(),
  stopAlgorithmCheck: takes({}).gives(),
  /** Newest first. */
  listAlgorithmVersions: takes({ id, name }).gives<VersionEntry[]>(),
  /** The text of each file, and the names of those that count but are not kept. */
  getAlgorithmSource: takes({ version: id }).gives<{ texts: Record<string, string>; unkept: string[] }>(),
  /** Adds that version to the study as one more scheme, with the results that it has. */
  showAlgorithmVersion: takes({ id, name, version: id }).gives()
}
