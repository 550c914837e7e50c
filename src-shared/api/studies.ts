import { z } from 'zod'
import { id, name, takes } from './define'

const short = z.string().max(500)
const viewValue = z.union([
  short,
  z.number(),
  z.boolean(),
  z.null(),
  z.array(short).max(100),
  z.array(z.number()).max(100)
])

/** A method that adds a study selects it and gives its id. With no project open, it first makes one. */
export const studyMethods = {
  addPreset: takes({ preset: id }).gives<string>(),
  addStudy: takes({ system: id }).gives<string>(),
  duplicateStudy: takes({ id }).gives<string>(),
  /** `changes` holds whole top-level fields of a Study. A fault names its field, and nothing is saved. */
  updateStudy: takes({ id, changes: z.record(z.string(), z.unknown()) }).gives(),
  deleteStudy: takes({ id }).gives(),
  restoreStudy: takes({ id }).gives(),
  selectStudy: takes({ id: id.nullable() }).gives(),
  /** Merges into the study's view state. */
  setView: takes({ id, changes: z.record(z.string().max(50), viewValue) }).gives(),
  removeOutsideScheme: takes({ id, name }).gives(),
  importStudy: takes({}).gives<string | null>(),
  /** Gives where the file went. */
  exportStudy: takes({ id }).gives<string | null>()
}

export const runMethods = {
  /** Queues the studies and returns at once. */
  runStudies: takes({ ids: z.array(id).max(1000), retryFailed: z.boolean().optional() }).gives(),
  /** Stops a run or takes it off the queue; without an id, all of them. Running again resumes. */
  cancelRun: takes({ id: id.optional() }).gives(),
  /** `seconds` is null where even one trial takes too long to probe. `isImprecise`: the precision target asks for more. */
  estimateRun: takes({ id }).gives<{ missing: number; seconds: number | null; isImprecise: boolean }>()
}
