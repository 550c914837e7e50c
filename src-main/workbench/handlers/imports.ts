import { randomUUID } from 'node:crypto'
import type { importMethods } from '../../../src-shared/api/imports'
import { UserError } from '../../../src-shared/errors'
import { plural } from '../../../src-shared/format'
import { fitStudy } from '../../../src-shared/import/fit-study'
import { chooseProblems } from '../../../src-shared/study/problem-records'
import { readName } from '../../../src-shared/study/read-study'
import { ProblemExport } from '../../export/problems/problem-file'
import { safeFileName } from '../../files'
import type { ChannelFile } from '../../import/channels/channel-file'
import { mapChannels } from '../../import/channels/channels'
import { readChannelFiles } from '../../import/channels/file-set'
import { importResults, importedName } from '../../import/imported-results'
import type { Handlers } from '../handler'
import type { Session } from '../session'
import { studyHandlers } from './studies'

const CHANNEL_FILE = {
  label: 'Channels',
  extensions: ['csv', 'tsv', 'txt', 'dat', 'mat', 'npy', 'npz', 'json', 'jsonl', 'xlsx', 'h5', 'hdf5', 's1p', 's2p']
}
const RESULTS_FILE = { label: 'Results', extensions: ['jsonl', 'ndjson', 'json', 'mat', 'npz', 'csv', 'tsv', 'xlsx'] }
const PROBLEM_FILES = { jsonl: 'JSON Lines', mat: 'MATLAB file', npz: 'NumPy arrays' }

const problemExports = new WeakMap<Session, AbortController>()

/** A picked file may be gone after its call, so its arrays wait here. Only the latest choice is kept. */
const chosen = new WeakMap<Session, { token: string; files: ChannelFile[] }>()

export const importHandlers: Handlers<typeof importMethods> = {
  exportProblems({ id, format, choice = {} }, { session, dialogs }) {
    const { project, solver, preferenceFile } = session
    const { plan } = project.studies.get(id)
    const controller = new AbortController()
    problemExports.set(session, controller)
    const solvers = solver.siblings(preferenceFile.preferences.workers)
    const job = new ProblemExport(project, plan, chooseProblems(plan, choice), solvers, controller.signal)
    const kind = { label: PROBLEM_FILES[format], extensions: [format] }
    const saving = dialogs.saveFile(`${safeFileName(plan.study.name)}-problems.${format}`, kind, (path) =>
      job.write(path, format)
    )
    return saving.then(
      (place) => (place && job.unscored > 0 ? `${place}. ${plural(job.unscored, 'problem')} got no solution` : place),
      (error: unknown) => (controller.signal.aborted ? null : Promise.reject(error))
    )
  },

  stopProblemExport: (_, { session }) => problemExports.get(session)?.abort(),

  async importResults({ id, name, ...settings }, { session, dialogs }) {
    const { project } = session
    importedName(project, id, name)
    const file = await dialogs.pickFile(RESULTS_FILE)
    return file && importResults(project, id, name, file, settings)
  },

  async chooseChannelFile({ addTo }, { session, dialogs }) {
    const picked = await dialogs.pickFiles(CHANNEL_FILE)
    if (picked.length === 0) return null
    const files = await readChannelFiles(picked, addTo ? filesOf(session, addTo) : [])
    const token = randomUUID()
    chosen.set(session, { token, files })
    return { token, names: files.map(({ name }) => name) }
  },

  async previewChannels({ id, token, mapping }, { session }) {
    return (await mapChannels(filesOf(session, token), mapping, session.project.studies.get(id).plan)).preview
  },

  async importChannels({ id, token, mapping, name }, context) {
    const { session } = context
    const { project } = session
    const label = readName(name, 'name')
    const { preview, draws, hasDirectLink } = await mapChannels(
      filesOf(session, token),
      mapping,
      project.studies.get(id).plan
    )
    if (!preview.channels) throw new UserError(preview.fault ?? preview.questions[0].text)
    const set = project.channels.add(label, draws, hasDirectLink)
    await studyHandlers.updateStudy({ id, changes: fitStudy(project.studies.get(id).plan, set).changes }, context)
  },

  releaseChannelFiles({ token }, { session }) {
    if (chosen.get(session)?.token === token) chosen.delete(session)
  }
}

function filesOf(session: Session, token: string): ChannelFile[] {
  const latest = chosen.get(session)
  if (latest?.token !== token) throw new UserError('The file is no longer held. Choose it again.')
  return latest.files
}
