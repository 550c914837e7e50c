import type { Plan } from '../../src-shared/study/plan'
import type { SchemeChoice } from '../../src-shared/study/study'
import { countTrials } from '../../src-shared/study/summary'
import { seriesKey } from './stored-results'
import type { StoredStudy } from './study-store'
import type { Series, TrialStore } from './trial-store'

type Settings = Pick<StoredStudy, 'plan' | 'imported'>

/** For each scheme at each point, its stored versions, newest first. */
function versionsOf(trials: TrialStore, { plan, imported }: Settings): Series[][] {
  const schemes = [...plan.study.schemes, ...imported]
  return schemes.flatMap((choice) => plan.points.map((_, point) => trials.versions(seriesKey(plan, point, choice))))
}

export const seriesOf = (trials: TrialStore, settings: Settings): Series[] => versionsOf(trials, settings).flat()

/** What this version of a scheme's solver has stored, at the points that have any. */
export function currentSeries(trials: TrialStore, plan: Plan, choice: SchemeChoice): Series[] {
  return plan.points.flatMap((_, point) => trials.find(seriesKey(plan, point, choice)) ?? [])
}

/** How many of the trials that these settings ask for are stored, by any version of their solver. */
export function countStored(trials: TrialStore, plan: Plan, counts: (series: Series) => boolean = () => true): number {
  return versionsOf(trials, { plan, imported: [] })
    .flatMap((versions) => versions.slice(0, 1).filter(counts))
    .reduce((count, series) => count + countTrials(trials.summary(series, plan.study.realizations)), 0)
}
