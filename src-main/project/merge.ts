import { UserError } from '../../src-shared/errors'
import { workKey } from '../../src-shared/study/plan'
import type { Trial } from '../../src-shared/study/summary'
import type { Project } from './project'
import type { NewTrial, Series } from './trial-store'

const PAGE = 4096

export interface Merged {
  added: number
  /** Trials that the target already had, with the same result. */
  known: number
}

/** Copies a project's studies, channels and trials into another. Merging twice changes nothing. */
export function mergeProject(target: Project, source: Project): Merged {
  return target.transaction(() => {
    for (const set of source.channels.list())
      target.channels.store(set, (realization) => source.channels.draw(set, realization))
    for (const { plan, imported } of source.studies.list()) {
      const work = workKey(plan)
      const twins = target.studies.list().filter((other) => workKey(other.plan) === work)
      const twin =
        twins.find((other) => other.plan.study.name === plan.study.name) ??
        twins.at(0) ??
        target.studies.add(plan.study)
      for (const scheme of imported) {
        const namesake = twin.imported.find(({ name }) => name === scheme.name)
        if (!namesake) target.studies.setImported(twin.id, scheme)
        else if (namesake.scheme !== scheme.scheme) {
          throw new UserError(
            `${source.path} and ${target.path} hold different imports called "${scheme.name}". Nothing was merged.`
          )
        }
      }
    }
    return mergeTrials(target, source)
  })
}

/** All or nothing: two different results for one trial are refused. A result replaces a failure. */
export function mergeTrials(target: Project, source: Project): Merged {
  const merged: Merged = { added: 0, known: 0 }
  target.transaction(() => {
    for (const series of source.trials.allSeries()) {
      const last = source.trials.lastRealization(series)
      for (let from = 0; from <= last; from += PAGE) {
        const own = target.trials.find(series)
        const stored = new Map(
          (own ? target.trials.trials(own, from, from + PAGE) : []).map((trial) => [trial.realization, trial])
        )
        const fresh: NewTrial[] = []
        for (const trial of source.trials.trials(series, from, from + PAGE)) {
          const { realization, status } = trial
          const twin = stored.get(realization)
          if (twin && (status === 'failed' || outcomeOf(twin) === outcomeOf(trial))) {
            merged.known++
            continue
          }
          if (twin && twin.status !== 'failed') throw conflict(source, series, twin, trial)
          if (twin && own) target.trials.removeFailed(own, realization, realization + 1)
          fresh.push({ key: series, trial, kept: source.trials.kept(series, realization) })
        }
        target.trials.add(fresh)
        merged.added += fresh.length
      }
    }
  })
  return merged
}

/** Times and notes may differ between machines. */
const outcomeOf = ({ status, objective, bound, metrics }: Trial): string =>
  JSON.stringify([status, objective, bound, metrics])

function conflict(source: Project, { system, scheme }: Series, stored: Trial, offered: Trial): UserError {
  const shown = ({ objective, status }: Trial): string => `${objective ?? 'no objective'}, ${status}`
  return new UserError(
    `${source.path} conflicts with the project: ${system} ${scheme}, realization ${stored.realization}, has another result ` +
      `(${shown(offered)}) than the stored one (${shown(stored)}). Nothing was merged.`
  )
}
