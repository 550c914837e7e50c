import { existsSync, statSync } from 'node:fs'
import type { projectMethods } from '../../../src-shared/api/projects'
import { UserError } from '../../../src-shared/errors'
import type { Handlers } from '../handler'

export const projectHandlers: Handlers<typeof projectMethods> = {
  getState: (_, { session }) => session.state(),

  async newProject(_, { session, dialogs }) {
    const path = await dialogs.chooseProject('create', 'Untitled')
    if (path === null) return false
    if (existsSync(path)) throw new UserError(`${path} already exists. Open it, or choose another name.`)
    await session.open(path, 'create')
    return true
  },

  async openProject(_, { session, dialogs }) {
    const path = await dialogs.chooseProject('open', '')
    if (path !== null) await session.open(path, 'edit')
    return path !== null
  },

  openRecent({ path }, { session }) {
    if (!session.preferenceFile.recent.some((entry) => entry.path === path))
      throw new UserError('That file is not a recent project.')
    return session.open(path, 'edit')
  },

  forgetRecent({ path }, { session }) {
    session.preferenceFile.forgetRecent(path)
  },

  async closeProject(_, { session }) {
    await session.close()
  },

  async saveCopy(_, { session, dialogs }) {
    const { project } = session
    const path = await dialogs.chooseProject('copy', `${project.name} copy`)
    if (path === null) return null
    await project.saveCopy(path)
    session.preferenceFile.addRecent(path)
    return path
  },

  compactProject(_, { session }) {
    if (session.isBusy) throw new UserError('Stop the run before compacting the project.')
    const bytes = (): number => statSync(session.project.path, { throwIfNoEntry: false })?.size ?? 0
    const before = bytes()
    session.project.compact()
    return Math.max(0, before - bytes())
  },

  setPreferences(preferences, { session }) {
    session.preferenceFile.set(preferences)
  }
}
