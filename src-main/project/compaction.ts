import { sourcesOf } from '../../src-shared/figures/saved/references'
import { IS_EARLIER_VERSION } from './algorithm-store'
import type { Connection } from './connection'
import type { StoredRun } from './history-store'
import type { Project } from './project'
import { countStored, seriesOf } from './study-series'

/** What compacting would drop. */
export interface Compaction {
  deletedStudies: string[]
  /** Entries of a history, each with the number of its trials that go. */
  runs: { run: StoredRun; lostTrials: number }[]
  series: Set<number>
  channels: { id: string; name: string }[]
}

/** Within it, `study_keys` leaves out the deleted studies. */
const UNUSED_SERIES = `
  WITH study_keys AS (SELECT * FROM main.study_keys WHERE study IN (SELECT id FROM studies WHERE NOT deleted))
  SELECT id FROM series
  WHERE (scenario, scheme, options) NOT IN (SELECT scenario, scheme, options FROM study_keys) AND NOT ${IS_EARLIER_VERSION}`

/** What no study shows goes, but for the entries of a history that a figure draws on. */
export function planCompaction(project: Project, connection: Connection): Compaction {
  const studies = project.studies.list()
  const drawnOn = new Set([
    ...studies.flatMap(({ plan }) => plan.study.figures.overlay?.studies ?? []),
    ...project.figures.list().flatMap(sourcesOf)
  ])
  const runs = studies.flatMap(({ id }) => project.history.of(id))
  const keptRuns = runs.filter(({ id }) => drawnOn.has(id))

  const series = new Set(connection.tuples<[number]>(UNUSED_SERIES).flat())
  for (const { id } of keptRuns)
    for (const kept of seriesOf(project.trials, project.settingsOf(id))) series.delete(kept.id)
  const usedChannels = new Set([...studies, ...keptRuns].map(({ plan }) => plan.study.channels))
  const channels = project.channels.list().filter(({ id }) => !usedChannels.has(id))

  return {
    deletedStudies: connection
      .tuples<[string]>("SELECT definition ->> 'name' FROM studies WHERE deleted ORDER BY position")
      .flat(),
    runs: runs.flatMap((run) => {
      const lostTrials = countStored(project.trials, run.plan, ({ id }) => series.has(id))
      return lostTrials > 0 || channels.some(({ id }) => id === run.plan.study.channels) ? [{ run, lostTrials }] : []
    }),
    series,
    channels
  }
}

export function carryOut({ runs, series, channels }: Compaction, project: Project, connection: Connection): void {
  connection.run('DELETE FROM studies WHERE deleted')
  for (const { run } of runs) project.history.remove(run.id)
  for (const id of series) connection.run('DELETE FROM series WHERE id = ?', id)
  for (const { id } of channels) connection.run('DELETE FROM channel_sets WHERE id = ?', id)
}
