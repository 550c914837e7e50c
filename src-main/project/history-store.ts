import { randomUUID } from 'node:crypto'
import { messageOf } from '../../src-shared/errors'
import { planStudy, workKey, type Plan } from '../../src-shared/study/plan'
import { readStudy } from '../../src-shared/study/read-study'
import type { ChannelStore } from './channel-store'
import type { Connection } from './connection'
import { damaged } from './faults'

/** Settings under which a study ran. Times are ISO 8601, and null for a run that format 1 stored. */
export interface StoredRun {
  id: string
  studyId: string
  /** Counts from 1 in its study. */
  number: number
  plan: Plan
  firstRun: string | null
  lastRun: string | null
}

type RunRow = Omit<StoredRun, 'plan'> & { definition: string }

const RUNS = `SELECT study_runs.id, study AS studyId, number, study_runs.definition, first_run AS firstRun, last_run AS lastRun
  FROM study_runs JOIN studies ON studies.id = study WHERE NOT deleted`

/** Each study's history. Trials are stored by their settings, so an entry needs only those to find its results. */
export class HistoryStore {
  /** By definition. */
  private readonly plans = new Map<string, Plan>()
  private postponed?: () => void

  constructor(
    private readonly connection: Connection,
    private readonly channels: ChannelStore
  ) {
    connection.onCommit((tables) => tables.includes('trials') && this.postponed?.())
  }

  /** Oldest first. */
  of(studyId: string): StoredRun[] {
    return this.connection.all<RunRow>(`${RUNS} AND study = ? ORDER BY number`, studyId).map((row) => this.read(row))
  }

  find(id: string): StoredRun | undefined {
    return this.connection
      .all<RunRow>(`${RUNS} AND study_runs.id = ?`, id)
      .map((row) => this.read(row))
      .at(0)
  }

  lastRun(studyId: string): string | null {
    return this.connection.value<string>('SELECT max(last_run) FROM study_runs WHERE study = ?', studyId) ?? null
  }

  /**
   * Call it as a run begins. Settings that ran before keep their entry.
   * While another program reads the file, the entry waits with the run's first trials.
   */
  record(studyId: string, plan: Plan): void {
    const now = new Date().toISOString()
    const write = (): void => {
      this.postponed = undefined
      const isWritten = this.connection.tryTransaction(() => this.put(studyId, { plan, firstRun: now, lastRun: now }))
      if (!isWritten) this.postponed = write
    }
    write()
  }

  /** Gives a study the entries of another, and tells each entry's id here by its id there. */
  adopt(studyId: string, runs: readonly StoredRun[]): Map<string, string> {
    return new Map(runs.map((run) => [run.id, this.put(studyId, run)]))
  }

  remove(id: string): void {
    this.connection.run('DELETE FROM study_runs WHERE id = ?', id)
  }

  private put(studyId: string, { plan, firstRun, lastRun }: Pick<StoredRun, 'plan' | 'firstRun' | 'lastRun'>): string {
    const runs = this.of(studyId)
    const key = settingsKey(plan)
    const known = runs.find((run) => settingsKey(run.plan) === key)
    const id = known?.id ?? `run-${randomUUID()}`
    if (known && (known.lastRun ?? '') > (lastRun ?? '')) return id
    this.connection.run(
      `INSERT INTO study_runs VALUES (?, ?, ?, ?, ?, ?)
        ON CONFLICT (id) DO UPDATE SET definition = excluded.definition, last_run = excluded.last_run`,
      id,
      studyId,
      (runs.at(-1)?.number ?? 0) + 1,
      JSON.stringify({ ...plan.study, notes: '', figures: {} }),
      firstRun,
      lastRun
    )
    return id
  }

  private read({ definition, ...run }: RunRow): StoredRun {
    let plan = this.plans.get(definition)
    if (!plan) {
      const channelSets = this.channels.list()
      try {
        plan = planStudy(readStudy(JSON.parse(definition)), channelSets)
      } catch (error) {
        throw damaged(this.connection.path, `an entry of a study's history cannot be read: ${messageOf(error)}`)
      }
      this.plans.set(definition, plan)
    }
    return { ...run, plan }
  }
}

/** Equal for one entry's settings. Under a precision target the run itself raises the realizations. */
export function settingsKey(plan: Plan): string {
  return workKey(plan.study.precision ? { ...plan, study: { ...plan.study, realizations: 0 } } : plan)
}
