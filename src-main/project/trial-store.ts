import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { LIMITS } from '../../src-shared/limits'
import {
  emptySummary,
  mergeSummaries,
  summarise,
  trialValue,
  type Summary,
  type Trial
} from '../../src-shared/study/summary'
import { STATUSES, type Result } from '../../src-shared/systems/problem'
import { systemOf } from '../../src-shared/systems/registry'
import type { Connection } from './connection'
import { damaged } from './faults'
import { fromRow, isNames, isSummary, toRow, type TrialRow } from './trial-rows'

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

/** What is kept of a result that cannot be replayed quickly. */
export type Kept = Pick<Result, 'allocation' | 'traces'>

export interface NewTrial {
  key: SeriesKey
  trial: Trial
  kept?: Kept
}

/** A summary is stored for each full block of this many realizations, so a dashboard reads few trials. */
const BLOCK = 64
const LARGEST_ALLOCATION_BYTES = 256 * 2 ** 20
const IN_RANGE = 'FROM trials WHERE series = ? AND realization >= ? AND realization < ?'

export class TrialStore {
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

  /** Stores all of them or none. A trial that is already there stays as it is. */
  add(trials: Iterable<NewTrial>): void {
    const { connection } = this
    connection.transaction(() => {
      const touched = new Map<SeriesKey, { series: Series; blocks: Set<number> }>()
      for (const { key, trial, kept } of trials) {
        let entry = touched.get(key)
        if (!entry) touched.set(key, (entry = { series: this.find(key) ?? this.create(key), blocks: new Set() }))
        const { id, metrics } = entry.series
        const { changes } = connection.run(
          'INSERT OR IGNORE INTO trials VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
          id,
          ...toRow(trial, metrics)
        )
        if (changes === 0) continue
        entry.blocks.add(Math.floor(trial.realization / BLOCK))
        if (kept)
          connection.run(
            'INSERT OR REPLACE INTO allocations VALUES (?, ?, ?)',
            id,
            trial.realization,
            deflateRawSync(JSON.stringify(kept))
          )
      }
      for (const { series, blocks } of touched.values()) {
        this.latest.delete(series.id)
        for (const block of blocks) this.summariseIfFull(series, block)
      }
    })
  }

  /** As `add`, but gives false at once where another program is reading the file. */
  tryAdd(trials: readonly NewTrial[]): boolean {
    return this.connection.tryTransaction(() => this.add(trials))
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
    return this.connection
      .tuples<TrialRow>(sql, series.id, from, to)
      .map((row) => fromRow(this.connection, row, series.metrics))
  }

  /** −1 where the series is empty. */
  lastRealization({ id }: Series): number {
    const last = this.connection.value<number | null>('SELECT max(realization) FROM trials WHERE series = ?', id) ?? -1
    if (last < LIMITS.realizations) return last
    throw damaged(this.connection.path, 'a stored trial is unreadable')
  }

  /** One flag for each realization: 1 where its trial is stored. */
  stored({ id }: Series, realizations: number): Uint8Array {
    const flags = new Uint8Array(realizations)
    const full = this.connection.tuples<[number]>('SELECT block FROM summaries WHERE series = ?', id)
    for (const [block] of full) flags.fill(1, block * BLOCK, (block + 1) * BLOCK)
    for (let from = flags.indexOf(0); from >= 0; from = flags.indexOf(0, from)) {
      const next = flags.indexOf(1, from)
      const to = next < 0 ? realizations : next
      for (const [realization] of this.connection.tuples<[number]>(`SELECT realization ${IN_RANGE}`, id, from, to))
        flags[realization] = 1
      from = to
    }
    return flags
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
    for (let block = leading.blocks; block * BLOCK <= Math.min(last, realizations - 1); block++) {
      const json = stored.get(block)
      summary = mergeSummaries(
        summary,
        json ? this.connection.parse(json, isSummary) : this.summariseBlock(series, block, realizations)
      )
      if (json && block === leading.blocks) leading = { blocks: block + 1, summary }
    }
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

  private create(key: SeriesKey | Series): Series {
    const { system, scenario, scheme, options, version } = key
    // A series merged in from another project keeps the metrics that it was solved with.
    const metrics =
      'metrics' in key
        ? key.metrics
        : systemOf(system)
            .metrics.slice(1)
            .map((metric) => metric.key)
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
    const summary = JSON.stringify(this.summariseBlock(series, block, Infinity))
    this.connection.run('INSERT OR REPLACE INTO summaries VALUES (?, ?, ?)', series.id, block, summary)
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
