// A series names its metrics, and each trial lists their values in that order. Names are only ever appended,
// so a list that ends early belongs to a trial that was stored before the remaining metrics existed.
import { isSameOutcome } from '../../src-shared/study/round-off'
import type { Trial } from '../../src-shared/study/summary'
import type { Metric, System } from '../../src-shared/systems/system'

/** The metrics that a scored trial lacks if its list has this length. */
export function lackedMetrics({ metrics }: System, names: readonly string[], length: number): Metric[] {
  const listed = names.slice(0, length)
  return metrics.slice(1).filter(({ key, needsLaterSettings }) => !needsLaterSettings && !listed.includes(key))
}

/** The shortest list that leaves a run nothing to add; infinite while the series does not name all that it should. */
export function wholeLength({ metrics }: System, names: readonly string[]): number {
  const needed = metrics.slice(1).filter(({ needsLaterSettings, derive }) => !needsLaterSettings && !derive)
  return Math.max(0, ...needed.map(({ key }) => names.indexOf(key) + 1 || Infinity))
}

/** Marks what a trial lacks, and derives what it can. */
export function deriveLacked(trial: Trial, lacked: readonly Metric[]): void {
  if (lacked.length === 0 || trial.objective === null) return
  trial.lacks = lacked.map(({ key }) => key)
  for (const { key, derive } of lacked) {
    const value = derive?.(trial.metrics, trial.objective)
    if (value !== undefined) trial.metrics[key] = value
  }
}

/**
 * The stored trial with the metrics that it lacked; every value that it had stays. A second result that differs
 * describes another allocation, so it gives nothing, and those metrics stay without a value for good.
 */
export function withAddedMetrics({ lacks = [], ...stored }: Trial, again: Trial): Trial {
  if (!isSameOutcome(stored, again)) return stored
  const added = lacks.filter((key) => key in again.metrics).map((key) => [key, again.metrics[key]] as const)
  return { ...stored, metrics: { ...stored.metrics, ...Object.fromEntries(added) } }
}
