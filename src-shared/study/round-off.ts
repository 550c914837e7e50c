import type { Trial } from './summary'

/** Releases before format 2 used the engine's own logarithm and exponential, whose last digits differ. */
const OBJECTIVE_ROUND_OFF = 1e-9
/** Lists are stored with seven digits, and a metric near zero has no relative precision. */
const METRIC_ROUND_OFF = 2e-6

type Outcome = Pick<Trial, 'status' | 'objective'>

export function isSameObjective(a: Outcome, b: Outcome): boolean {
  if (a.objective === null || b.objective === null) return a.status === b.status
  return Math.abs(a.objective - b.objective) <= OBJECTIVE_ROUND_OFF * Math.abs(a.objective)
}

/** Whether two results of one trial differ by round-off at most. Times, notes and one-sided metrics do not count. */
export function isSameOutcome(a: Trial, b: Trial): boolean {
  const shared = Object.keys(a.metrics).filter((key) => key in b.metrics)
  const [ours, theirs] = [a, b].map(({ bound, metrics }) => [bound, ...shared.flatMap((key) => metrics[key])])
  return (
    a.status === b.status &&
    isSameObjective(a, b) &&
    ours.length === theirs.length &&
    ours.every((value, index) => isClose(value, theirs[index]))
  )
}

function isClose(a: number | null, b: number | null): boolean {
  return a === null || b === null ? a === b : Math.abs(a - b) <= METRIC_ROUND_OFF * Math.max(1, Math.abs(a))
}
