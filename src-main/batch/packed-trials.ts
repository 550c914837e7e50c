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

export function packTrials(finished: readonly Finished[]): PackedTrials {
  const numbers: number[] = []
  const names: string[] = []
  const remarks: PackedTrials['remarks'] = new Map()
  finished.forEach(({ trial, kept, cost }, place) => {
    const { realization, status, objective, bound, seconds, note, metrics } = trial
    if (note !== undefined || kept) remarks.set(place, { note, kept })
    const countAt =
      numbers.push(realization, STATUSES.indexOf(status), objective ?? NaN, bound ?? NaN, seconds, cost, 0) - 1
    for (const name in metrics) {
      const value = metrics[name]
      const usual = numbers[countAt]++
      const known = names[usual] === name ? usual : names.indexOf(name)
      numbers.push(known < 0 ? names.push(name) - 1 : known)
      if (typeof value === 'number') numbers.push(SINGLE, value)
      else {
        numbers.push(value.length)
        for (let index = 0; index < value.length; index++) numbers.push(value[index])
      }
    }
  })
  return { numbers: new Float64Array(numbers), names, remarks }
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
