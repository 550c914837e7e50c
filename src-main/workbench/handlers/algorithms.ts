import { readdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { algorithmMethods } from '../../../src-shared/api/algorithms'
import { messageOf, UserError } from '../../../src-shared/errors'
import { versionOf } from '../../../src-shared/study/algorithm-source'
import { storedLaunch } from '../../algorithms/launch'
import { languageOf } from '../../algorithms/snapshot'
import { algorithmNamed, allowFile, moved, newChoice, showVersion, versionsOf } from '../../algorithms/study-algorithms'
import { writeTemplate } from '../../algorithms/templates'
import { chooseInterpreters, chosenInterpreters, typedPath } from '../../algorithms/user-settings'
import { checkAlgorithm } from '../../batch/check-algorithm'
import { adoptVersion, loadFile, type LoadedFile } from '../../batch/prepare-algorithms'
import type { Handlers } from '../handler'
import type { Session } from '../session'

const CODE_FILE = { label: 'Python, Octave, MATLAB or JavaScript', extensions: ['py', 'm', 'js', 'mjs', 'cjs'] }
const MOST_LISTED = 50

export const algorithmHandlers: Handlers<typeof algorithmMethods> = {
  getAlgorithmFolder(_, { session }) {
    const folder = dirname(session.project.path)
    const files = readdirSync(folder).filter((name) => languageOf(name) !== 'executable')
    return { folder, files: files.sort().slice(0, MOST_LISTED) }
  },

  getInterpreters: chosenInterpreters,

  setInterpreters: ({ interpreters }) => chooseInterpreters(interpreters),

  async browseForAlgorithm(_, { session, dialogs }) {
    // A browser hands over a copy, which no later edit would reach.
    if (session.state().host !== 'electron') throw new UserError('In a browser, type the path of the file.')
    return (await dialogs.pickFile(CODE_FILE))?.path ?? null
  },

  async addAlgorithm({ id, path, template, name: wanted }, { session }) {
    const { project } = session
    project.requireWritable()
    const { plan, imported } = project.studies.get(id)
    const typed = resolve(dirname(project.path), typedPath(path))
    const file = allowFile(template ? writeTemplate(plan.system, template, typed) : typed)
    const choice =
      wanted === undefined
        ? newChoice(
            plan.study,
            file,
            imported.map(({ name }) => name)
          )
        : algorithmNamed(project, id, wanted)
    const { name } = choice
    const schemes = wanted === undefined ? [...plan.study.schemes, choice] : plan.study.schemes
    await session.runs.stopForEdit(id)
    project.studies.update(id, { schemes: moved(schemes, choice.algorithm?.file ?? file, file) })
    try {
      adoptIfUnused(session, id, name, await loadFile(session.checker, plan.system.id, file))
      return { name, file, fault: null }
    } catch (error) {
      return { name, file, fault: messageOf(error) }
    }
  },

  async checkAlgorithm({ id, name }, { session }) {
    const { project, checker } = session
    const choice = algorithmNamed(project, id, name)
    const { algorithm } = choice
    const { plan } = project.studies.get(id)
    const source = algorithm.pinned ? (await storedLaunch(project.algorithms, algorithm)).source : undefined
    const loaded = await loadFile(checker, plan.system.id, algorithm.file, source)
    const check = await checkAlgorithm(checker, { plan, problems: project.problems(plan) }, choice, loaded)
    adoptIfUnused(session, id, name, loaded)
    return check
  },

  stopAlgorithmCheck: (_, { session }) => session.checker.stop(),

  listAlgorithmVersions: ({ id, name }, { session }) => versionsOf(session.project, id, name),

  getAlgorithmSource({ version }, { session }) {
    const source = session.project.algorithms.source(version)
    if (!source) throw new UserError('The project does not hold the source of that version.')
    return { texts: source.texts, unkept: Object.keys(source.digests) }
  },

  async showAlgorithmVersion({ id, name, version }, { session }) {
    await session.runs.stopForEdit(id)
    showVersion(session.project, id, name, version)
  }
}

/** So that the form shows new options at once. A version that has results stays on screen until the next run. */
function adoptIfUnused({ project, runs }: Session, id: string, name: string, loaded: LoadedFile): void {
  const { algorithm } = algorithmNamed(project, id, name)
  const hasResults = versionsOf(project, id, name).some(
    ({ version, trials }) => version === algorithm.version && trials > 0
  )
  const isSame = versionOf(loaded.launch.source) === algorithm.version
  if (algorithm.pinned || project.readOnly || runs.isRunning(id) || (hasResults && !isSame)) return
  adoptVersion(project, id, name, loaded)
}
