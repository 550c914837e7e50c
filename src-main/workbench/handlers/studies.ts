import type { studyMethods } from '../../../src-shared/api/studies'
import { presetsOf, presetStudy } from '../../../src-shared/papers/presets'
import { workKey } from '../../../src-shared/study/plan'
import { readStudy, studyFileText } from '../../../src-shared/study/read-study'
import type { Study, ViewState } from '../../../src-shared/study/study'
import { systemOf } from '../../../src-shared/systems/registry'
import { safeFileName, writeFileSafely } from '../../files'
import { readStudyFile } from '../../import/study-file'
import type { Handlers } from '../handler'
import type { Session } from '../session'

const STUDY_FILE = { label: 'Study file', extensions: ['json'] }

export const studyHandlers: Handlers<typeof studyMethods> = {
  addPreset: ({ preset }, { session }) => add(session, presetStudy(preset)),

  addStudy({ system }, { session }) {
    const chosen = systemOf(system)
    const sweep = presetsOf(chosen).at(0)?.study.sweep
    return add(session, readStudy({ system, name: chosen.label, sweep }), { tab: 'setup' })
  },

  duplicateStudy({ id }, { session }) {
    const copy = session.project.studies.duplicate(id)
    session.select(copy.id)
    return copy.id
  },

  async updateStudy({ id, changes }, { session }) {
    const { project, runs } = session
    const before = project.studies.get(id).plan
    const after = project.studies.update(id, changes).plan
    if (workKey(before) !== workKey(after)) {
      runs.forgetOutcome(id)
      if (runs.isRunning(id)) await runs.cancel(id, 'The run stopped because the study changed. Its results are kept.')
    }
  },

  async deleteStudy({ id }, { session }) {
    const { project, runs } = session
    await runs.cancel(id)
    project.studies.remove(id)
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

async function add(session: Session, study: Study, view: ViewState = {}): Promise<string> {
  const project = await session.ensureProject(study.preset ?? study.name)
  const { id } = project.studies.add(study)
  project.studies.setView(id, view)
  session.select(id)
  return id
}
