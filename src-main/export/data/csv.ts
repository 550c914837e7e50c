import { stringify } from 'csv-stringify/sync'
import { UNSCORED } from '../../../src-shared/analysis/coverage'
import { pooledValues } from '../../../src-shared/analysis/distribution'
import { metricOf, wholeLists } from '../../../src-shared/analysis/metrics'
import { quantileEstimate } from '../../../src-shared/analysis/percentile'
import { mapEstimate, type Estimate } from '../../../src-shared/numerics/statistics'
import type { Plan } from '../../../src-shared/study/plan'
import type { StudyResults } from '../../../src-shared/study/results'
import { estimateIn, trialValues, valueNames } from '../../../src-shared/study/summary'
import { isScored } from '../../../src-shared/systems/problem'
import { exportedAxes, exportedUnit, exporterAt } from './exported-units'
import { allSeries, trialBlocks } from './series'

type Cell = string | number | null | undefined

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep every digit. */
const csvOf = (rows: Cell[][]): string => stringify(rows, { escape_formulas: true })

interface Frame {
  header(...columns: string[]): string
  start(point: number, scheme: string): Cell[]
  end(point: number, name: string): Cell[]
}

/** What stands around a row's own cells. With units, a row ends in its unit and the stored value of a converted axis. */
function frameOf(plan: Plan): Frame {
  const axes = exportedAxes(plan)
  const converted = axes.flatMap(({ isConverted }, axis) => (isConverted ? axis : []))
  const hasUnits = Object.keys(plan.study.units).length > 0
  const last = hasUnits ? ['unit', ...converted.map((axis) => plan.axes[axis].path)] : []
  return {
    header: (...columns) => csvOf([[...axes.map(({ name }) => name), 'scheme', ...columns, ...last]]),
    start: (point, scheme) => [...axes.map(({ values }) => values[point]), scheme],
    end: (point, name) =>
      hasUnits ? [exportedUnit(plan, name), ...converted.map((axis) => plan.points[point].at[axis])] : []
  }
}

/**
 * Every point and scheme has an `objective` row. Unscored trials are counted in rows named after their status.
 * With a percentile, rows such as `userRates:p5` follow the means, with each list pooled.
 */
export function* meansCsv(results: StudyResults, percentile?: number): Generator<string> {
  const { plan } = results
  const { header, start, end } = frameOf(plan)
  yield header('metric', 'n', 'mean', 'ci95Low', 'ci95High', 'atLimit')
  for (const { point, scheme } of allSeries(results)) {
    const summary = results.summary(point, scheme)
    const convert = exporterAt(plan, point)
    function rowOf(name: string, stored: Estimate | null, suffix = ''): Cell[] {
      const { n = 0, mean, low, high } = (stored && mapEstimate(stored, (value) => convert(name, value))) ?? {}
      return [name + suffix, n, mean, low, high, summary.counts.limit ?? 0, ...end(point, name)]
    }
    const names = [...new Set(['objective', ...valueNames(plan.system, summary)])]
    const rows = names.map((name) => rowOf(name, estimateIn(summary, name)))
    for (const status of UNSCORED.filter((unscored) => summary.counts[unscored])) {
      rows.push([status, summary.counts[status], null, null, null, null, ...end(point, status)])
    }
    if (percentile !== undefined) {
      const metrics = names.map((name) => metricOf(plan.system, name))
      for (const metric of [...metrics.filter(({ key }) => !key.includes('.')), ...wholeLists(plan.system, metrics)]) {
        const pooled = pooledValues(results, point, scheme, metric)
        rows.push(rowOf(metric.key, quantileEstimate(pooled, percentile / 100), `:p${percentile}`))
      }
    }
    yield csvOf(rows.map((row) => [...start(point, scheme), ...row]))
  }
}

/** A trial that is unscored, or stopped at a limit, has a row with its status as the metric and the value 1. */
export function* samplesCsv(results: StudyResults): Generator<string> {
  const { header, start, end } = frameOf(results.plan)
  yield header('realization', 'metric', 'value')
  for (const { point, scheme } of allSeries(results)) {
    // Only this part of a row can hold users' text.
    const first = csvOf([start(point, scheme)]).slice(0, -1)
    const convert = exporterAt(results.plan, point)
    for (const { trials } of trialBlocks(results, point, scheme)) {
      let text = ''
      for (const trial of trials) {
        const values = trialValues(trial)
        if (!isScored(trial.status) || trial.status === 'limit') values.push([trial.status, 1])
        for (const [name, value] of values) {
          text += `${[first, trial.realization, name, convert(name, value), ...end(point, name)].join()}\n`
        }
      }
      yield text
    }
  }
}
