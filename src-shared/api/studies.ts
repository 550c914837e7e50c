import { z } from 'zod'
import type { Study } from '../study/study'
import { id, name, takes } from './define'
import { STUDY_ORDERS } from './state'

const short = z.string().max(500)
const viewValue = z.union([
  short,
  z.number(),
  z.boolean(),
  z.null(),
  z.array(short).max(100),
  z.array(z.number()).max(100)
])

/** Settings under which a study ran. Its id can stand for a study's in an overlay or a figure. */
export interface HistoryEntry {
  id: string
  number: number
  /** Named "STUDY, run N". */
  study: Study
  /** ISO 8601; null for a run that format 1 stored. */
  firstRun: string | null
  lastRun: string | null
  /** How it differs from the entry before it, and what restoring it would change. */
  changes: string[]
  restoring: string[]
  isCurrent: boolean
  stored: number
  total: number
}

/** A method that adds a study selects it and gives its id. With no project open, it first makes one. */
export const studyMethods = {
  addPreset: takes({ preset: id }).gives<string>(),
  addStudy: takes({ system: id }).gives<string>(),
  duplicateStudy: takes({ id }).gives<string>(),
  /** `changes` holds whole top-level fields of a Study. A fault names its field, and nothing is saved. */
  updateStudy: takes({ id, changes: z.record(z.string(), z.unknown()) }).gives(),
  /** `thenSelect` takes its place, if it is still the selected one. */
  deleteStudy: takes({ id, thenSelect: id.optional() }).gives(),
  restoreStudy: takes({ id }).gives(),
  selectStudy: takes({ id: id.nullable() }).gives(),
  /** Merges into the study's view state. */
  setView: takes({ id, changes: z.record(z.string().max(50), viewValue) }).gives(),
  removeOutsideScheme: takes({ id, name }).gives(),
  setStudyOrder: takes({ order: z.enum(STUDY_ORDERS) }).gives(),
  /** Oldest first. */
  getHistory: takes({ id }).gives<HistoryEntry[]>(),
  /** Gives the study the settings of an entry in its history. Its name, notes, units and charts stay. */
  restoreSettings: takes({ id, entry: id }).gives(),
  /** Gives sentences on what was copied and on what was not. */
  copyStudyToProject: takes({ id, isNew: z.boolean() }).gives<{ summary: string; warnings: string[] } | null>(),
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
