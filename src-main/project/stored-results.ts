import { UserError } from '../../src-shared/errors'
import { optionsKey } from '../../src-shared/study/identity'
import type { Plan } from '../../src-shared/study/plan'
import type { ShownScheme, StudyResults } from '../../src-shared/study/results'
import { choiceAt, schemeFor, shownScheme, type ImportedScheme } from '../../src-shared/study/schemes'
import type { SchemeChoice } from '../../src-shared/study/study'
import { countTrials, emptySummary, type Summary, type Trial } from '../../src-shared/study/summary'
import type { KeptTrace } from '../../src-shared/study/traces'
import type { Result } from '../../src-shared/systems/problem'
import { importedOptions, type StoredStudy } from './study-store'
import type { Kept, Series, SeriesKey, TrialStore } from './trial-store'

/** Where a scheme's trials at a point are stored, by this version of its solver. */
export function seriesKey({ system, points }: Plan, point: number, choice: SchemeChoice | ImportedScheme): SeriesKey {
  const place = { system: system.id, scenario: points[point].key, scheme: choice.scheme }
  if (!('options' in choice)) return { ...place, options: importedOptions(choice), version: 0 }
  const options = optionsKey(system, choiceAt(points[point], choice))
  return { ...place, options, version: schemeFor(system, choice).version }
}

/** A study's results as they stand when it is made. Each point shows one solver version, never a mix. */
export class StoredResults implements StudyResults {
  readonly id: string
  readonly plan: Plan
  readonly schemes: ShownScheme[]
  private readonly series = new Map<string, { found: Series | undefined; isCurrent: boolean }[]>()

  constructor(
    private readonly store: TrialStore,
    { id, plan, imported }: StoredStudy
  ) {
    this.id = id
    this.plan = plan
    this.schemes = [...plan.study.schemes, ...imported].map((choice) => {
      const byPoint = plan.points.map((_, point) => {
        const key = seriesKey(plan, point, choice)
        const found = store.find(key) ?? store.versions(key).at(0)
        return { found, isCurrent: !found || found.version === key.version }
      })
      this.series.set(choice.name, byPoint)
      return shownScheme(
        plan.system,
        choice,
        byPoint.some(({ isCurrent }) => !isCurrent)
      )
    })
  }

  summary(point: number, scheme: string): Summary {
    const series = this.seriesAt(point, scheme)
    return series ? this.store.summary(series, this.plan.study.realizations) : emptySummary()
  }

  trials(point: number, scheme: string, from = 0, to = Infinity): Trial[] {
    const series = this.seriesAt(point, scheme)
    return series ? this.store.trials(series, from, Math.min(to, this.plan.study.realizations)) : []
  }

  values(point: number, scheme: string, name: string): Float64Array {
    const series = this.seriesAt(point, scheme)
    const { realizations } = this.plan.study
    return series ? this.store.values(series, name, realizations) : new Float64Array(realizations).fill(NaN)
  }

  /** The stored allocation of an imported or slow trial. */
  kept(point: number, scheme: string, realization: number): Pick<Result, 'allocation' | 'traces'> | undefined {
    const { allocation, traces } = this.keptAt(point, scheme, realization) ?? {}
    return allocation && { allocation, traces }
  }

  traces(point: number, scheme: string, realization: number): KeptTrace[] {
    return this.keptAt(point, scheme, realization)?.traces ?? []
  }

  /** How many of the study's own trials this version of their solver has stored, and how many of those failed. */
  progress(): { done: number; failed: number } {
    const progress = { done: 0, failed: 0 }
    for (const { name } of this.plan.study.schemes) {
      this.series.get(name)?.forEach(({ isCurrent }, point) => {
        if (!isCurrent) return
        const summary = this.summary(point, name)
        progress.done += countTrials(summary)
        progress.failed += summary.counts.failed ?? 0
      })
    }
    return progress
  }

  private keptAt(point: number, scheme: string, realization: number): Kept | undefined {
    const series = this.seriesAt(point, scheme)
    return series && this.store.kept(series, realization)
  }

  private seriesAt(point: number, scheme: string): Series | undefined {
    const entry = this.series.get(scheme)?.[point]
    if (!entry) throw new UserError(`The study has no scheme "${scheme}" at sweep point ${point + 1}.`)
    return entry.found
  }
}
