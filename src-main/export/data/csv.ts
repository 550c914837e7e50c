import { stringify } from 'csv-stringify/sync'
import { UNSCORED } from '../../../src-shared/analysis/coverage'
import type { StudyResults } from '../../../src-shared/study/results'
import { estimateIn, trialValues, valueNames } from '../../../src-shared/study/summary'
import { isScored } from '../../../src-shared/systems/problem'
import { allSeries, trialBlocks } from './series'

type Cell = string | number | null | undefined

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. Numbers keep every digit. */
const csvOf = (rows: Cell[][]): string => stringify(rows, { escape_formulas: true })

const headerOf = ({ plan }: StudyResults, ...columns: string[]): string =>
  csvOf([[...plan.axes.map(({ path }) => path), 'scheme', ...columns]])

/** Every point and scheme has an `objective` row. Unscored trials are counted in rows named after their status. */
export function* meansCsv(results: StudyResults): Generator<string> {
  yield headerOf(results, 'metric', 'n', 'mean', 'ci95Low', 'ci95High')
  for (const { point, at, scheme } of allSeries(results)) {
    const summary = results.summary(point, scheme)
    const means = [...new Set(['objective', ...valueNames(results.plan.system, summary)])].map((name) => {
      const { n = 0, mean, low, high } = estimateIn(summary, name) ?? {}
      return [name, n, mean, low, high]
    })
    const unscored = UNSCORED.filter((status) => summary.counts[status]).map((status) => [
      status,
      summary.counts[status],
      null,
      null,
      null
    ])
    yield csvOf([...means, ...unscored].map((row) => [...at, scheme, ...row]))
  }
}

/** An unscored trial has one row, with its status as the metric and the value 1. */
export function* samplesCsv(results: StudyResults): Generator<string> {
  yield headerOf(results, 'realization', 'metric', 'value')
  for (const { point, at, scheme } of allSeries(results)) {
    // Only this part of a row can hold users' text.
    const start = csvOf([[...at, scheme]]).slice(0, -1)
    for (const { trials } of trialBlocks(results, point, scheme)) {
      let text = ''
      for (const trial of trials) {
        const values = isScored(trial.status) ? trialValues(trial) : [[trial.status, 1]]
        for (const [name, value] of values) text += `${start},${trial.realization},${name},${value}\n`
      }
      yield text
    }
  }
}
