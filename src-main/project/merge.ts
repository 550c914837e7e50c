import { setImmediate } from 'node:timers/promises'
import { UserError } from '../../src-shared/errors'
import type { SavedFigure } from '../../src-shared/figures/saved/recipe'
import { withSources } from '../../src-shared/figures/saved/references'
import { plural } from '../../src-shared/format'
import { canonical, problemId } from '../../src-shared/study/identity'
import { isSameOutcome } from '../../src-shared/study/round-off'
import { workKey } from '../../src-shared/study/plan'
import type { Trial } from '../../src-shared/study/summary'
import type { Project } from './project'
import type { NewTrial, Series } from './trial-store'

const PAGE = 4096
const CONFLICTS_NAMED = 5

export interface Merged {
  added: number
  /** Trials that the target already had, with the same result up to round-off. */
  known: number
  /** Trials that it had with another result, which stays. */
  conflicts: Conflict[]
}

interface Page {
  series: Series
  from: number
}

interface Conflict {
  series: Series
  stored: Trial
  offered: Trial
}

/** Copies a project's studies, figures, channels and trials into another. Merging twice changes nothing. */
export function mergeProject(target: Project, source: Project): Merged {
  return target.transaction(() => {
    target.algorithms.copyFrom(source.algorithms)
    for (const set of source.channels.list())
      target.channels.store(set, (realization) => source.channels.draw(set, realization))
    const known = new Set(target.studies.list().map(({ id }) => id))
    const ids = new Map<string, string>()
    for (const { id, plan, imported } of source.studies.list()) {
      const work = workKey(plan)
      const twins = target.studies.list().filter((other) => workKey(other.plan) === work)
      const twin =
        twins.find((other) => other.plan.study.name === plan.study.name) ??
        twins.at(0) ??
        target.studies.add(plan.study)
      ids.set(id, twin.id)
      for (const [from, to] of target.history.adopt(twin.id, source.history.of(id))) ids.set(from, to)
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
    relink(
      target,
      target.studies.list().flatMap(({ id }) => (known.has(id) ? [] : [id])),
      ids
    )
    copyFigures(target, source.figures.list(), ids)
    return mergeTrials(target, source)
  })
}

/** Adds the figures, drawing on the new `ids`, but none that the project has already. */
export function copyFigures(target: Project, figures: SavedFigure[], ids: ReadonlyMap<string, string>): void {
  const contentOf = (figure: SavedFigure): string => canonical({ ...figure, id: '', name: '' })
  const known = new Set(target.figures.list().map(contentOf))
  for (const figure of figures) {
    const copy = withSources(figure, (id) => ids.get(id) ?? id)
    if (!known.has(contentOf(copy))) target.figures.add(copy)
  }
}

/** Points the overlays of studies that have just arrived at the new `ids`, and drops those of what stayed behind. */
export function relink({ studies }: Project, arrived: string[], ids: ReadonlyMap<string, string>): void {
  for (const id of arrived) {
    const { figures } = studies.get(id).plan.study
    if (!figures.overlay?.studies) continue
    const overlay = { ...figures.overlay, studies: figures.overlay.studies.flatMap((other) => ids.get(other) ?? []) }
    studies.update(id, { figures: { ...figures, overlay } })
  }
}

export function mergeTrials(target: Project, source: Project): Merged {
  const merged: Merged = { added: 0, known: 0, conflicts: [] }
  target.transaction(() => {
    for (const page of pagesOf(source, source.trials.allSeries())) mergePage(target, source, page, merged)
  })
  return merged
}

/** A page at a time, so that the window is answered meanwhile. The caller holds the transaction. */
export async function mergeSeries(target: Project, source: Project, wanted: Iterable<Series>): Promise<Merged> {
  const merged: Merged = { added: 0, known: 0, conflicts: [] }
  for (const page of pagesOf(source, wanted)) {
    mergePage(target, source, page, merged)
    await setImmediate()
  }
  return merged
}

function* pagesOf({ trials }: Project, wanted: Iterable<Series>): Generator<Page> {
  for (const series of wanted) {
    const last = trials.lastRealization(series)
    for (let from = 0; from <= last; from += PAGE) yield { series, from }
  }
}

/** A stored result always stays, unless it is a failure. */
function mergePage(target: Project, source: Project, { series, from }: Page, merged: Merged): void {
  const own = target.trials.find(series)
  const stored = new Map(
    (own ? target.trials.trials(own, from, from + PAGE) : []).map((trial) => [trial.realization, trial])
  )
  const fresh: NewTrial[] = []
  for (const trial of source.trials.trials(series, from, from + PAGE)) {
    const { realization, status } = trial
    const twin = stored.get(realization)
    if (twin && (status === 'failed' || twin.status !== 'failed')) {
      if (status === 'failed' || isSameOutcome(twin, trial)) merged.known++
      else merged.conflicts.push({ series, stored: twin, offered: trial })
      if (twin.lacks) fresh.push({ key: series, trial })
      continue
    }
    if (twin && own) target.trials.removeFailed(own, realization, realization + 1)
    fresh.push({ key: series, trial, kept: source.trials.kept(series, realization) })
    merged.added++
  }
  target.trials.add(fresh)
}

/** Names the largest differences first. Empty where there are none. */
export function describeConflicts(path: string, conflicts: readonly Conflict[]): string[] {
  if (conflicts.length === 0) return []
  const distance = ({ stored: { objective: a }, offered: { objective: b } }: Conflict): number =>
    a === null || b === null ? 2 : Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b), Number.MIN_VALUE)
  const shown = ({ objective, status }: Trial): string => `${objective ?? 'no objective'} (${status})`
  const named = conflicts
    .toSorted((a, b) => distance(b) - distance(a))
    .slice(0, CONFLICTS_NAMED)
    .map(({ series, stored, offered }) => {
      const other = shown(offered) === shown(stored) ? 'the same with another bound or other metrics' : shown(offered)
      const problem = problemId(series.scenario, stored.realization)
      return `  ${series.system} ${series.scheme}, problem ${problem}: kept ${shown(stored)}; the file has ${other}`
    })
  const rest = conflicts.length - named.length
  return [
    `${path} differs from the project by more than round-off in ${plural(conflicts.length, 'trial')}. The stored results were kept:`,
    ...named,
    ...(rest > 0 ? [`  and ${rest} more`] : [])
  ]
}
