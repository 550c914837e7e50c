import type { Reply } from '../api'
import type { AppEvent } from './state'

// The browser host has no native dialogs, so it asks the page. The page never names a path.

export interface ProjectChoice {
  purpose: 'open' | 'create' | 'copy'
  /** The one folder that the page may choose in, and the projects there. */
  folder: string
  existing: string[]
  suggested: string
}

export interface HostFunctions {
  call(method: string, input: unknown): Promise<Reply>
}

export interface PageFunctions {
  event(event: AppEvent): void
  /** Gives a project's name within the folder, or null. */
  chooseProject(choice: ProjectChoice): Promise<string | null>
  /** Lets the user pick a file and PUTs it to `url`. Gives its name, or null. */
  upload(url: string, extensions: readonly string[], several?: boolean): Promise<string | null>
  /** The next of several picked files; null after the last. */
  uploadNext(url: string): Promise<string | null>
  download(url: string, name: string): Promise<void>
}

export const TOKEN_PARAMETER = 'token'
export const SOCKET_PATH = '/socket'
