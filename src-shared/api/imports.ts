import { z } from 'zod'
import type { ResultsReport } from '../import/imported-result'
import { mappingSchema } from '../import/mapping'
import type { ChannelPreview } from '../import/preview'
import { id, name, takes } from './define'

const PROBLEM_FORMATS = ['jsonl', 'mat'] as const
export type ProblemFormat = (typeof PROBLEM_FORMATS)[number]

/** Channel files that the workbench has read, and holds under `token` until they are imported or released. */
export interface ChosenFiles {
  token: string
  names: string[]
}

const mapped = { id, token: id, mapping: mappingSchema }

export const importMethods = {
  /** Gives where the file went. */
  exportProblems: takes({ id, format: z.enum(PROBLEM_FORMATS) }).gives<string | null>(),
  importResults: takes({ id, name }).gives<ResultsReport | null>(),
  /** With `addTo`, the file joins those under that token. */
  chooseChannelFile: takes({ addTo: id.optional() }).gives<ChosenFiles | null>(),
  /** Its notes include what importing would change in the study. */
  previewChannels: takes(mapped).gives<ChannelPreview>(),
  /** Copies the channels into the project, and sets the study to use them. */
  importChannels: takes({ ...mapped, name }).gives(),
  releaseChannelFiles: takes({ token: id }).gives()
}
