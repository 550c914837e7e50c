import type { InputOf, Method, OutputOf } from '../../src-shared/api/define'
import type { FileDialogs } from './host'
import type { Session } from './session'

export interface Context {
  session: Session
  /** They open in the window that made the call. */
  dialogs: FileDialogs
}

/** One function for each method. Its input has passed the method's schema. */
export type Handlers<Methods extends Record<string, Method>> = {
  [Name in keyof Methods]: (
    input: InputOf<Methods[Name]>,
    context: Context
  ) => OutputOf<Methods[Name]> | Promise<OutputOf<Methods[Name]>>
}
