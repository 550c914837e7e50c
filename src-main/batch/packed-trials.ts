// Cloning a trial's objects between processes costs as much as a quick solve, so its numbers travel in one array.
import type { Trial } from '../../src-shared/study/summary'
import { STATUSES, type MetricValues } from '../../src-shared/systems/problem'
import type { Kept } from '../project/trial-store'

export interface Finished {
  trial: Trial
  kept?: Kept
  /** Seconds for the draw, the solver and the audit together. */
  cost: number
}

export interface PackedTrials {
  /**
   * For each trial: realization, status, objective, bound, seconds, cost, and how many metrics follow. NaN is null.
   * A metric is its place in `names`, its length, and its values.
   */
  numbers: Float64Array
  names: string[]
  /** By place, for the few trials that have either. */
  remarks: Map<number, { note?: string; kept?: Kept }>
}

/** The length of a metric that is no list. */
const SINGLE = -1

/** Packs each trial as it finishes. Objects that waited for a message would outlive a collection, which is slow. */
export class TrialPacker {
  private numbers = new Float64Array(1024)
  private length = 0
  private count = 0
  private readonly names: string[] = []
  private remarks: PackedTrials['remarks'] = new Map()

  add({ trial, kept, cost }: Finished): void {
    const { realization, status, objective, bound, seconds, note, metrics } = trial
    if (note !== undefined || kept) this.remarks.set(this.count, { note, kept })
    this.count++
    const start = this.reserve(7)
    const { numbers } = this
    numbers[start] = realization
    numbers[start + 1] = STATUSES.indexOf(status)
    numbers[start + 2] = objective ?? NaN
    numbers[start + 3] = bound ?? NaN
    numbers[start + 4] = seconds
    numbers[start + 5] = cost
    let place = 0
    for (const name in metrics) this.addMetric(name, metrics[name], place++)
    this.numbers[start + 6] = place
  }

  /** The trials since the last call. */
  take(): PackedTrials {
    const packed = { numbers: this.numbers.slice(0, this.length), names: [...this.names], remarks: this.remarks }
    this.length = this.count = 0
    this.remarks = new Map()
    return packed
  }

  private addMetric(name: string, value: number | number[], usualPlace: number): void {
    const known = this.names[usualPlace] === name ? usualPlace : this.names.indexOf(name)
    const isList = typeof value !== 'number'
    const start = this.reserve(2 + (isList ? value.length : 1))
    const { numbers } = this
    numbers[start] = known < 0 ? this.names.push(name) - 1 : known
    numbers[start + 1] = isList ? value.length : SINGLE
    if (!isList) numbers[start + 2] = value
    else for (let index = 0; index < value.length; index++) numbers[start + 2 + index] = value[index]
  }

  /** Where that many more numbers start. */
  private reserve(count: number): number {
    const start = this.length
    this.length += count
    if (this.length > this.numbers.length) {
      const longer = new Float64Array(2 * this.length)
      longer.set(this.numbers)
      this.numbers = longer
    }
    return start
  }
}

export function unpackTrials({ numbers, names, remarks }: PackedTrials): Finished[] {
  const finished: Finished[] = []
  for (let at = 0; at < numbers.length;) {
    const realization = numbers[at++] | 0
    const status = STATUSES[numbers[at++]]
    const objective = orNull(numbers[at++])
    const bound = orNull(numbers[at++])
    const seconds = numbers[at++]
    const cost = numbers[at++]
    const metrics: MetricValues = {}
    for (let left = numbers[at++]; left > 0; left--) {
      const name = names[numbers[at++]]
      const length = numbers[at++]
      if (length === SINGLE) {
        metrics[name] = numbers[at++]
      } else {
        const list: number[] = (metrics[name] = [])
        while (list.length < length) list.push(numbers[at++])
      }
    }
    const { note, kept } = remarks.get(finished.length) ?? {}
    finished.push({ trial: { realization, status, objective, bound, seconds, note, metrics }, kept, cost })
  }
  return finished
}

const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value)
