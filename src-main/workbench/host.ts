import type { ProjectChoice } from '../../src-shared/api/browser-host'
import type { AppEvent, AppState } from '../../src-shared/api/state'
import type { SpawnSolver } from '../batch/protocol'

/** All that the workbench needs from Electron or the browser host. */
export interface Host {
  kind: AppState['host']
  spawnSolver: SpawnSolver
  emit(event: AppEvent): void
  preferencesPath: string
  /** Where a project goes when the user starts a study without one. */
  projectsFolder: string
}

export interface FileKind {
  label: string
  /** Without the dot. */
  extensions: readonly string[]
}

export interface PickedFile {
  /** May be a temporary copy, with no extension, that is gone once the call ends. */
  path: string
  name: string
}

/** The only way from the renderer to a file: the user picks it. Each gives null when they cancel. */
export interface FileDialogs {
  chooseProject(purpose: ProjectChoice['purpose'], suggestedName: string): Promise<string | null>
  pickFile(kind: FileKind): Promise<PickedFile | null>
  /** Empty when they cancel. */
  pickFiles(kind: FileKind): Promise<PickedFile[]>
  /** Has `write` fill the chosen path, and gives where the file went, for a message. */
  saveFile(suggestedName: string, kind: FileKind, write: (path: string) => Promise<void>): Promise<string | null>
}
