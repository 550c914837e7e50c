import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { LIMITS } from '../../src-shared/limits'
import { isSameObjective } from '../../src-shared/study/round-off'
import { summarise, trialValue, type Summary, type Trial } from '../../src-shared/study/summary'
import type { KeptTrace } from '../../src-shared/study/traces'
import { STATUSES, type Result } from '../../src-shared/systems/problem'
import { systemOf } from '../../src-shared/systems/registry'
import type { Connection } from './connection'
import { damaged } from './faults'
import { withAddedMetrics, wholeLength } from './later-metrics'
import { OpenBlocks } from './open-blocks'
import { BLOCK, SummaryStore } from './summary-store'
import { fromRows, isNames, toList, toRow, writeRows, type TrialRow } from './trial-rows'

/** The identity of a trial, less its realization. */
export interface SeriesKey {
  system: string
  /** The sweep point's key. */
  scenario: string
  scheme: string
  /** Canonical JSON. */
  options: string
  version: number
}

export interface Series extends SeriesKey {
  id: number
  /** The names of the entries in each trial's list of metrics. */
  metrics: string[]
}

/** The allocation of a result that cannot be replayed quickly, and the traces that mean convergence is drawn from. */
export interface Kept {
  allocation?: Result['allocation']
  traces?: KeptTrace[]
}

export interface NewTrial {
  key: SeriesKey
  trial: Trial
  kept?: Kept
}

const LARGEST_ALLOCATION_BYTES = 256 * 2 ** 20
const IN_RANGE = 'FROM trials WHERE series = ? AND realization >= ? AND realization < ?'
const LACKS_METRICS = 'objective IS NOT NULL AND iif(json_valid(metrics), json_array_length(metrics) < ?, 0)'

export class TrialStore {
  /** How many new trials have been stored since the project was opened. */
  added = 0
  private index?: Map<string, Series[]>
  private readonly summaries: SummaryStore
  private readonly openBlocks = new OpenBlocks()

  constructor(private readonly connection: Connection) {
    this.summaries = new SummaryStore(connection)
    connection.onRollback(() => this.forget())
  }

  allSeries(): Series[] {
    return [...this.families().values()].flat()
  }

  /** The stored versions of a scheme at a point, newest first. */
  versions(key: Omit<SeriesKey, 'version'>): Series[] {
    return this.families().get(familyOf(key)) ?? []
  }

  find(key: SeriesKey): Series | undefined {
    return this.versions(key).find(({ version }) => version === key.version)
  }

  /** Stores all of them or none. A trial that is already there keeps its values, and gains the metrics that it lacked. */
  add(trials: Iterable<NewTrial>): void {
    this.added += this.connection.transaction(() => {
      const seriesByKey = new Map<SeriesKey, Series>()
      const bySeries = new Map<Series, NewTrial[]>()
      for (const offered of trials) {
        let series = seriesByKey.get(offered.key)
        if (!series) seriesByKey.set(offered.key, (series = this.seriesFor(offered.key)))
        if (!bySeries.get(series)?.push(offered)) bySeries.set(series, [offered])
      }
      return [...bySeries].reduce((added, [series, offered]) => added + this.addTo(series, offered), 0)
    })
  }

  /** As `add`, but gives false at once where another program is reading the file. */
  tryAdd(trials: readonly NewTrial[]): boolean {
    const { added } = this
    const isSaved = this.connection.tryTransaction(() => this.add(trials))
    if (!isSaved) this.added = added
    return isSaved
  }

  /** Removes failed trials, so that they can be tried again. */
  removeFailed(series: Series, from = 0, to = Infinity): void {
    const { id } = series
    const failed = `${IN_RANGE} AND status = ${STATUSES.indexOf('failed')}`
    this.connection.transaction(() => {
      const blocks = `SELECT realization / ${BLOCK} ${failed}`
      this.connection.run(`DELETE FROM summaries WHERE series = ? AND block IN (${blocks})`, id, id, from, to)
      this.connection.run(`DELETE ${failed}`, id, from, to)
    })
    this.summaries.forget(series, 'changed')
    this.openBlocks.forget()
  }

  trials(series: Series, from: number, to: number): Trial[] {
    const sql = `SELECT realization, status, objective, bound, microseconds, metrics, note ${IN_RANGE} ORDER BY realization`
    const rows = this.connection.tuples<TrialRow>(sql, series.id, from, to)
    return fromRows(this.connection, rows, systemOf(series.system), series.metrics)
  }

