import { formatNumber, labelWithUnit } from '../format'
import { formatCount } from '../limits'
import { estimateOf, mapEstimate, mergeMoments, noMoments, type Estimate } from '../numerics/statistics'
import type { FigureSettings } from '../study/figure-settings'
import type { Plan } from '../study/plan'
import type { ShownScheme, StudyResults } from '../study/results'
import { countTrials } from '../study/summary'
import { STATUS_LABELS, STATUSES } from '../systems/problem'
import type { Metric } from '../systems/system'
import { choicesFor, pairsOf } from './choices'
import { compare, differenceUnit, gainUnit, pairCaveats, shownDifference } from './comparison'
import { allPoints, summaryOver, type Caveats } from './coverage'
import { gapInPercent, gapsAt } from './gap'
import { formatInterval, inSentence, metricOf, percentileName, senseOf } from './metrics'
import { medianTime, metricSample, type Sample } from './samples'
import { settingList } from './setting-list'
import { pointAxes, shownPoint, shownQuantity } from './shown-units'

/** The trials behind a row, which the inspector can open. */
export interface RowLink {
  point: number
  schemes: string[]
  realization?: number
}

export interface Table {
  title: string
  columns: string[]
  rows: string[][]
  /** One for each row. */
  links?: RowLink[]
}

export const NO_VALUE = '–'

export const axisColumns = (plan: Plan): string[] => pointAxes(plan).map(labelWithUnit)
export const axisCells = (plan: Plan, point: number): string[] =>
  shownPoint(plan, point).map((value) => formatNumber(value, 6))

const intervalCell = (estimate: Estimate | null | undefined): string => (estimate ? formatInterval(estimate) : NO_VALUE)

function rangeCell(estimate: Estimate | null | undefined): string {
  if (!estimate || estimate.low === null || estimate.high === null) return intervalCell(estimate)
  const { mean, low, high } = estimate
  return `${formatNumber(mean)} to ${formatNumber(mean === low ? high : low)}`
}

export const inPercent = (share: Estimate): Estimate => mapEstimate(share, (value) => 100 * value)

/** One row for each sweep point and one column for each scheme; with nothing swept, one row for each scheme. */
export function pointTable(
  results: StudyResults,
  title: string,
  schemes: readonly ShownScheme[],
  cell: (point: number, scheme: ShownScheme) => string
): Table {
  const { plan } = results
  if (plan.axes.length === 0) {
    const rows = schemes.map((scheme) => [scheme.label, cell(0, scheme)])
    return {
      title,
      columns: ['Scheme', 'Value'],
      rows,
      links: schemes.map(({ name }) => ({ point: 0, schemes: [name] }))
    }
  }
  const names = schemes.map(({ name }) => name)
  return {
    title,
    columns: [...axisColumns(plan), ...schemes.map(({ label }) => label)],
    rows: allPoints(results).map((point) => [
      ...axisCells(plan, point),
      ...schemes.map((scheme) => cell(point, scheme))
    ]),
    links: allPoints(results).map((point) => ({ point, schemes: names.slice(0, 2) }))
  }
}

/** A cell names its number of draws wherever that is not the study's, and the trials that are left out or capped. */
export function countedCell({ plan }: StudyResults, { estimate, leftOut, capped }: Sample, isRange = false): string {
  const draws = estimate && estimate.n !== plan.study.realizations ? `n = ${formatCount(estimate.n)}` : ''
  return [isRange ? rangeCell(estimate) : intervalCell(estimate), draws, leftOut, estimate && capped]
    .filter(Boolean)
    .join('; ')
}

/** For a table whose cells have no room for them: a column for each kind of caveat that some row has. */
export function caveatColumns(rows: readonly Caveats[]): { columns: string[]; cells(row: number): string[] } {
  const headings = { leftOut: 'Left out', capped: 'Included' }
  const kinds = (['leftOut', 'capped'] as const).filter((kind) => rows.some((row) => row[kind] !== ''))
  return {
    columns: kinds.map((kind) => headings[kind]),
    cells: (row) => kinds.map((kind) => rows[row][kind] || NO_VALUE)
  }
}

/** `name` is a metric's key, or an entry of a list such as `userRates.0`. It reads summaries only. */
export const meansTable = (results: StudyResults, name: string): Table =>
  metricTable(results, { metric: metricOf(results.plan.system, name), percentile: null })

export function metricTable(
  results: StudyResults,
  { metric, percentile }: { metric: Metric; percentile: number | null }
): Table {
  const statistic = percentile === null ? 'mean' : inSentence(percentileName(percentile))
  const title = `${labelWithUnit(shownQuantity(results.plan, metric))}: ${statistic}s with 95% intervals`
  return pointTable(results, title, results.schemes, (point, { name }) =>
    countedCell(results, metricSample(results, point, name, metric, percentile))
  )
}

