import { formatNumber, labelWithUnit } from '../format'
import { formatCount } from '../limits'
import type { StudyResults } from '../study/results'
import { isScored, STATUS_LABELS } from '../systems/problem'
import { pairsOf, type ViewChoices } from './choices'
import { allPoints, caveatsOf, countUnscored } from './coverage'
import { crossings } from './crossings'
import { eachTrial, firstValues, sortedValues } from './distribution'
import { metricOf } from './metrics'
import { quantile } from './percentile'
import { metricSample } from './samples'
import { differingSettings } from './setting-list'
import { shownAt, shownQuantity } from './shown-units'
import { atPoint, sweepLines } from './sweep-lines'
import { axisCells, axisColumns, caveatColumns, countedCell, NO_VALUE, type RowLink, type Table } from './tables'

const QUANTILES = { Least: 0, '5%': 0.05, Median: 0.5, '95%': 0.95, Most: 1 }
const MOST_FAULTS = 200

/** Null where no curve crosses the baseline. */
export function crossingTable(results: StudyResults, choices: ViewChoices): Table | null {
  const { plan } = results
  const found = pairsOf(results, choices).flatMap((pair) => sweepLines(plan).flatMap((line) => crossings(pair, line)))
  if (found.length === 0) return null
  return {
    title: `Where a scheme crosses ${choices.baseline.label}`,
    columns: [...axisColumns(plan), 'Between', 'Ahead below', 'Ahead above', 'Evidence'],
    rows: found.map(({ x, between, aheadBelow, aheadAbove, isClear }) => [
      ...axisCells(plan, between[0]).with(0, formatNumber(shownAt(plan, plan.points[between[0]].at.with(0, x))[0], 3)),
      between.map((point) => axisCells(plan, point)[0]).join(' and '),
      aheadBelow.label,
      aheadAbove.label,
      isClear ? 'clear on both sides' : 'within the noise'
    ]),
    links: found.map(({ between, aheadBelow, aheadAbove }) => ({
      point: between[1],
      schemes: [aheadAbove.name, aheadBelow.name]
    }))
  }
}

export function quantileTable(results: StudyResults, point: number, { metric }: ViewChoices): Table {
  const { plan, schemes } = results
  const caveats = caveatColumns(schemes.map(({ name }) => caveatsOf(results.summary(point, name), metric.key)))
  return {
    title: `${labelWithUnit(shownQuantity(plan, metric))}${atPoint(plan, point)}: quantiles`,
    columns: ['Scheme', 'Values', ...Object.keys(QUANTILES), ...caveats.columns],
    rows: schemes.map(({ name, label }, row) => {
      const sorted = sortedValues(results, point, name, metric)
      const cells = Object.values(QUANTILES).map((share) => formatNumber(quantile(sorted, share)))
      return [label, formatCount(sorted.length), ...cells, ...caveats.cells(row)]
    }),
    links: schemes.map(({ name }) => ({ point, schemes: [name] }))
  }
}

export function drawTable(results: StudyResults, point: number, choices: ViewChoices): Table {
  const { plan, schemes } = results
  const columns = schemes.map(({ name }) => firstValues(results, point, name, choices))
  const realizations = Array.from({ length: choices.draws }, (_, realization) => realization)
  const shown = schemes.slice(0, 2).map(({ name }) => name)
  return {
    title: `${labelWithUnit(shownQuantity(plan, choices.metric))}${atPoint(plan, point)}: each draw`,
    columns: ['Realization', ...schemes.map(({ label }) => label)],
    rows: realizations.map((draw) => [String(draw + 1), ...columns.map((values) => formatNumber(values[draw]))]),
    links: realizations.map((realization) => ({ point, schemes: shown, realization }))
  }
}

/** One scheme's mean rate for each user, after optimisation or before it. */
export interface UserSeries {
  scheme: string
  key: 'userRates' | 'startUserRates'
  label: string
}

export function userSeries(results: StudyResults, point: number): UserSeries[] {
  return results.schemes.flatMap<UserSeries>(({ name: scheme, label }) => {
    const after = { scheme, key: 'userRates', label } as const
    if (!('startUserRates.0' in results.summary(point, scheme).moments)) return after
    return [{ scheme, key: 'startUserRates', label: `${label}, before` }, after]
  })
}

export function userTable(results: StudyResults, { points: [point] }: ViewChoices): Table {
  const { plan } = results
  const series = userSeries(results, point)
  const rate = labelWithUnit(shownQuantity(plan, metricOf(plan.system, 'userRates')))
  return {
    title: `${rate}${atPoint(plan, point)}: means with 95% intervals`,
    columns: ['User', ...series.map(({ label }) => label)],
    rows: Array.from({ length: plan.points[point].size.destinations }, (_, user) => [
      String(user + 1),
      ...series.map(({ scheme, key }) =>
        countedCell(results, metricSample(results, point, scheme, metricOf(plan.system, `${key}.${user}`)))
      )
    ])
  }
}

/** The trials that have no objective, with like notes taken together; null where there are none. */
export function faultTable(results: StudyResults): Table | null {
  const groups = new Map<string, { cells: string[]; note: string; count: number; first: Required<RowLink> }>()
  let isCut = false
  for (const { name, label } of results.schemes) {
    for (const point of allPoints(results)) {
      let unseen = countUnscored(results.summary(point, name))
      if (unseen === 0) continue
      for (const { status, note = '', realization } of eachTrial(results, point, name)) {
        if (isScored(status)) continue
        // Notes that differ only in their numbers have one cause.
        const key = JSON.stringify([name, status, note.replace(/\d[\d.e+-]*/g, '0')])
        const first = { point, schemes: [name], realization }
        const group = groups.get(key) ?? { cells: [label, STATUS_LABELS[status]], note, count: 0, first }
        group.count++
        if (groups.has(key) || groups.size < MOST_FAULTS) groups.set(key, group)
        else isCut = true
        if (--unseen === 0) break
      }
    }
  }
  if (groups.size === 0) return null
  return {
    title: `Trials that are left out of the means${isCut ? `: the first ${MOST_FAULTS} causes` : ''}`,
    columns: ['Scheme', 'Status', 'Trials', 'The first', 'Its note'],
    rows: [...groups.values()].map(({ cells, count, note, first }) => [
      ...cells,
      formatCount(count),
      `Realization ${first.realization + 1}${atPoint(results.plan, first.point)}`,
      note || NO_VALUE
    ]),
    links: [...groups.values()].map(({ first }) => first)
  }
}

export function differenceTable(studies: readonly StudyResults[]): Table {
  const plans = studies.map(({ plan }) => plan)
  const differing = differingSettings(plans)
  return {
    title: differing.length > 0 ? 'Settings that differ' : 'No setting differs',
    columns: ['Setting', ...plans.map(({ study }) => study.name)],
    rows: differing.map(({ label, values }) => [label, ...values.map((value) => value ?? NO_VALUE)])
  }
}
