// The one typed contract between the renderer and the main process.
import { algorithmMethods } from './api/algorithms'
import { dashboardMethods } from './api/dashboard'
import type { InputOf, OutputOf } from './api/define'
import { exportMethods } from './api/exports'
import { figureMethods } from './api/figures'
import { importMethods } from './api/imports'
import { inspectorMethods } from './api/inspector'
import { projectMethods } from './api/projects'
import type { AppEvent } from './api/state'
import { runMethods, studyMethods } from './api/studies'
import type { FieldIssue } from './errors'

export const METHODS = {
  ...projectMethods,
  ...studyMethods,
  ...exportMethods,
  ...figureMethods,
  ...dashboardMethods,
  ...inspectorMethods,
  ...importMethods,
  ...algorithmMethods,
  ...runMethods
}

export type Methods = typeof METHODS

export type Api = { [Name in keyof Methods]: (input: InputOf<Methods[Name]>) => Promise<OutputOf<Methods[Name]>> }

/** Errors lose their fields between processes, so they travel as values. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string; issue?: FieldIssue }

/** What a host gives the page. */
export interface Bridge {
  call(method: string, input: unknown): Promise<Reply>
  listen(listener: (event: AppEvent) => void): void
}
