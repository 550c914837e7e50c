import { existsSync, realpathSync, rmSync } from 'node:fs'
import { describeChanges } from '../../../src-shared/analysis/study-changes'
import type { studyMethods } from '../../../src-shared/api/studies'
import { UserError } from '../../../src-shared/errors'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { trialCount, workKey } from '../../../src-shared/study/plan'
import { readStudy, studyFileText } from '../../../src-shared/study/read-study'
import type { Study } from '../../../src-shared/study/study'
import { systemOf } from '../../../src-shared/systems/registry'
import { safeFileName, writeFileSafely } from '../../files'
import { readStudyFile } from '../../import/study-file'
import { copyStudy } from '../../project/copy-study'
import { settingsKey } from '../../project/history-store'
import { withProject, type Project } from '../../project/project'
import { countStored } from '../../project/study-series'
import type { StoredStudy } from '../../project/study-store'
import type { Handlers } from '../handler'
import type { Session } from '../session'

const STUDY_FILE = { label: 'Study file', extensions: ['json'] }
/** These decide no result. */
const NOT_RESTORED = ['name', 'notes', 'figures', 'units']

export const studyHandlers: Handlers<typeof studyMethods> = {
  addPreset: ({ preset }, { session }) =>
    add(session, presetStudy(preset), (project, stored) => project.figures.addOfPreset(stored)),

  addStudy({ system }, { session }) {
    const chosen = systemOf(system)
    const sweep = presetsOf(chosen).at(0)?.study.sweep
    return add(session, readStudy({ system, name: chosen.label, sweep }), (project, { id }) =>
      project.studies.setView(id, { tab: 'setup' })
    )
  },

  duplicateStudy({ id }, { session }) {
    const { project } = session
    const copy = project.transaction(() => {
      const added = project.studies.duplicate(id)
      project.history.adopt(added.id, project.history.of(id))
      return added
    })
    session.select(copy.id)
    return copy.id
  },

  updateStudy: ({ id, changes }, { session }) => editStudy(session, id, changes),

  async deleteStudy({ id, thenSelect }, { session }) {
    const { project, runs } = session
    await runs.cancel(id)
    const isSelected = session.state().project?.selected === id
    project.studies.remove(id)
    if (isSelected && thenSelect && project.studies.has(thenSelect)) session.select(thenSelect)
  },

  restoreStudy({ id }, { session }) {
    session.project.studies.restore(id)
    session.select(id)
  },

  selectStudy: ({ id }, { session }) => session.select(id),

  setView({ id, changes }, { session }) {
    session.setView(id, changes)
  },

  removeOutsideScheme({ id, name }, { session }) {
    session.project.studies.removeImported(id, name)
  },

  setStudyOrder: ({ order }, { session }) => session.setStudyOrder(order),

  getHistory({ id }, { session: { project } }) {
    const now = project.studies.get(id).plan
    const key = settingsKey(now)
    return project.history.of(id).map(({ id, number, plan, firstRun, lastRun }, index, runs) => ({
      id,
      number,
      study: project.settingsOf(id).plan.study,
      firstRun,
      lastRun,
      changes: index === 0 ? [] : describeChanges(runs[index - 1].plan, plan),
      restoring: describeChanges(now, plan),
      isCurrent: settingsKey(plan) === key,
      stored: countStored(project.trials, plan),
      total: trialCount(plan)
    }))
  },

  restoreSettings({ id, entry }, { session }) {
    const run = session.project.history.find(entry)
    if (run?.studyId !== id) throw new UserError('That entry is not in the history of this study.')
    const settings = Object.entries(run.plan.study).filter(([key]) => !NOT_RESTORED.includes(key))
    return editStudy(session, id, Object.fromEntries(settings))
  },

  async copyStudyToProject({ id, isNew }, { session, dialogs }) {
    const { project } = session
    const path = await dialogs.chooseProject(isNew ? 'create' : 'open', project.studies.get(id).plan.study.name)
    if (path === null) return null
    if (isNew && existsSync(path)) throw new UserError(`${path} already exists. Choose another name.`)
    if (existsSync(path) && realpathSync(path) === project.path)
      throw new UserError('The study is in that project already. To have it twice, duplicate it.')
    return withProject(path, isNew ? 'create' : 'edit', async (target) => {
      const copied = await copyStudy(target, project, id).catch((error: unknown) => {
        // An empty project would take the name from a second try.
        if (isNew) {
          target.close()
          rmSync(target.path, { force: true })
        }
        throw error
      })
      session.preferenceFile.addRecent(target.path)
      return copied
    })
  },

  async importStudy(_, { session, dialogs }) {
    const file = await dialogs.pickFile(STUDY_FILE)
    return file && add(session, await readStudyFile(file.path, file.name))
  },

  exportStudy({ id }, { session, dialogs }) {
    const { study } = session.project.studies.get(id).plan
    return dialogs.saveFile(`${safeFileName(study.name)}.json`, STUDY_FILE, (path) =>
      writeFileSafely(path, studyFileText(study))
    )
  }
}

async function editStudy({ project, runs }: Session, id: string, changes: Partial<Study>): Promise<void> {
  const before = project.studies.get(id).plan
  const after = project.studies.update(id, changes).plan
  if (workKey(before) !== workKey(after)) await runs.stopForEdit(id)
}

async function add(
  session: Session,
  study: Study,
  complete?: (project: Project, added: StoredStudy) => void
): Promise<string> {
  const project = await session.ensureProject(study.preset ?? study.name)
  const { id } = project.transaction(() => {
    const added = project.studies.add(study)
    complete?.(project, added)
    return added
  })
  session.select(id)
  return id
}
