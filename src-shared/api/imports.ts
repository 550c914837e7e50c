import { z } from 'zod'
import type { ResultsReport } from '../import/imported-result'
import { mappingSchema } from '../import/mapping'
import type { ChannelPreview } from '../import/preview'
import { LIMITS } from '../limits'
import { AUDIT_TOLERANCE } from '../study/algorithm'
import { PROBLEM_FORMATS } from '../study/problem-records'
import { id, name, takes } from './define'

const index = z.int().min(0).max(LIMITS.realizations)
const problemChoice = z
  .strictObject({
    solutions: name,
    points: z.array(index).max(LIMITS.sweepPoints),
    realizations: z.tuple([index, index])
  })
  .partial()

/** Channel files that the workbench has read, and holds under `token` until they are imported or released. */
export interface ChosenFiles {
  token: string
  names: string[]
}

const mapped = { id, token: id, mapping: mappingSchema }

export const importMethods = {
  /** Gives where the file went. */
  exportProblems: takes({ id, format: z.enum(PROBLEM_FORMATS), choice: problemChoice.optional() }).gives<
    string | null
  >(),
  stopProblemExport: takes({}).gives(),
  importResults: takes({
    id,
    name,
    protocol: id.optional(),
    tolerance: z.number().min(0).max(AUDIT_TOLERANCE.max).optional()
  }).gives<ResultsReport | null>(),
  /** With `addTo`, the file joins those under that token. */
  chooseChannelFile: takes({ addTo: id.optional() }).gives<ChosenFiles | null>(),
  /** Its notes include what importing would change in the study. */
  previewChannels: takes(mapped).gives<ChannelPreview>(),
  /** Copies the channels into the project, and sets the study to use them. */
  importChannels: takes({ ...mapped, name }).gives(),
  releaseChannelFiles: takes({ token: id }).gives()
}
