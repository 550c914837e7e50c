import { formatNumber, withUnit } from '../format'
import type { ShownScheme } from '../study/results'
import { isSameObjective } from '../study/round-off'
import type { Trial } from '../study/summary'
import { audit, type Violation } from '../systems/audit'
import {
  isScored,
  STATUS_LABELS,
  type MetricValues,
  type Problem,
  type Result,
  type SubcarrierAllocation,
  type Status,
  type Trace
} from '../systems/problem'
import { relativeGap } from '../systems/solve'
import { standardValues } from '../systems/standard-metrics'
import type { Budget, Delivery, Score, System } from '../systems/system'
import { boundFor, lendersFor } from './bounds'
import { certifierOf } from './certification'
import { inSentence, metricOf } from './metrics'

const MOST_VIOLATIONS = 50

/** How a replay stands to what the project has stored. */
export interface Check {
  outcome: 'matches' | 'differs' | 'unchecked'
  text: string
}

/** One scheme on one draw, as the audit sees it. */
export interface Report {
  scheme: ShownScheme
  /** Null for a draw that an imported scheme does not cover. */
  status: Status | null
  objective: number | null
  storedObjective: number | null
  bound: number | null
  /** The label of the scheme that proved the bound, where that is another. */
  boundFrom: string | null
  gap: number | null
  /** Whether another scheme could prove a tighter bound on its protocol. */
  canCertify: boolean
  /** The metrics that are single numbers, besides the objective. */
  metrics: Record<string, number>
  /** Null with perfect knowledge and no rate margin, where all that is sent arrives. */
  delivery: Delivery | null
  isWhatIf: boolean
  seconds: number | null
  note: string | null
  check: Check
  budgets: Budget[]
  violations: Violation[]
  violationCount: number
}

/** A report with what the figures need. */
export interface Replayed {
  report: Report
  /** Empty where there is no allocation, or it is too malformed to draw. */
  rows: SubcarrierAllocation[]
  score: Score | null
  traces: Trace[]
  startUserRates: number[] | null
}

export interface Attempt {
  scheme: ShownScheme
  stored: Trial | undefined
  /** Freshly solved, or put together from the stored trial and its kept allocation. */
  result: Result | undefined
  isKept: boolean
  /** Why the user's code could not be run. */
  whyUnsolved?: string
  /** The problem or the scheme's options are not the study's. */
  isWhatIf: boolean
}

/** What a scheme proved for one problem, whether stored or solved just now. */
export interface KnownBound {
  scheme: ShownScheme
  result?: Pick<Result, 'bound'>
}

/** Once `isCertified`, a scheme's own bound gives way to the one on its whole protocol. */
export function auditAttempt(
  system: System,
  problem: Problem,
  attempt: Attempt,
  known: readonly KnownBound[],
  isCertified = false
): Replayed {
  const { scheme, stored, result, isWhatIf } = attempt
  const isAuditable = result && (isScored(result.status) || result.status === 'invalid')
  const checked = isAuditable ? audit(system, scheme.rules, problem, result.allocation) : null
  const violations = checked && !checked.valid ? checked.violations : []
  const objective = checked?.valid ? checked.score.objective : null
  const solverStatus = result?.status === 'invalid' ? 'feasible' : (result?.status ?? null)
  const status = violations.length > 0 ? 'invalid' : solverStatus
  const lenders = lendersFor(
    system,
    known.map((other) => other.scheme),
    scheme
  )
  const lent = known.filter((other) => lenders.includes(other.scheme))
  const certifier = certifierOf(system, scheme)
  const hasCertificate = lent.some(
    (other) => other.scheme.scheme === certifier?.id && typeof other.result?.bound === 'number'
  )
  const ownBound = isCertified && hasCertificate ? null : (result?.bound ?? null)
  const chosen = boundFor(
    system,
    ownBound ?? NaN,
    lent.map((other) => other.result?.bound ?? NaN)
  )
  const bound = objective === null || Number.isNaN(chosen.bound) ? null : chosen.bound
  const start = result?.metrics.startUserRates
  const isDrawable = !violations.some(({ constraint }) => constraint === 'shape' || constraint === 'power range')
  const standIn = attempt.whyUnsolved && !isWhatIf ? stored : undefined
  return {
    report: {
      scheme,
      status: standIn?.status ?? status,
      objective: standIn?.objective ?? objective,
      storedObjective: stored?.objective ?? null,
      bound,
      boundFrom: bound !== null && chosen.lender >= 0 ? lent[chosen.lender].scheme.label : null,
      gap: objective === null || bound === null ? null : Math.max(0, relativeGap(system, objective, bound)),
      canCertify:
        objective !== null && !problem.truth && certifier !== undefined && !(hasCertificate && ownBound === null),
      metrics: result && checked?.valid ? metricsOf(system, problem, result, checked.score) : {},
      delivery: checked?.valid && canLoseSymbols(problem) ? checked.score.delivery : null,
      isWhatIf,
      // A replay's own time includes warming up its process.
      seconds: (isWhatIf ? result : (stored ?? result))?.seconds || null,
      note: result?.status === 'invalid' ? null : (result?.note ?? null),
      check: checkAgainstStored(system, attempt, { status, objective }),
      budgets: checked?.score?.budgets ?? [],
      violations: violations.slice(0, MOST_VIOLATIONS),
      violationCount: violations.length
    },
    rows: isDrawable ? (result?.allocation ?? []) : [],
    score: checked?.score ?? null,
    traces: result ? tracesOf(result) : [],
    startUserRates: Array.isArray(start) ? start : null
  }
}