/** Each scheme against the baseline of the study's gain figure. */
export function gainTable(
  results: StudyResults,
  settings: FigureSettings = results.plan.study.figures.gain ?? {}
): Table | null {
  if (results.schemes.length < 2) return null
  const choices = choicesFor('gain', results, settings)
  const { metric, baseline } = choices
  const entries = allPoints(results).flatMap((point) => pairsOf(results, choices).map((pair) => ({ point, pair })))
  const caveats = caveatColumns(entries.map(({ point, pair }) => pairCaveats(pair, point)))
  const isCost = senseOf(metric) < 0
  return {
    title: `${isCost ? 'Saving' : 'Gain'} in ${inSentence(shownQuantity(results.plan, metric).label)} over ${baseline.label}, from paired draws, with 95% intervals`,
    columns: [
      ...axisColumns(results.plan),
      'Scheme',
      `${isCost ? 'Saving' : 'Gain'} (${gainUnit(metric)})`,
      labelWithUnit({ label: 'Difference', unit: differenceUnit(results.plan, metric) }),
      'Draws',
      ...(metric.better ? ['Won', 'Tied', 'Lost'] : ['Higher', 'Tied', 'Lower']),
      ...caveats.columns
    ],
    rows: entries.map(({ point, pair }, row) => {
      const found = compare(pair, point)
      const draws = found?.difference.n ?? 0
      const shares = [found?.won, found?.tied, found?.lost].map((count) =>
        count === undefined ? NO_VALUE : formatShare(count, draws)
      )
      return [
        ...axisCells(results.plan, point),
        pair.scheme.label,
        intervalCell(found?.gain),
        intervalCell(found && shownDifference(pair, point, found.difference)),
        formatCount(draws),
        ...shares,
        ...caveats.cells(row)
      ]
    }),
    links: entries.map(({ point, pair }) => ({ point, schemes: [pair.scheme.name, baseline.name] }))
  }
}

/** Never rounds to all of them. */
function formatShare(count: number, draws: number): string {
  const percent = (100 * count) / draws
  return count < draws && percent > 99.9 ? '>99.9%' : `${formatNumber(percent, 3)}%`
}

/** For each scheme, over all sweep points: the count of each status, the distance to the bound and the solve time. */
export function qualityTable(results: StudyResults): Table {
  const totals = results.schemes.map(({ name }) => summaryOver(results, name))
  const statuses = STATUSES.filter((status) => status === 'failed' || totals.some(({ counts }) => counts[status]))
  const rows = results.schemes.map((shown, index) => {
    const { name, label, scheme } = shown
    const total = totals[index]
    const gaps = allPoints(results).map((point) => gapsAt(results, point, shown))
    const gap = estimateOf(gaps.map(({ moments }) => moments).reduce(mergeMoments, noMoments()))
    const seconds = total.moments.seconds?.mean ?? 0
    const isTimed = seconds > 0 || (scheme !== null && 'seconds' in total.moments)
    return [
      label,
      formatCount(countTrials(total)),
      ...statuses.map((status) => formatCount(total.counts[status] ?? 0)),
      gap ? formatNumber(gapInPercent(gap.mean), 3) : NO_VALUE,
      gap ? formatNumber(gapInPercent(Math.max(...gaps.map(({ worst }) => worst ?? 0))), 3) : NO_VALUE,
      !gap ? 'none' : gaps.some(({ isBorrowed }) => isBorrowed) ? 'best stored' : 'its own',
      isTimed ? formatNumber(1000 * seconds, 3) : NO_VALUE,
      isTimed ? formatNumber(medianTime(results, allPoints(results), name)?.mean ?? NaN, 3) : NO_VALUE
    ]
  })
  const counted = statuses.map((status) => STATUS_LABELS[status])
  return {
    title: 'Solver quality over all sweep points',
    columns: [
      'Scheme',
      'Trials',
      ...counted,
      'Mean gap (%)',
      'Worst gap (%)',
      'Bound',
      'Mean time (ms)',
      'Median time (ms)'
    ],
    rows
  }
}

export function scenarioTable({ plan }: StudyResults): Table {
  const settings = settingList(plan)
  return {
    title: settings.some(({ isOurs }) => isOurs) ? 'Scenario († our choice, where the paper gives none)' : 'Scenario',
    columns: ['Setting', 'Value'],
    rows: settings.map(({ label, value, isOurs }) => [label, isOurs ? `${value} †` : value])
  }
}
