// Trials as the project file holds them. A file may come from anyone, so what is read is checked.
import type { Summary, Trial } from '../../src-shared/study/summary'
import { isScored, STATUSES, type MetricValues } from '../../src-shared/systems/problem'
import { isRecord } from '../../src-shared/systems/problem-json'
import type { Connection } from './connection'
import { damaged } from './faults'

export type TrialRow = [
  realization: number,
  status: number,
  objective: number | null,
  bound: number | null,
  microseconds: number,
  metrics: string,
  note: string | null
]

export function toRow(
  { realization, status, objective, bound, seconds, metrics, note }: Trial,
  names: string[]
): TrialRow {
  const values = objective === null ? [] : names.map((name) => metrics[name] ?? null)
  return [
    realization,
    STATUSES.indexOf(status),
    objective,
    bound,
    Math.round(seconds * 1e6),
    JSON.stringify(values),
    note ?? null
  ]
}

export function fromRow(connection: Connection, row: TrialRow, names: string[]): Trial {
  const [realization, code, objective, bound, microseconds, json, note] = row
  const status = STATUSES[code]
  const values = connection.parse(json, isMetricList)
  const isSound =
    status !== undefined &&
    Number.isInteger(realization) &&
    (isScored(status) ? isNumberOrNull(objective) : objective === null) &&
    isNumberOrNull(bound) &&
    Number.isFinite(microseconds) &&
    values.length <= names.length
  if (!isSound) throw damaged(connection.path, 'a stored trial is unreadable')
  const metrics: MetricValues = {}
  values.forEach((value, index) => {
    if (value !== null) metrics[names[index]] = value
  })
  const seconds = microseconds / 1e6
  return { realization, status, objective, bound, seconds, metrics, note: note === null ? undefined : String(note) }
}

/** Metric names go into exports as they are. */
export const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' && /^[a-z]\w*$/i.test(name))

export function isSummary(value: unknown): value is Summary {
  if (!isRecord(value) || !isRecord(value.counts) || !isRecord(value.moments)) return false
  return (
    isNumberOrNull(value.worstGap) &&
    Object.values(value.counts).every(Number.isInteger) &&
    Object.values(value.moments).every(
      (entry) =>
        isRecord(entry) && Number.isInteger(entry.n) && isNumberOrNull(entry.mean) && isNumberOrNull(entry.squares)
    )
  )
}

/** JSON has null for a number that is not finite. */
const isNumberOrNull = (value: unknown): boolean => value === null || typeof value === 'number'

const isMetricList = (list: unknown): list is (number | number[] | null)[] =>
  Array.isArray(list) &&
  list.every((value) => (Array.isArray(value) ? value.every(isNumberOrNull) : isNumberOrNull(value)))
