import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { LIMITS } from '../../src-shared/limits'
import { isSameObjective } from '../../src-shared/study/round-off'
import {
  emptySummary,
  mergeSummaries,
  summarise,
  trialValue,
  type Summary,
  type Trial
} from '../../src-shared/study/summary'
import type { KeptTrace } from '../../src-shared/study/traces'
import { STATUSES, type Result } from '../../src-shared/systems/problem'
import { systemOf } from '../../src-shared/systems/registry'
import type { Connection } from './connection'
import { damaged } from './faults'
import { withAddedMetrics, wholeLength } from './later-metrics'
import { fromRows, isNames, isSummary, toRow, type TrialRow } from './trial-rows'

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

/** A summary is stored for each full block of this many realizations, so a dashboard reads few trials. */
const BLOCK = 64
const LARGEST_ALLOCATION_BYTES = 256 * 2 ** 20
const IN_RANGE = 'FROM trials WHERE series = ? AND realization >= ? AND realization < ?'
const LACKS_METRICS = 'objective IS NOT NULL AND iif(json_valid(metrics), json_array_length(metrics) < ?, 0)'
const INTO_TRIALS = 'INTO trials VALUES (?, ?, ?, ?, ?, ?, ?, ?)'
/** Joined once: a fresh string for each trial would be hashed again to find its statement. */
const INSERT_TRIAL = { IGNORE: `INSERT OR IGNORE ${INTO_TRIALS}`, REPLACE: `INSERT OR REPLACE ${INTO_TRIALS}` }

export class TrialStore {
  /** How many new trials have been stored since the project was opened. */
  added = 0
  private index?: Map<string, Series[]>
  /** By series: the fold of its leading full blocks, and the last summary that was asked for. */
  private readonly leading = new Map<number, { blocks: number; summary: Summary }>()
  private readonly latest = new Map<number, { realizations: number; summary: Summary }>()

  constructor(private readonly connection: Connection) {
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
    const { connection } = this
    let added = 0
    connection.transaction(() => {
      const touched = new Map<SeriesKey, { series: Series; blocks: Set<number> }>()
      for (const { key, trial, kept } of trials) {
        let entry = touched.get(key)
        if (!entry) touched.set(key, (entry = { series: this.seriesFor(key), blocks: new Set() }))
        const { series, blocks } = entry
        for (const name in trial.metrics) if (!series.metrics.includes(name)) this.nameMetrics(series, [name])
        const isNew = this.insert(series, trial, 'IGNORE')
        if (!isNew && !this.addMetrics(series, trial)) continue
        blocks.add(Math.floor(trial.realization / BLOCK))
        if (isNew) added++
        if (kept && (isNew || isSameObjective(this.trial(series, trial.realization), trial))) {
          const deflated = deflateRawSync(JSON.stringify(kept))
          connection.run('INSERT OR IGNORE INTO allocations VALUES (?, ?, ?)', series.id, trial.realization, deflated)
        }
      }
      for (const { series, blocks } of touched.values()) {
        this.latest.delete(series.id)
        for (const block of blocks) this.summariseIfFull(series, block)
      }
    })
    this.added += added
  }

  /** As `add`, but gives false at once where another program is reading the file. */
  tryAdd(trials: readonly NewTrial[]): boolean {
    const { added } = this
    const isSaved = this.connection.tryTransaction(() => this.add(trials))
    if (!isSaved) this.added = added
    return isSaved
  }

  /** Removes failed trials, so that they can be tried again. */
  removeFailed({ id }: Series, from = 0, to = Infinity): void {
    const failed = `${IN_RANGE} AND status = ${STATUSES.indexOf('failed')}`
    this.connection.transaction(() => {
      const blocks = `SELECT realization / ${BLOCK} ${failed}`
      this.connection.run(`DELETE FROM summaries WHERE series = ? AND block IN (${blocks})`, id, id, from, to)
      this.connection.run(`DELETE ${failed}`, id, from, to)
    })
    this.leading.delete(id)
    this.latest.delete(id)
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

  /** Blocks are folded in order, so the last digit never depends on the order in which trials arrived. */
  summary(series: Series, realizations: number): Summary {
    const cached = this.latest.get(series.id)
    if (cached?.realizations === realizations) return cached.summary
    const fullBlocks = Math.floor(realizations / BLOCK)
    let leading = this.leading.get(series.id)
    if (!leading || leading.blocks > fullBlocks) leading = { blocks: 0, summary: emptySummary() }
    const sql = 'SELECT block, summary FROM summaries WHERE series = ? AND block >= ? AND block < ?'
    const stored = new Map(this.connection.tuples<[number, string]>(sql, series.id, leading.blocks, fullBlocks))
    const last = this.lastRealization(series)

    let { summary } = leading
    const renewed = new Map<number, Summary>()
    for (let block = leading.blocks; block * BLOCK <= Math.min(last, realizations - 1); block++) {
      const json = stored.get(block)
      const saved = json ? this.connection.parse(json, isSummary) : undefined
      const isCurrent = saved?.metricCount === systemOf(series.system).metrics.length
      const own = saved && isCurrent ? saved : this.summariseBlock(series, block, realizations)
      if (saved && !isCurrent) renewed.set(block, own)
      summary = mergeSummaries(summary, own)
      if (json && block === leading.blocks) leading = { blocks: block + 1, summary }
    }
    if (renewed.size > 0 && !this.connection.readOnly)
      this.connection.tryTransaction(() => renewed.forEach((own, block) => this.saveSummary(series, block, own)))
    this.leading.set(series.id, leading)
    this.latest.set(series.id, { realizations, summary })
    return summary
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
    this.leading.clear()
    this.latest.clear()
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

  private insert({ id, system, metrics }: Series, trial: Trial, onConflict: 'IGNORE' | 'REPLACE'): boolean {
    return this.connection.run(INSERT_TRIAL[onConflict], id, ...toRow(trial, systemOf(system), metrics)).changes > 0
  }

  private trial(series: Series, realization: number): Trial {
    return this.trials(series, realization, realization + 1)[0]
  }

  private addMetrics(series: Series, again: Trial): boolean {
    const stored = this.trial(series, again.realization)
    if (!stored.lacks || again.lacks || again.status === 'failed') return false
    this.leading.delete(series.id)
    return this.insert(series, withAddedMetrics(stored, again), 'REPLACE')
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

  private summariseIfFull(series: Series, block: number): void {
    if (this.connection.value(`SELECT count(*) ${IN_RANGE}`, series.id, block * BLOCK, (block + 1) * BLOCK) !== BLOCK)
      return
    this.saveSummary(series, block, this.summariseBlock(series, block, Infinity))
  }

  private saveSummary({ id, system }: Series, block: number, summary: Summary): void {
    const json = JSON.stringify({ ...summary, metricCount: systemOf(system).metrics.length })
    this.connection.run('INSERT OR REPLACE INTO summaries VALUES (?, ?, ?)', id, block, json)
  }

  private summariseBlock(series: Series, block: number, realizations: number): Summary {
    return summarise(
      systemOf(series.system),
      this.trials(series, block * BLOCK, Math.min((block + 1) * BLOCK, realizations))
    )
  }
}

const familyOf = ({ scenario, scheme, options }: Omit<SeriesKey, 'version'>): string =>
  `${scenario} ${scheme} ${options}`
