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

/** How many of the trials that these settings ask for are stored, by any version of their solver. */
export function countStored(
  trials: TrialStore,
  plan: Settings['plan'],
  counts: (series: Series) => boolean = () => true
): number {
  return versionsOf(trials, { plan, imported: [] })
    .flatMap((versions) => versions.slice(0, 1).filter(counts))
    .reduce((count, series) => count + countTrials(trials.summary(series, plan.study.realizations)), 0)
}