/** The first release kept the traces of slow trials without saying that the objective's begins with the start. */
function tracesOf({ traces = [], metrics }: Result): Trace[] {
  const hasStart = 'startObjective' in metrics
  return traces.map((trace) =>
    hasStart && trace.label === 'Objective' ? { firstStep: 0, isObjective: true, ...trace } : trace
  )
}

const canLoseSymbols = ({ truth, rateMargin }: Problem): boolean => Boolean(truth ?? rateMargin)

function metricsOf(system: System, problem: Problem, result: Result, score: Score): Report['metrics'] {
  // A kept result's metrics belong to the stored problem, which a what-if may have changed.
  const audited: Partial<MetricValues> = {
    ...standardValues(system, problem, result.allocation, score),
    ...score.metrics
  }
  const metrics: Report['metrics'] = {}
  for (const [key, kept] of Object.entries(result.metrics)) {
    const value = audited[key] ?? kept
    const isTrivial = !canLoseSymbols(problem) && metricOf(system, key).ofChannelKnowledge
    if (typeof value === 'number' && Number.isFinite(value) && !isTrivial) metrics[key] = value
  }
  return metrics
}

function checkAgainstStored(
  system: System,
  { scheme, stored, result, isKept, isWhatIf, whyUnsolved }: Attempt,
  found: Pick<Report, 'status' | 'objective'>
): Check {
  const unchecked = (text: string): Check => ({ outcome: 'unchecked', text })
  if (whyUnsolved)
    return unchecked(`Not solved again${stored && !isWhatIf ? ', so this is the stored result' : ''}: ${whyUnsolved}`)
  if (!result) return unchecked('No allocation was imported for this draw.')
  if (isWhatIf) {
    return unchecked(isKept ? 'What-if: the imported allocation is audited, not solved again.' : 'What-if: not stored.')
  }
  if (!stored) return unchecked('This draw has not been run. It was solved just now, and is not stored.')

  const was = stored.objective
  const isSame = found.status !== null && isSameObjective(stored, { ...found, status: found.status })
  const version = scheme.outdated ? ' The scheme has results from another solver version; a run solves them again.' : ''
  if (isSame) {
    const how = isKept ? 'Audited again, it' : 'Solved again, it'
    return { outcome: 'matches', text: `${how} matches the stored result.${version}` }
  }
  const value =
    was === null ? inSentence(STATUS_LABELS[stored.status]) : withUnit(formatNumber(was, 10), system.metrics[0].unit)
  return {
    outcome: 'differs',
    text: `This differs from the stored result: ${value}${stored.note ? ` (${stored.note})` : ''}.${version}`
  }
}
