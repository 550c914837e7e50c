import { emptySummary, mergeSummaries, summarise, type Summary, type Trial } from '../../src-shared/study/summary'
import { systemOf } from '../../src-shared/systems/registry'
import type { Connection } from './connection'
import { isSummary } from './trial-rows'

/** A summary is stored for each full block of this many realizations, so a dashboard reads few trials. */
export const BLOCK = 64

interface SeriesName {
  id: number
  system: string
}

/** A series' stored trials, from one realization up to but not including another. */
type ReadTrials = (from: number, to: number) => Trial[]

export class SummaryStore {
  /** By series: the fold of its leading full blocks, and the last summary that was asked for. */
  private readonly leading = new Map<number, { blocks: number; summary: Summary }>()
  private readonly latest = new Map<number, { realizations: number; summary: Summary }>()

  constructor(private readonly connection: Connection) {}

  cached({ id }: SeriesName, realizations: number): Summary | undefined {
    const latest = this.latest.get(id)
    return latest?.realizations === realizations ? latest.summary : undefined
  }

  /** Blocks are folded in order, so the last digit never depends on the order in which trials arrived. */
  fold(series: SeriesName, realizations: number, lastStored: number, read: ReadTrials): Summary {
    const system = systemOf(series.system)
    const fullBlocks = Math.floor(realizations / BLOCK)
    let leading = this.leading.get(series.id)
    if (!leading || leading.blocks > fullBlocks) leading = { blocks: 0, summary: emptySummary() }
    const sql = 'SELECT block, summary FROM summaries WHERE series = ? AND block >= ? AND block < ?'
    const stored = new Map(this.connection.tuples<[number, string]>(sql, series.id, leading.blocks, fullBlocks))

    let { summary } = leading
    const renewed = new Map<number, Summary>()
    for (let block = leading.blocks; block * BLOCK <= Math.min(lastStored, realizations - 1); block++) {
      const json = stored.get(block)
      const saved = json ? this.connection.parse(json, isSummary) : undefined
      const isCurrent = saved?.metricCount === system.metrics.length
      const own =
        saved && isCurrent ? saved : summarise(system, read(block * BLOCK, Math.min((block + 1) * BLOCK, realizations)))
      if (saved && !isCurrent) renewed.set(block, own)
      summary = mergeSummaries(summary, own)
      if (json && block === leading.blocks) leading = { blocks: block + 1, summary }
    }
    if (renewed.size > 0 && !this.connection.readOnly)
      this.connection.tryTransaction(() => renewed.forEach((own, block) => this.save(series, block, own)))
    this.leading.set(series.id, leading)
    this.latest.set(series.id, { realizations, summary })
    return summary
  }

  save({ id, system }: SeriesName, block: number, summary: Summary): void {
    const json = JSON.stringify({ ...summary, metricCount: systemOf(system).metrics.length })
    this.connection.run('INSERT OR REPLACE INTO summaries VALUES (?, ?, ?)', id, block, json)
  }

  /** New trials leave the full blocks as they were. Changed or removed ones do not. */
  forget({ id }: SeriesName, trialsWere: 'added' | 'changed'): void {
    this.latest.delete(id)
    if (trialsWere === 'changed') this.leading.delete(id)
  }

  forgetAll(): void {
    this.leading.clear()
    this.latest.clear()
  }
}
