import { z } from 'zod'
import { canonical, digest } from './identity'

export const LANGUAGES = ['python', 'octave', 'javascript', 'executable'] as const
export type Language = (typeof LANGUAGES)[number]

/** Relative to the algorithm's folder, with / between its parts. It can never lead out of that folder. */
const relativePath = z.string().refine((path) => path.split('/').every((part) => /^(?!\.\.?$)[^\\:\0]+$/.test(part)))

export const algorithmSourceSchema = z.object({
  language: z.enum(LANGUAGES),
  main: relativePath,
  /** The text of the main file, and of the modules that it loads from its folder. */
  texts: z.record(relativePath, z.string()),
  /** Digests of the files that count but are not kept: compiled code, and data that the code lists under FILES. */
  digests: z.record(relativePath, z.string())
})

/** One version of the user's code. */
export type AlgorithmSource = z.infer<typeof algorithmSourceSchema>

export const versionOf = (source: AlgorithmSource): string => digest(canonical(source))
