import { BLOCK } from './summary-store'
import type { MetricList, TrialRow } from './trial-rows'

export interface WrittenTrial {
  row: TrialRow
  list: MetricList
}

/** At a few hundred bytes each. */
const MOST_HELD = 20_000

/** What was written to blocks that are not yet full, so that they can be summarised without being read back. */
export class OpenBlocks {
  private readonly blocks = new Map<string, WrittenTrial[]>()
  private held = 0

  /** Gives the block in order, once all of it has passed through here. */
  add(series: number, block: number, written: WrittenTrial[]): WrittenTrial[] | undefined {
    const key = `${series} ${block}`
    const all = [...(this.blocks.get(key) ?? []), ...written]
    this.held += written.length
    if (all.length === BLOCK) {
      this.blocks.delete(key)
      this.held -= BLOCK
      return all.sort((a, b) => a.row[0] - b.row[0])
    }
    this.blocks.set(key, all)
    if (this.held > MOST_HELD) this.forget()
    return undefined
  }

  forget(): void {
    this.blocks.clear()
    this.held = 0
  }
}
