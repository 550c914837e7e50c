import { existsSync } from 'node:fs'
import { UserError } from '../../../src-shared/errors'
import { refitFigures } from '../../../src-shared/figures/refit'
import { presetStudy, findPreset } from '../../../src-shared/papers/presets'
import { canonical } from '../../../src-shared/study/identity'
import { readStudy } from '../../../src-shared/study/read-study'
import type { Study } from '../../../src-shared/study/study'
import type { Project } from '../../project/project'

export interface Overrides {
  realizations?: number
  seed?: number
  /** Names, separated by commas. */
  schemes?: string
  precision?: string
}

export interface NamedStudy {
  study: Study
  isPreset: boolean
}

/** The preset or study file that a command names, with the command's own settings on top. */
export async function readNamedStudy(name: string, overrides: Overrides): Promise<NamedStudy> {
  const isPreset = findPreset(name) !== undefined
  if (!isPreset && !existsSync(name)) {
    throw new UserError(`"${name}" is neither a preset nor a file. "relaylab presets" lists the presets.`)
  }
  const study = isPreset ? presetStudy(name) : await (await import('../../import/study-file')).readStudyFile(name)
  return { study: overridden(study, overrides), isPreset }
}

export function overridden(study: Study, { realizations, seed, schemes, precision }: Overrides): Study {
  // A name that the study already has keeps its options.
  const chosen = schemes
    ?.split(',')
    .filter((typed) => typed.trim() !== '')
    .map((typed) => study.schemes.find(({ name }) => name === typed.trim()) ?? typed)
  return readStudy({
    ...study,
    realizations: realizations ?? study.realizations,
    seed: seed ?? study.seed,
    schemes: chosen ?? study.schemes,
    precision: precision === undefined ? study.precision : { ...study.precision, percent: precision }
  })
}

/**
 * Adds the study, or updates the one with its name and keeps that one's notes and figures. A preset never
 * overwrites a scenario or sweep that the user has edited. Gives the study's id.
 */
export function adoptStudy(project: Project, { study, isPreset }: NamedStudy): string {
  const setUp = ({ system, scenario, sweep, channels, preset }: Study): string =>
    canonical([system, scenario, sweep, channels, preset])
  const namesake = project.studies.named(study.name)
  const candidates = [...(namesake ? [namesake] : []), ...project.studies.list()]
  const existing = isPreset ? candidates.find(({ plan }) => setUp(plan.study) === setUp(study)) : namesake
  if (!existing) return project.studies.add(study).id
  const before = existing.plan.study
  const { name, notes } = before
  const figures = refitFigures(before, { ...study, figures: before.figures })
  const own = isPreset
    ? { name, notes, figures }
    : { notes: study.notes || notes, figures: { ...figures, ...study.figures } }
  return project.studies.update(existing.id, { ...study, ...own }).id
}
