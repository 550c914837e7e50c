import { z } from 'zod'
import { LIMITS } from '../limits'
import { id, takes } from './define'
import { THEMES, type AppState } from './state'

const path = z.string().max(4096)

/** What compacting would drop, by name. */
export interface CompactionPreview {
  deletedStudies: string[]
  runs: { study: string; number: number; lastRun: string | null; differences: string[]; lostTrials: number }[]
  channels: string[]
}

/** A method that asks the user for a file gives false or null when they cancel. */
export const projectMethods = {
  getState: takes({}).gives<AppState>(),
  newProject: takes({}).gives<boolean>(),
  openProject: takes({}).gives<boolean>(),
  /** Only a path that is in the recent list. */
  openRecent: takes({ path }).gives(),
  forgetRecent: takes({ path }).gives(),
  closeProject: takes({}).gives(),
  /** Gives the copy's path. */
  saveCopy: takes({}).gives<string | null>(),
  previewCompaction: takes({}).gives<CompactionPreview>(),
  /** Drops deleted studies and unused results for good. Gives the bytes freed. */
  compactProject: takes({}).gives<number>(),
  /** Each gives what it took back or did again, such as "deleting “A”"; null where there was nothing. */
  undo: takes({}).gives<string | null>(),
  redo: takes({}).gives<string | null>(),
  /** Shows a saved figure in place of the selected study, until a study is selected. */
  showFigure: takes({ id }).gives(),
  setPreferences: takes({
    theme: z.enum(THEMES).optional(),
    workers: z.int().min(1).max(LIMITS.workers).optional()
  }).gives()
}
