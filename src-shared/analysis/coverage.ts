import { plural } from '../format'
import { formatCount } from '../limits'
import { sum } from '../numerics/statistics'
import { leftOutNote } from '../study/plan'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials, emptySummary, mergeSummaries, type Summary } from '../study/summary'
import { isScored, STATUSES, type Status } from '../systems/problem'
import { labelsOf } from './metrics'

export const UNSCORED: readonly Status[] = STATUSES.filter((status) => !isScored(status))

export const allPoints = ({ plan }: StudyResults): number[] => plan.points.map((_, point) => point)

export const countUnscored = (summary: Summary): number => countTrials(summary, (status) => !isScored(status))

/** "2 failed, 1 infeasible"; empty where every trial has an objective. */
function describeUnscored({ counts }: Summary, statuses = UNSCORED): string {
  return statuses
    .filter((status) => counts[status])
    .map((status) => `${formatCount(counts[status] ?? 0)} ${status}`)
    .join(', ')
}

/** Why a mean of this metric rests on fewer draws than were solved; empty where it rests on all. */
function describeLeftOut(summary: Summary, metric: string, statuses = UNSCORED): string {
  const older = summary.lacking?.[metric] ?? 0
  const valueless = metric in summary.moments ? countTrials(summary, isScored) - summary.moments[metric].n - older : 0
  return [
    describeUnscored(summary, statuses),
    valueless > 0 && `${formatCount(valueless)} with no value`,
    older > 0 && `${formatCount(older)} stored before this metric existed (a run adds it)`
  ]
    .filter(Boolean)
    .join(', ')
}

/** What a reader must know of the trials behind one value. Each is empty where there is nothing to say. */
export interface Caveats {
  /** The trials that are missing from it. */
  leftOut: string
  /** The trials in it that stopped at a limit. */
  capped: string
}

export const caveatsOf = (summary: Summary, metric: string, statuses = UNSCORED): Caveats => ({
  leftOut: describeLeftOut(summary, metric, statuses),
  capped: summary.counts.limit ? `${formatCount(summary.counts.limit)} stopped at a limit` : ''
})

export function summaryOver(results: StudyResults, scheme: string, points = allPoints(results)): Summary {
  return points.map((point) => results.summary(point, scheme)).reduce(mergeSummaries, emptySummary())
}

/** The schemes that have results, but none for this metric. */
export function schemesLacking(results: StudyResults, metric: string): ShownScheme[] {
  return results.schemes.filter(({ name }) => {
    const { moments, lacking = {} } = summaryOver(results, name)
    return 'objective' in moments && !(metric in moments || metric in lacking || `${metric}.0` in moments)
  })
}

/** How many trials wait for a run to add a metric. */
export function countLacking(results: StudyResults): number {
  const counts = results.schemes.map(({ name }) =>
    Math.max(0, ...Object.values(summaryOver(results, name).lacking ?? {}))
  )
  return sum(counts)
}

/** Says how far the study's own schemes have come, unless they are finished. */
export function describeUnfinished(results: StudyResults, points = allPoints(results)): string | null {
  const { schemes, realizations } = results.plan.study
  const done = schemes.reduce((sum, { name }) => sum + countTrials(summaryOver(results, name, points)), 0)
  const total = schemes.length * points.length * realizations
  return done < total ? `Unfinished: ${formatCount(done)} of ${plural(total, 'trial')} are stored.` : null
}

interface Scope {
  points?: number[]
  metric?: string
  /** The statuses that the figure leaves out. */
  statuses?: readonly Status[]
}

/** What a reader must know about the trials behind a figure. */
export function coverageNotes(results: StudyResults, scope: Scope = {}): string[] {
  const { points = allPoints(results), metric = 'objective', statuses } = scope
  const total = points.length * results.plan.study.realizations
  const notesOn = ({ name, label, scheme, outdated }: ShownScheme): (string | false)[] => {
    const summary = summaryOver(results, name, points)
    const stored = countTrials(summary)
    const leftOut = describeLeftOut(summary, metric, statuses)
    const { limit = 0 } = summary.counts
    const scored = plural(countTrials(summary, isScored), 'trial')
    return [
      limit > 0 && `${label} stopped at a limit in ${formatCount(limit)} of ${scored}; these are included.`,
      leftOut !== '' && `Left out of ${label}: ${leftOut}, of ${plural(stored, 'trial')}.`,
      scheme === null && stored < total && `${label} covers ${formatCount(stored)} of ${plural(total, 'draw')}.`,
      outdated && `${label} has results from another solver version; a run solves them again.`
    ]
  }
  const lacking = schemesLacking(results, metric)
  return [
    lacking.length > 0 && `Not reported by ${labelsOf(lacking)}.`,
    scope.points === undefined && leftOutNote(results.plan),
    describeUnfinished(results, points),
    ...results.schemes.flatMap(notesOn)
  ].filter((note) => typeof note === 'string')
}
