import { z } from 'zod'
import { LIMITS } from '../limits'
import { takes } from './define'
import { THEMES, type AppState } from './state'

const path = z.string().max(4096)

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
  /** Drops deleted studies and unused results for good. Gives the bytes freed. */
  compactProject: takes({}).gives<number>(),
  setPreferences: takes({
    theme: z.enum(THEMES).optional(),
    workers: z.int().min(1).max(LIMITS.workers).optional()
  }).gives()
}
