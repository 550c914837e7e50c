// Edits to the algorithms among a study's schemes, shared by the window and the command line.
import type { VersionEntry } from '../../src-shared/api/algorithms'
import { UserError } from '../../src-shared/errors'
import { freeName } from '../../src-shared/names'
import { sum } from '../../src-shared/numerics/statistics'
import { algorithmName, isAlgorithm, withVersion, type AlgorithmChoice } from '../../src-shared/study/algorithm'
import { readChoice } from '../../src-shared/study/read-study'
import type { SchemeChoice, Study } from '../../src-shared/study/study'
import { countTrials } from '../../src-shared/study/summary'
import { systemOf } from '../../src-shared/systems/registry'
import type { StoredVersion } from '../project/algorithm-store'
import type { Project } from '../project/project'
import { currentSeries } from '../project/study-series'
import { takeSnapshot } from './snapshot'
import { allow, settledPath } from './user-settings'

/** The user has named this file, which is their consent to run it. Gives the path that a study knows it by. */
export function allowFile(typed: string): string {
  const file = settledPath(typed)
  takeSnapshot(file)
  allow(file)
  return file
}

export function algorithmNamed(project: Project, studyId: string, name: string): AlgorithmChoice {
  const { schemes } = project.studies.get(studyId).plan.study
  const choice = schemes.filter(isAlgorithm).find((other) => other.name === name)
  if (!choice) throw new UserError(`The study has no algorithm of yours called "${name}".`)
  return choice
}

/** A scheme named after the file; `taken` are further names to avoid. It has no version until it is loaded. */
export function newChoice({ system, schemes }: Study, file: string, taken: readonly string[] = []): SchemeChoice {
  const names = [...schemes.map((choice) => choice.name), ...taken]
  const name = freeName(algorithmName(file), (other) => names.includes(other))
  return readChoice(systemOf(system), { name, algorithm: file }, 'algorithm')
}

/** The schemes, with every one that ran the file `from` now running `to`. */
export function moved(schemes: readonly SchemeChoice[], from: string, to: string): SchemeChoice[] {
  return schemes.map((choice) =>
    choice.algorithm?.file === from ? { ...choice, algorithm: { ...choice.algorithm, file: to } } : choice
  )
}

/** The name that a scheme's versions are numbered under: its file's, unless an earlier scheme has another file of that name. */
export function lineageOf(project: Project, { system, schemes }: Study, { algorithm }: AlgorithmChoice): string {
  const files = schemes.flatMap((other) => other.algorithm?.file ?? [])
  const name = algorithmName(algorithm.file)
  const place = [...new Set(files.filter((file) => algorithmName(file) === name))].indexOf(algorithm.file)
  return project.algorithms.find(system, algorithm.version)?.name ?? (place > 0 ? `${name} ${place + 1}` : name)
}

/** Newest first. */
export function versionsOf(project: Project, studyId: string, name: string): VersionEntry[] {
  const { plan } = project.studies.get(studyId)
  const choice = algorithmNamed(project, studyId, name)
  const own = lineageOf(project, plan.study, choice)
  const versions = project.algorithms.list().filter((stored) => stored.system === plan.system.id && stored.name === own)
  return versions.toReversed().map((stored) => {
    const pinned = pinnedAt(choice, stored)
    const series = currentSeries(project.trials, plan, pinned)
    const counts = series.map((one) => countTrials(project.trials.summary(one, plan.study.realizations)))
    const { version, number, added } = stored
    const shownAs = plan.study.schemes.find(({ scheme }) => scheme === pinned.scheme)?.name ?? null
    return { version, number, added, trials: sum(counts), shownAs }
  })
}

/** Lays a stored version beside the scheme, as one more that no edit of the file changes. */
export function showVersion(project: Project, studyId: string, name: string, version: string): void {
  const { plan, imported } = project.studies.get(studyId)
  const { schemes, system } = plan.study
  const stored = project.algorithms.find(system, version)
  if (!stored) throw new UserError('The project holds no such version.')
  const taken = [...schemes, ...imported].map((scheme) => scheme.name)
  const pinned = pinnedAt(algorithmNamed(project, studyId, name), stored)
  if (schemes.some(({ scheme, algorithm }) => algorithm?.pinned && scheme === pinned.scheme)) return
  const added = { ...pinned, name: freeName(`${name}, version ${stored.number}`, (other) => taken.includes(other)) }
  project.studies.update(studyId, { schemes: [...schemes, added] })
}

function pinnedAt(choice: AlgorithmChoice, { version, number, defaults, protocol }: StoredVersion): AlgorithmChoice {
  const from = choice.algorithm.version === null ? { ...choice, algorithm: { ...choice.algorithm, version } } : choice
  return withVersion(from, { file: choice.algorithm.file, version, number, defaults, protocol, pinned: true })
}
