import { existsSync } from 'node:fs'
import { UserError } from '../../../src-shared/errors'
import { refitFigures } from '../../../src-shared/figures/refit'
import { presetStudy, findPreset } from '../../../src-shared/papers/presets'
import { fileNameOf, isAlgorithm, withVersion } from '../../../src-shared/study/algorithm'
import { canonical } from '../../../src-shared/study/identity'
import { readStudy } from '../../../src-shared/study/read-study'
import type { SchemeChoice, Study } from '../../../src-shared/study/study'
import { moved, newChoice } from '../../algorithms/study-algorithms'
import { isAllowed } from '../../algorithms/user-settings'
import type { Project } from '../../project/project'
import type { StoredStudy } from '../../project/study-store'

export interface Overrides {
  realizations?: number
  seed?: number
  /** Names, separated by commas. */
  schemes?: string
  precision?: string
  /** Settled paths of the user's code. */
  algorithm?: string[]
}

export interface NamedStudy {
  study: Study
  isPreset: boolean
  /** The command listed the schemes itself. */
  hasChosenSchemes?: boolean
}

/** The preset or study file that a command names, with the command's own settings on top. */
export async function readNamedStudy(name: string, overrides: Overrides): Promise<NamedStudy> {
  const isPreset = findPreset(name) !== undefined
  if (!isPreset && !existsSync(name)) {
    throw new UserError(`"${name}" is neither a preset nor a file. "relaylab presets" lists the presets.`)
  }
  const study = isPreset
    ? presetStudy(name)
    : await (await import('../../import/study-file')).readStudyFile(name, name, overrides.algorithm)
  return { study: overridden(study, overrides), isPreset, hasChosenSchemes: overrides.schemes !== undefined }
}

export function overridden(own: Study, { realizations, seed, schemes, precision, algorithm = [] }: Overrides): Study {
  const study = algorithm.reduce(withAlgorithm, own)
  const named = study.schemes.filter(
    (choice) => algorithm.includes(choice.algorithm?.file ?? '') && !choice.algorithm?.pinned
  )
  // A name that the study already has keeps its options.
  const chosen = schemes
    ?.split(',')
    .filter((typed) => typed.trim() !== '')
    .map((typed) => study.schemes.find(({ name }) => name === typed.trim()) ?? typed)
  return readStudy({
    ...study,
    realizations: realizations ?? study.realizations,
    seed: seed ?? study.seed,
    schemes: chosen ? [...chosen, ...named.filter((choice) => !chosen.includes(choice))] : study.schemes,
    precision: precision === undefined ? study.precision : { ...study.precision, percent: precision }
  })
}

/** A scheme that is named after the file takes it, wherever its file was before. */
function withAlgorithm(study: Study, file: string, _: number, files: readonly string[]): Study {
  if (study.schemes.some(({ algorithm }) => algorithm?.file === file && !algorithm.pinned)) return study
  const earlier = study.schemes
    .map(({ algorithm }) => (algorithm?.pinned ? undefined : algorithm?.file))
    .find((path) => path && fileNameOf(path) === fileNameOf(file) && !files.includes(path))
  return {
    ...study,
    schemes: earlier ? moved(study.schemes, earlier, file) : [...study.schemes, newChoice(study, file)]
  }
}

/** Code that the project already knows keeps its version until it is loaded again, and so its results. */
function withKnownAlgorithms(before: Study, { study, isPreset, hasChosenSchemes }: NamedStudy): SchemeChoice[] {
  const known = before.schemes.filter(isAlgorithm)
  const schemes = study.schemes.map((choice) => {
    const namesake = known.find(({ name, algorithm }) => name === choice.name && !algorithm.pinned)
    if (!namesake || !isAlgorithm(choice) || choice.algorithm.version !== null) return choice
    const algorithm = { ...namesake.algorithm, file: choice.algorithm.file }
    if (isPreset) return { ...namesake, algorithm }
    // Options that a study file sets are checked against the code as it is now, where that may run.
    const given = Object.keys(choice.algorithm.defaults)
    const waits = given.length > 0 && (isAllowed(algorithm.file) || given.some((key) => !(key in algorithm.defaults)))
    return waits ? choice : withVersion(choice, algorithm)
  })
  const staying = known.filter(
    ({ name, algorithm }) => (isPreset || algorithm.pinned) && !schemes.some((choice) => choice.name === name)
  )
  return hasChosenSchemes ? schemes : [...schemes, ...staying]
}

/**
 * Adds the study, or updates the one with its name and keeps that one's notes and figures. A preset never
 * overwrites a scenario or sweep that the user has edited. Gives the study's id.
 */
export function adoptStudy(project: Project, named: NamedStudy): string {
  const stored = addOrUpdate(project, named)
  if (named.isPreset) project.figures.addOfPreset(stored)
  return stored.id
}

function addOrUpdate(project: Project, named: NamedStudy): StoredStudy {
  const { study, isPreset } = named
  const setUp = ({ system, scenario, sweep, channels, preset }: Study): string =>
    canonical([system, scenario, sweep, channels, preset])
  const namesake = project.studies.named(study.name)
  const candidates = [...(namesake ? [namesake] : []), ...project.studies.list()]
  const existing = isPreset ? candidates.find(({ plan }) => setUp(plan.study) === setUp(study)) : namesake
  if (!existing) return project.studies.add(study)
  const before = existing.plan.study
  const { name, notes } = before
  const figures = refitFigures(before, { ...study, figures: before.figures })
  const own = isPreset
    ? { name, notes, figures }
    : { notes: study.notes || notes, figures: { ...figures, ...study.figures } }
  return project.studies.update(existing.id, { ...study, schemes: withKnownAlgorithms(before, named), ...own })
}
