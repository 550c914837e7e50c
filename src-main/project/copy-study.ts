import { presetReference, sourcesOf } from '../../src-shared/figures/saved/references'
import { plural } from '../../src-shared/format'
import type { Study } from '../../src-shared/study/study'
import { planStudy } from '../../src-shared/study/plan'
import { copyFigures, mergeSeries, relink } from './merge'
import type { Project } from './project'
import { seriesOf } from './study-series'

interface CopiedStudy {
  summary: string
  /** What did not go with it. */
  warnings: string[]
}

/** Copies a study into another project with its history, its figures and all that they need. All or nothing. */
export async function copyStudy(target: Project, source: Project, studyId: string): Promise<CopiedStudy> {
  target.requireWritable()
  const original = source.studies.get(studyId)
  const runs = source.history.of(studyId)
  const plans = [original, ...runs].map(({ plan }) => plan)
  const versions = new Set(plans.flatMap(({ study }) => study.schemes.map(({ algorithm }) => algorithm?.version)))
  const series = new Set(plans.flatMap((plan) => seriesOf(source.trials, { plan, imported: original.imported })))

  return target.longTransaction(async () => {
    const { added, known, conflicts } = await mergeSeries(target, source, series)
    target.algorithms.copyFrom(source.algorithms, ({ version }) => versions.has(version))
    for (const { channels: set } of plans) {
      if (set) target.channels.store(set, (realization) => source.channels.draw(set, realization))
    }
    const { id, plan } = target.studies.add(renumbered(target, original.plan.study))
    target.studies.setView(id, original.view)
    for (const scheme of original.imported) target.studies.setImported(id, scheme)
    const channelSets = target.channels.list()
    const adopted = target.history.adopt(
      id,
      runs.map((run) => ({ ...run, plan: planStudy(renumbered(target, run.plan.study), channelSets) }))
    )
    const ids = new Map([...referencesTo(source, studyId).map((reference) => [reference, id] as const), ...adopted])
    relink(target, [id], ids)
    const figures = source.figures.list().filter((figure) => sourcesOf(figure).some((study) => ids.has(study)))
    copyFigures(target, figures, ids)
    const staysBehind = (study: string): boolean => !ids.has(study)
    const warnings = figures
      .filter((figure) => sourcesOf(figure).some(staysBehind))
      .map(({ name }) => `The figure “${name}” also draws on studies that were not copied.`)
    if (original.plan.study.figures.overlay?.studies?.some(staysBehind))
      warnings.push('The other studies of its overlay were not copied.')
    if (conflicts.length > 0)
      warnings.push(`“${target.name}” had other results for ${plural(conflicts.length, 'trial')}, and keeps them.`)
    const contents = `${plural(added + known, 'trial')} and ${plural(figures.length, 'figure')}`
    return { summary: `Copied to “${target.name}” as “${plan.study.name}”, with ${contents}.`, warnings }
  })
}

/** A figure names a study by its id, or as the first of its preset. */
function referencesTo({ studies }: Project, id: string): string[] {
  const { preset } = studies.get(id).plan.study
  const isFirst = studies.list().find(({ plan }) => plan.study.preset === preset)?.id === id
  return preset !== null && isFirst ? [id, presetReference(preset)] : [id]
}

/** Each project counts the versions of the user's code for itself. */
function renumbered({ algorithms }: Project, study: Study): Study {
  const schemes = study.schemes.map((choice) => {
    const stored = choice.algorithm && algorithms.find(study.system, choice.algorithm.version)
    return choice.algorithm && stored
      ? { ...choice, algorithm: { ...choice.algorithm, number: stored.number } }
      : choice
  })
  return { ...study, schemes }
}
