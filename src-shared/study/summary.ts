import { sevenDigits } from '../numerics/seven-digits'
import { addValue, estimateOf, mergeMoments, noMoments, type Estimate, type Moments } from '../numerics/statistics'
import { isScored, STATUSES, type Result, type Status } from '../systems/problem'
import { relativeGap } from '../systems/solve'
import type { System } from '../systems/system'

/** What a project keeps of one result. */
export interface Trial extends Omit<Result, 'allocation' | 'traces'> {
  realization: number
  /** The system's metrics that did not yet exist when it was stored. Those that can be are derived. */
  lacks?: readonly string[]
}

/** Only a trial whose allocation had round-off mended has this metric: the largest relative change. */
export const MENDED_METRIC = 'mendedRoundOff'

/** The trials of one scheme at one sweep point, folded together. */
export interface Summary {
  counts: Partial<Record<Status, number>>
  /** Over scored trials, by the names that `trialValues` gives, and `seconds` and `gap`. */
  moments: Record<string, Moments>
  /** The largest relative distance to a trial's own bound; null where none has a bound. */
  worstGap: number | null
  /** By metric: how many scored trials have no value until a run adds it. */
  lacking?: Record<string, number>
}

export const emptySummary = (): Summary => ({ counts: {}, moments: {}, worstGap: null })

/** A trial's numbers by name: `objective`, then each metric, with a list's entries as `userRates.0`, … */
export function trialValues({ objective, metrics }: Trial): [name: string, value: number][] {
  if (objective === null) return []
  const values: [string, number][] = [['objective', objective]]
  for (const [key, value] of Object.entries(metrics)) {
    if (typeof value === 'number') values.push([key, value])
    else value.forEach((entry, index) => values.push([`${key}.${index}`, entry]))
  }
  return values.filter(([, value]) => Number.isFinite(value))
}

/** One of a trial's numbers, or its `seconds`, `bound` or `gap`; NaN where it has none. */
export function trialValue(system: System, trial: Trial, name: string): number {
  const { objective, bound } = trial
  if (objective === null) return NaN
  if (name === 'objective' || name === 'seconds' || name === 'bound') return trial[name] ?? NaN
  if (name === 'gap') return bound === null ? NaN : relativeGap(system, objective, bound)
  const [key, index] = name.split('.')
  const value = trial.metrics[key]
  return (Array.isArray(value) ? value[Number(index)] : value) ?? NaN
}

export function summarise(system: System, trials: Iterable<Trial>): Summary {
  const summary = emptySummary()
  const momentsOf = (name: string): Moments => (summary.moments[name] ??= noMoments())
  const add = (name: string, value: number): void => addValue(momentsOf(name), value)
  // Spelling out `userRates.0` for every trial would take most of the time.
  const entries = new Map<string, Moments[]>()
  function addList(key: string, values: number[]): void {
    const known = entries.get(key) ?? []
    entries.set(key, known)
    for (let index = 0; index < values.length; index++) {
      if (Number.isFinite(values[index])) addValue((known[index] ??= momentsOf(`${key}.${index}`)), values[index])
    }
  }
  for (const trial of trials) {
    summary.counts[trial.status] = (summary.counts[trial.status] ?? 0) + 1
    if (!isScored(trial.status)) continue
    const { objective, metrics } = trial
    if (objective !== null && Number.isFinite(objective)) add('objective', objective)
    for (const key in metrics) {
      const value = metrics[key]
      if (typeof value !== 'number') addList(key, value)
      else if (Number.isFinite(value)) add(key, value)
    }
    add('seconds', trial.seconds)
    for (const key of trial.lacks ?? []) if (!(key in trial.metrics)) addLacking(summary, key, 1)
    if (trial.bound === null) continue
    const gap = trialValue(system, trial, 'gap')
    add('gap', gap)
    summary.worstGap = Math.max(summary.worstGap ?? 0, gap)
  }
  return summary
}

export function mergeSummaries(a: Summary, b: Summary): Summary {
  const merged: Summary = { counts: { ...a.counts }, moments: { ...a.moments }, worstGap: a.worstGap }
  for (const status of STATUSES) {
    const count = b.counts[status]
    if (count) merged.counts[status] = (a.counts[status] ?? 0) + count
  }
  for (const name in b.moments) merged.moments[name] = mergeMoments(a.moments[name] ?? noMoments(), b.moments[name])
  for (const { lacking } of [a, b]) for (const key in lacking) addLacking(merged, key, lacking[key])
  if (b.worstGap !== null) merged.worstGap = Math.max(a.worstGap ?? 0, b.worstGap)
  return merged
}

function addLacking(summary: Summary, key: string, count: number): void {
  summary.lacking ??= {}
  summary.lacking[key] = (summary.lacking[key] ?? 0) + count
}

export function countTrials({ counts }: Summary, where: (status: Status) => boolean = () => true): number {
  return STATUSES.filter(where).reduce((sum, status) => sum + (counts[status] ?? 0), 0)
}

export function estimateIn({ moments }: Summary, name: string): Estimate | null {
  return name in moments ? estimateOf(moments[name]) : null
}

/** The names that `trialValues` gave: the system's metrics in its order, then those of the user's own code. */
export function valueNames(system: System, { moments }: Summary): string[] {
  const names = Object.keys(moments).filter((name) => name !== 'seconds' && name !== 'gap')
  const keyOf = (name: string): string => name.split('.')[0]
  const indexOf = (name: string): number => Number(name.split('.')[1] ?? 0)
  const keys = new Set([...system.metrics.map(({ key }) => key), ...names.map(keyOf).sort()])
  return [...keys].flatMap((key) => names.filter((name) => keyOf(name) === key).sort((a, b) => indexOf(a) - indexOf(b)))
}

/** A result as it is stored. Lists keep seven digits, which holds a trial under 200 bytes. */
export function trialOf({ status, objective, bound, seconds, note, metrics }: Result, realization: number): Trial {
  const stored = { ...metrics }
  for (const key in stored) {
    const value = stored[key]
    if (Array.isArray(value)) stored[key] = value.map(sevenDigits)
  }
  return { realization, status, objective, bound, seconds, note, metrics: stored }
}
