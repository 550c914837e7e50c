import type { SavedFigure } from '../figures/saved/recipe'
import type { ChannelSet } from '../study/plan'
import type { ShownScheme } from '../study/results'
import type { Study, ViewState } from '../study/study'

export const THEMES = ['system', 'light', 'dark'] as const

export interface Preferences {
  theme: (typeof THEMES)[number]
  workers: number
}

export interface RecentProject {
  path: string
  name: string
  /** ISO 8601. */
  openedAt: string
  exists: boolean
}

export interface StudyEntry {
  id: string
  study: Study
  view: ViewState
  /** Its own schemes, then the imported ones. */
  schemes: ShownScheme[]
  /** ISO 8601; null for what has not happened, or happened in format 1. */
  dates: { created: string | null; edited: string | null; lastRun: string | null }
}

export interface Progress {
  /** `stopped`: the last run was cancelled. `error`: it could not go on. */
  state: 'idle' | 'queued' | 'running' | 'stopped' | 'error'
  /** Stored trials, the failed ones among them, and all that the study asks for. */
  done: number
  failed: number
  total: number
  secondsLeft: number | null
  /** Why the last run ended as it did, where that needs saying. */
  message?: string
}

export const STUDY_ORDERS = ['added', 'name', 'edited', 'run'] as const
export type StudyOrder = (typeof STUDY_ORDERS)[number]

export interface UndoState {
  /** The number of the step that Undo would take back; later steps have higher ones. */
  step: number
  /** What Undo and Redo would act on, such as "deleting “A”". */
  undo: string | null
  redo: string | null
  /** Studies that can be brought back, the newest last. */
  deleted: { id: string; name: string; step: number }[]
}

export interface ProjectState {
  name: string
  path: string
  readOnly: boolean
  studies: StudyEntry[]
  selected: string | null
  figures: SavedFigure[]
  /** The figure that the window shows in place of the selected study. */
  shownFigure: string | null
  channels: ChannelSet[]
  studyOrder: StudyOrder
  edits: UndoState
}

/** All that the window shows apart from results. The main process owns it, and the window mirrors it. */
export interface AppState {
  version: string
  host: 'electron' | 'browser'
  cores: number
  preferences: Preferences
  recent: RecentProject[]
  project: ProjectState | null
  /** By study id. */
  progress: Record<string, Progress>
  /** By study id: a number that grows whenever the study's stored results may have changed. */
  revisions: Record<string, number>
}

/** What the native menus and the keyboard ask of the window. */
export type Command =
  | 'newProject'
  | 'openProject'
  | 'saveCopy'
  | 'closeProject'
  | 'newStudy'
  | 'duplicateStudy'
  | 'importStudy'
  | 'exportStudy'
  | 'exportReport'
  | 'undo'
  | 'redo'
  | 'run'
  | 'cancel'
  | 'preferences'

export type AppEvent =
  | { type: 'state'; state: AppState }
  /** Sent in place of the whole state while a run stores results. */
  | { type: 'progress'; studyId: string; progress: Progress; revisions: AppState['revisions'] }
  | { type: 'command'; command: Command }
  | { type: 'error'; message: string }