  /** −1 where the series is empty. */
  lastRealization({ id }: Series): number {
    const last = this.connection.value<number | null>('SELECT max(realization) FROM trials WHERE series = ?', id) ?? -1
    if (last < LIMITS.realizations) return last
    throw damaged(this.connection.path, 'a stored trial is unreadable')
  }

  /** One flag for each realization: 1 where its trial is stored, and a run could add no metric to it. */
  stored({ id, system: systemId, metrics }: Series, realizations: number): Uint8Array {
    const system = systemOf(systemId)
    const flags = new Uint8Array(realizations)
    const wholeBlocks = `SELECT block FROM summaries WHERE series = ? AND json_valid(summary)
      AND summary ->> 'metricCount' = ? AND summary -> 'lacking' IS NULL`
    for (const [block] of this.connection.tuples<[number]>(wholeBlocks, id, system.metrics.length))
      flags.fill(1, block * BLOCK, (block + 1) * BLOCK)
    const wholeTrials = `SELECT realization ${IN_RANGE} AND NOT (${LACKS_METRICS})`
    const length = wholeLength(system, metrics)
    for (let from = flags.indexOf(0); from >= 0; from = flags.indexOf(0, from)) {
      const next = flags.indexOf(1, from)
      const to = next < 0 ? realizations : next
      for (const [realization] of this.connection.tuples<[number]>(wholeTrials, id, from, to, length))
        flags[realization] = 1
      from = to
    }
    return flags
  }

  /** The realizations whose trials lack a metric that an audit of their kept allocation would give. */
  keptLackingMetrics({ id, system, metrics }: Series, realizations: number): number[] {
    const sql = `SELECT realization FROM allocations JOIN trials USING (series, realization)
      WHERE series = ? AND realization < ? AND ${LACKS_METRICS}`
    return this.connection.tuples<[number]>(sql, id, realizations, wholeLength(systemOf(system), metrics)).flat()
  }

  values(series: Series, name: string, realizations: number): Float64Array {
    const values = new Float64Array(realizations).fill(NaN)
    const system = systemOf(series.system)
    for (let from = 0; from < realizations; from += 256 * BLOCK) {
      const to = Math.min(from + 256 * BLOCK, realizations)
      if (name === 'objective') {
        const rows = this.connection.tuples<[number, number | null]>(
          `SELECT realization, objective ${IN_RANGE}`,
          series.id,
          from,
          to
        )
        for (const [realization, objective] of rows) values[realization] = objective ?? NaN
      } else {
        for (const trial of this.trials(series, from, to)) values[trial.realization] = trialValue(system, trial, name)
      }
    }
    return values
  }

  summary(series: Series, realizations: number): Summary {
    return (
      this.summaries.cached(series, realizations) ??
      this.summaries.fold(series, realizations, this.lastRealization(series), (from, to) =>
        this.trials(series, from, to)
      )
    )
  }

  kept({ id }: Series, realization: number): Kept | undefined {
    const deflated = this.connection.value<Buffer>(
      'SELECT deflated FROM allocations WHERE series = ? AND realization = ?',
      id,
      realization
    )
    if (!deflated) return undefined
    try {
      return JSON.parse(inflateRawSync(deflated, { maxOutputLength: LARGEST_ALLOCATION_BYTES }).toString()) as Kept
    } catch {
      throw damaged(this.connection.path, 'a stored allocation is unreadable')
    }
  }

  /** Drops what is cached, after the tables changed by other means. */
  forget(): void {
    this.index = undefined
    this.summaries.forgetAll()
    this.openBlocks.forget()
  }

  private families(): Map<string, Series[]> {
    if (!this.index) {
      const rows = this.connection.all<Omit<Series, 'metrics'> & { metrics: string }>(
        'SELECT * FROM series ORDER BY version DESC'
      )
      const all = rows.map((row) => ({ ...row, metrics: this.connection.parse(row.metrics, isNames) }))
      this.index = new Map()
      for (const series of all) this.index.set(familyOf(series), [...this.versions(series), series])
    }
    return this.index
  }

