import { messageOf, UserError } from '../../src-shared/errors'
import { isAlgorithm, withVersion, type Declaration } from '../../src-shared/study/algorithm'
import { versionOf, type AlgorithmSource } from '../../src-shared/study/algorithm-source'
import { howToAllow, launchOf, storedLaunch, type Launch, type Launches } from '../algorithms/launch'
import { takeSnapshot } from '../algorithms/snapshot'
import { algorithmNamed, lineageOf } from '../algorithms/study-algorithms'
import { allow, isAllowed } from '../algorithms/user-settings'
import type { Project } from '../project/project'
import { countMissing, storedFlags } from './missing-trials'
import type { OnDemandSolver } from './on-demand-solver'

/** A scheme that a run leaves out. */
export interface Skipped {
  message: string
  /** False where it only lacks the user's consent. */
  isFault: boolean
}

export interface LoadedFile {
  launch: Launch
  declaration: Declaration
}

/** Runs the top level of the file as it is now, in a solver process, to learn what it declares. */
export async function loadFile(
  solver: OnDemandSolver,
  system: string,
  file: string,
  source?: AlgorithmSource
): Promise<LoadedFile> {
  if (!isAllowed(file)) throw new UserError(howToAllow(file))
  const launch = await launchOf(file, source ?? takeSnapshot(file))
  return { launch, declaration: await solver.declarationOf(system, launch) }
}

/** Stores the loaded version, and has the study's scheme of this name follow it. */
export function adoptVersion(
  project: Project,
  studyId: string,
  name: string,
  { launch, declaration }: LoadedFile
): void {
  const { study } = project.studies.get(studyId).plan
  const choice = algorithmNamed(project, studyId, name)
  project.transaction(() => {
    const { version, number } = project.algorithms.add(
      study.system,
      launch.source,
      declaration,
      lineageOf(project, study, choice)
    )
    allow(choice.algorithm.file, version)
    const next = withVersion(choice, { ...choice.algorithm, ...declaration, version, number })
    if (JSON.stringify(next) === JSON.stringify(choice)) return
    project.studies.update(studyId, { schemes: study.schemes.map((other) => (other === choice ? next : other)) })
  })
}

/**
 * Brings a study's algorithms up to their files, and says how to run each. The source is read once, here, and
 * travels to every process, so an edit during the run changes nothing.
 */
export async function prepareAlgorithms(
  project: Project,
  studyId: string,
  solver: OnDemandSolver,
  signal: AbortSignal
): Promise<{ launches: Launches; skipped: Skipped[] }> {
  const launches: Launches = {}
  const skipped: Skipped[] = []
  const { plan } = project.studies.get(studyId)
  const flags = plan.study.schemes.some(isAlgorithm) ? storedFlags(project.trials, plan) : []
  for (const [index, { name, algorithm }] of plan.study.schemes.entries()) {
    if (!algorithm || signal.aborted) continue
    const { file, pinned } = algorithm
    // A precision target may yet ask for more.
    const isFinished = !plan.study.precision && countMissing(flags.map((byScheme) => [byScheme[index]])) === 0
    try {
      if (pinned && isFinished) continue
      if (!isAllowed(file)) throw new UserError(howToAllow(file))
      const source = pinned ? (await storedLaunch(project.algorithms, algorithm)).source : takeSnapshot(file)
      if (isFinished && versionOf(source) === algorithm.version && isAllowed(file, algorithm.version)) continue
      const loaded = await loadFile(solver, plan.system.id, file, source)
      if (signal.aborted) break
      adoptVersion(project, studyId, name, loaded)
      launches[algorithmNamed(project, studyId, name).scheme] = loaded.launch
    } catch (error) {
      const isFault = isAllowed(file, pinned ? (algorithm.version ?? '') : '')
      if (!signal.aborted) skipped.push({ message: `"${name}" was skipped: ${messageOf(error)}`, isFault })
    }
  }
  return { launches, skipped }
}
