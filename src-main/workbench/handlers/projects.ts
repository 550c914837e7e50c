import { existsSync, statSync } from 'node:fs'
import { describeChanges } from '../../../src-shared/analysis/study-changes'
import type { projectMethods } from '../../../src-shared/api/projects'
import { UserError } from '../../../src-shared/errors'
import { changesWork } from '../edits'
import type { Handlers } from '../handler'
import type { Session } from '../session'
import type { Direction } from '../undo-log'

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

  previewCompaction(_, { session: { project } }) {
    const { deletedStudies, runs, channels } = project.planCompaction()
    return {
      deletedStudies,
      runs: runs.map(({ run: { studyId, number, lastRun, plan }, lostTrials }) => {
        const now = project.studies.get(studyId).plan
        return { study: now.study.name, number, lastRun, differences: describeChanges(now, plan), lostTrials }
      }),
      channels: channels.map(({ name }) => name)
    }
  },

  compactProject(_, { session }) {
    if (session.isBusy) throw new UserError('Stop the run before compacting the project.')
    const bytes = (): number => statSync(session.project.path, { throwIfNoEntry: false })?.size ?? 0
    const before = bytes()
    session.project.compact()
    session.undoLog.clear()
    return Math.max(0, before - bytes())
  },

  undo: (_, { session }) => takeStep(session, 'undo'),

  redo: (_, { session }) => takeStep(session, 'redo'),

  showFigure: ({ id }, { session }) => session.showFigure(id),

  setPreferences(preferences, { session }) {
    session.preferenceFile.set(preferences)
  }
}

/** Shows what it changes, so that nothing changes unseen. */
async function takeStep(session: Session, direction: Direction): Promise<string | null> {
  const { runs, undoLog } = session
  for (const edit of undoLog.next(direction).filter(changesWork)) {
    if (edit.after) await runs.stopForEdit(edit.id)
    else {
      runs.forgetOutcome(edit.id)
      await runs.cancel(edit.id)
    }
  }
  const shown = undoLog.next(direction).find(({ after }) => after)
  const step = undoLog.take(direction)
  if (shown?.kind === 'study') session.select(shown.id)
  if (shown?.kind === 'figure') session.showFigure(shown.id)
  return step?.label ?? null
}
