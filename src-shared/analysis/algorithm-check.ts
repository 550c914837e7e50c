import { formatNumber, withUnit } from '../format'
import { STATUS_LABELS, type MetricValues } from '../systems/problem'
import type { System } from '../systems/system'
import type { Report } from './replay'

/** One draw, solved by the user's file as it is now. */
export interface AlgorithmCheck {
  /** Which draw it was, in words. */
  place: string
  report: Pick<Report, 'status' | 'objective' | 'seconds' | 'note' | 'budgets'>
  /** Those that the code itself reported. */
  metrics: MetricValues
  printed: string
}

/** The audit as pairs of a label and a value. */
export function checkRows({ metrics: [metric] }: System, { report, metrics }: AlgorithmCheck): [string, string][] {
  const { status, objective, seconds, note, budgets } = report
  const verdict = objective === null ? STATUS_LABELS[status ?? 'failed'] : 'Meets every constraint'
  const rows: ([string, string] | false)[] = [
    ['Audit', note ? `${verdict}: ${note}` : verdict],
    objective !== null && [metric.label, withUnit(formatNumber(objective, 6), metric.unit)],
    ...budgets.map(({ name, used, limit, unit }): [string, string] => [
      name.replace(/^the /, '').replace(/^./, (first) => first.toUpperCase()),
      `${formatNumber(used, 6)} of ${withUnit(formatNumber(limit, 6), unit)}`
    ]),
    ...Object.entries(metrics).map(([key, value]): [string, string] => [
      key,
      [value]
        .flat()
        .slice(0, 20)
        .map((entry) => formatNumber(entry))
        .join(', ')
    ]),
    Boolean(seconds) && ['Time', `${formatNumber(1000 * (seconds ?? 0), 3)} ms`]
  ]
  return rows.filter((row) => row !== false)
}