  /** Gives how many were new. */
  private addTo(series: Series, offered: NewTrial[]): number {
    const byBlock = new Map<number, NewTrial[]>()
    for (const entry of offered.sort((a, b) => a.trial.realization - b.trial.realization)) {
      const { metrics, realization } = entry.trial
      for (const name in metrics) if (!series.metrics.includes(name)) this.nameMetrics(series, [name])
      const block = Math.floor(realization / BLOCK)
      if (!byBlock.get(block)?.push(entry)) byBlock.set(block, [entry])
    }
    this.summaries.forget(series, 'added')
    return [...byBlock].reduce((added, [block, entries]) => added + this.addToBlock(series, block, entries), 0)
  }

  private addToBlock(series: Series, block: number, offered: NewTrial[]): number {
    const system = systemOf(series.system)
    const [from, to] = [block * BLOCK, (block + 1) * BLOCK]
    const present = new Set(
      this.connection.tuples<[number]>(`SELECT realization ${IN_RANGE}`, series.id, from, to).flat()
    )
    const [fresh, known]: NewTrial[][] = [[], []]
    for (const entry of offered) {
      if (present.has(entry.trial.realization)) known.push(entry)
      else fresh.push(entry)
      present.add(entry.trial.realization)
    }
    const written = fresh.map(({ trial }) => {
      const list = toList(trial, system, series.metrics)
      return { row: toRow(trial, list), list }
    })
    writeRows(
      this.connection,
      series.id,
      written.map(({ row }) => row)
    )
    const atHand = this.openBlocks.add(series.id, block, written)
    const completed = known.filter(({ trial }) => this.addMetrics(series, trial))
    const agreeing = completed.filter(({ trial }) => isSameObjective(this.trial(series, trial.realization), trial))
    for (const { trial, kept } of [...fresh, ...agreeing]) if (kept) this.keep(series, trial.realization, kept)

    if (present.size === BLOCK && fresh.length + completed.length > 0) {
      const whole =
        atHand && completed.length === 0
          ? fromRows(
              this.connection,
              atHand.map(({ row }) => row),
              system,
              series.metrics,
              atHand.map(({ list }) => list)
            )
          : this.trials(series, from, to)
      this.summaries.save(series, block, summarise(system, whole))
    }
    return fresh.length
  }

  private keep({ id }: Series, realization: number, kept: Kept): void {
    const deflated = deflateRawSync(JSON.stringify(kept))
    this.connection.run('INSERT OR IGNORE INTO allocations VALUES (?, ?, ?)', id, realization, deflated)
  }

  private trial(series: Series, realization: number): Trial {
    return this.trials(series, realization, realization + 1)[0]
  }

  private addMetrics(series: Series, again: Trial): boolean {
    const stored = this.trial(series, again.realization)
    if (!stored.lacks || again.lacks || again.status === 'failed') return false
    this.summaries.forget(series, 'changed')
    this.openBlocks.forget()
    const whole = withAddedMetrics(stored, again)
    writeRows(this.connection, series.id, [toRow(whole, toList(whole, systemOf(series.system), series.metrics))])
    return true
  }

  /** Made if it is missing. It names every metric that the system has today. */
  private seriesFor(key: SeriesKey): Series {
    const series = this.find(key) ?? this.create(key)
    const names = systemOf(key.system).metrics.map((metric) => metric.key)
    this.nameMetrics(series, names.slice(1))
    return series
  }

  private nameMetrics(series: Series, names: string[]): void {
    const added = names.filter((name) => !series.metrics.includes(name))
    if (added.length === 0) return
    series.metrics.push(...added)
    this.connection.run('UPDATE series SET metrics = ? WHERE id = ?', JSON.stringify(series.metrics), series.id)
  }

  private create(key: SeriesKey | Series): Series {
    const { system, scenario, scheme, options, version } = key
    // A series merged in from another project keeps the order of its metrics.
    const metrics = 'metrics' in key ? [...key.metrics] : []
    const sql = 'INSERT INTO series (system, scenario, scheme, options, version, metrics) VALUES (?, ?, ?, ?, ?, ?)'
    const { lastInsertRowid } = this.connection.run(
      sql,
      system,
      scenario,
      scheme,
      options,
      version,
      JSON.stringify(metrics)
    )
    const series = { id: Number(lastInsertRowid), system, scenario, scheme, options, version, metrics }
    this.families().set(
      familyOf(key),
      [...this.versions(key), series].sort((a, b) => b.version - a.version)
    )
    return series
  }
}

const familyOf = ({ scenario, scheme, options }: Omit<SeriesKey, 'version'>): string =>
  `${scenario} ${scheme} ${options}`
