import { messageOf } from '../errors'
import type { Settings } from '../parameters'
import { audit, describeViolations, type Audit } from './audit'
import { problemForScheme } from './conditions'
import {
  isScored,
  type MetricValues,
  type Problem,
  type Result,
  type SubcarrierAllocation,
  type Solution
} from './problem'
import type { SharedWork } from './shared-work'
import { standardValues } from './standard-metrics'
import type { Rules, Scheme, Score, System } from './system'

declare const performance: { now(): number }

/** Relative room for rounding between a bound and the objective that it limits. */
const BOUND_SLACK = 1e-9

/** Solves, then audits. It never throws: whatever goes wrong becomes a failed result. */
export function solveAndAudit(
  system: System,
  scheme: Scheme,
  problem: Problem,
  options: Settings,
  shared?: SharedWork
): Result {
  const started = performance.now()
  const elapsed = (): number => (performance.now() - started) / 1000 + (shared?.takeSavedSeconds() ?? 0)
  try {
    const solution = scheme.solve(problemForScheme(problem), options, shared)
    return certify(system, scheme.rules, problem, solution, elapsed())
  } catch (error) {
    return unscored('failed', messageOf(error), elapsed())
  }
}

/** Scores an allocation that was made elsewhere. */
export function auditImported(
  system: System,
  problem: Problem,
  allocation: SubcarrierAllocation[],
  seconds = 0,
  rules = system.rules
): Result {
  return resultOfAudit(system, problem, allocation, audit(system, rules, problem, allocation), seconds)
}

/** The same, for a caller that also needs the audit's violations. */
export function resultOfAudit(
  system: System,
  problem: Problem,
  allocation: SubcarrierAllocation[],
  checked: Audit,
  seconds = 0
): Result {
  if (!checked.valid) return { ...unscored('invalid', describeViolations(checked.violations), seconds), allocation }
  const metrics = listed(system, checked.score, standardValues(system, problem, allocation, checked.score))
  return { status: 'feasible', objective: checked.score.objective, bound: null, seconds, metrics, allocation }
}

export function unscored(status: Result['status'], note: string | undefined, seconds: number): Result {
  return { status, objective: null, bound: null, seconds, note, metrics: {}, allocation: [] }
}

/** How far the objective falls short of the bound, relative to the larger of the two. */
export function relativeGap(system: System, objective: number, bound: number): number {
  const shortfall = system.metrics[0].better === 'lower' ? objective - bound : bound - objective
  return shortfall === 0 ? 0 : shortfall / Math.max(Math.abs(objective), Math.abs(bound))
}

function certify(system: System, rules: Rules, problem: Problem, solution: Solution, seconds: number): Result {
  const { allocation, traces, note } = solution
  if (!isScored(solution.status)) return unscored(solution.status, note, seconds)
  const score = validScore(system, rules, problem, allocation)
  const { objective } = score

  let { bound, status } = solution
  const onEstimate = problem.truth ? system.score({ ...problem, truth: undefined }, allocation).objective : objective
  const gap = bound === null ? Infinity : relativeGap(system, onEstimate, bound)
  if (!(gap >= -BOUND_SLACK)) throw new Error(`the bound ${bound} is beaten by the audited objective ${onEstimate}`)
  if (gap < 0) bound = objective
  // Only the audited gap can prove optimality.
  if (status === 'optimal' && gap > system.gapTolerance) status = 'feasible'
  // What a solver proves holds for the estimate alone.
  if (problem.truth) bound = null
  if (problem.truth && status !== 'limit') status = 'feasible'

  const standard = standardValues(system, problem, allocation, score)
  const extra = solution.counters ? { ...solution.counters, ...standard } : standard
  if (solution.start) {
    const start = validScore(system, rules, problem, solution.start)
    extra.startObjective = start.objective
    extra.startUserRates = start.userRates
  }
  return { status, objective, bound, seconds, note, metrics: listed(system, score, extra), traces, allocation }
}

function validScore(system: System, rules: Rules, problem: Problem, rows: SubcarrierAllocation[]): Score {
  const checked = audit(system, rules, problem, rows)
  if (!checked.valid) throw new Error(`the audit refused the allocation: ${describeViolations(checked.violations)}`)
  return checked.score
}

/** The metrics that the system lists, in its order. */
function listed(system: System, score: Score, extra: Partial<MetricValues>): MetricValues {
  const values: MetricValues = {}
  for (const { key } of system.metrics) {
    const value = score.metrics[key] ?? extra[key]
    if (value !== undefined) values[key] = value
  }
  return values
}
