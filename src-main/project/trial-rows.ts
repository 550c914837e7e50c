// Trials as the project file holds them. A file may come from anyone, so what is read is checked.
import { sevenDigits } from '../../src-shared/numerics/seven-digits'
import type { Summary, Trial } from '../../src-shared/study/summary'
import { isScored, STATUSES, type MetricValues } from '../../src-shared/systems/problem'
import { isRecord } from '../../src-shared/systems/problem-json'
import type { Metric, System } from '../../src-shared/systems/system'
import type { Connection } from './connection'
import { damaged } from './faults'
import { deriveLacked, lackedMetrics } from './later-metrics'

export type TrialRow = [
  realization: number,
  status: number,
  objective: number | null,
  bound: number | null,
  microseconds: number,
  metrics: string,
  note: string | null
]

/** `true` stands for the trial's objective. */
export type MetricList = (number | number[] | null | true)[]

export function toList({ objective, metrics, lacks }: Trial, system: System, names: string[]): MetricList {
  if (objective === null) return []
  const firstLacked = lacks ? names.findIndex((name) => lacks.includes(name)) : -1
  const listed = firstLacked < 0 ? names : names.slice(0, firstLacked)
  const brief = briefMetrics(system)
  return listed.map((name) => storedValue(metrics[name], brief.has(name), objective))
}

export function toRow({ realization, status, objective, bound, seconds, note }: Trial, list: MetricList): TrialRow {
  const microseconds = Math.round(seconds * 1e6)
  return [realization, STATUSES.indexOf(status), objective, bound, microseconds, JSON.stringify(list), note ?? null]
}

/** One statement for many rows takes half the time of one for each. */
const ROWS_AT_ONCE = 16
const insertion = (rows: number): string =>
  `INSERT OR REPLACE INTO trials VALUES ${new Array<string>(rows).fill('(?, ?, ?, ?, ?, ?, ?, ?)').join()}`
const [INSERT_ONE, INSERT_MANY] = [1, ROWS_AT_ONCE].map(insertion)

export function writeRows(connection: Connection, series: number, rows: readonly TrialRow[]): void {
  for (let at = 0; at < rows.length;) {
    const count = rows.length - at < ROWS_AT_ONCE ? 1 : ROWS_AT_ONCE
    const values: unknown[] = []
    for (const end = at + count; at < end; at++) values.push(series, ...rows[at])
    connection.run(count === 1 ? INSERT_ONE : INSERT_MANY, ...values)
  }
}

const briefBySystem = new Map<System, Set<string>>()

/** A metric that follows from the others is stored briefly, as those are: as the objective, or with seven digits. */
function briefMetrics(system: System): Set<string> {
  let names = briefBySystem.get(system)
  if (!names) {
    const brief = system.metrics.filter(({ derive, isStoredRounded }) => derive ?? isStoredRounded)
    briefBySystem.set(system, (names = new Set(brief.map(({ key }) => key))))
  }
  return names
}

function storedValue(value: number | number[] | undefined, isBrief: boolean, objective: number): MetricList[number] {
  if (typeof value !== 'number' || !isBrief) return value ?? null
  return value === objective ? true : sevenDigits(value)
}

/** Reads the rows of one series. Their metrics need no parsing where the `lists` are still at hand. */
export function fromRows(
  connection: Connection,
  rows: TrialRow[],
  system: System,
  names: string[],
  lists?: MetricList[]
): Trial[] {
  const lackedByLength: Metric[][] = []
  return rows.map((row, index) => {
    const values = lists?.[index] ?? connection.parse(row[5], isMetricList)
    const trial = fromRow(connection, row, values, names)
    deriveLacked(trial, (lackedByLength[values.length] ??= lackedMetrics(system, names, values.length)))
    return trial
  })
}

function fromRow(connection: Connection, row: TrialRow, values: MetricList, names: string[]): Trial {
  const [realization, code, objective, bound, microseconds, , note] = row
  const status = STATUSES[code]
  const isSound =
    status !== undefined &&
    Number.isInteger(realization) &&
    (isScored(status) ? isNumberOrNull(objective) : objective === null) &&
    isNumberOrNull(bound) &&
    Number.isFinite(microseconds) &&
    values.length <= names.length
  if (!isSound) throw damaged(connection.path, 'a stored trial is unreadable')
  const metrics: MetricValues = {}
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (value !== null) metrics[names[index]] = value === true ? (objective ?? NaN) : value
  }
  const seconds = microseconds / 1e6
  return { realization, status, objective, bound, seconds, metrics, note: note === null ? undefined : String(note) }
}

/** Metric names go into exports as they are. */
export const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === 'string' && /^[a-z]\w*$/i.test(name))

/** `metricCount` is how many metrics the system had; with another count the block is summarised again. */
export type BlockSummary = Summary & { metricCount?: number }

export function isSummary(value: unknown): value is BlockSummary {
  if (!isRecord(value) || !isRecord(value.counts) || !isRecord(value.moments)) return false
  return (
    isNumberOrNull(value.worstGap) &&
    Object.values(value.lacking ?? {}).every(Number.isInteger) &&
    Object.values(value.counts).every(Number.isInteger) &&
    Object.values(value.moments).every(
      (entry) =>
        isRecord(entry) && Number.isInteger(entry.n) && isNumberOrNull(entry.mean) && isNumberOrNull(entry.squares)
    )
  )
}

/** JSON has null for a number that is not finite. */
const isNumberOrNull = (value: unknown): boolean => value === null || typeof value === 'number'

const isMetricList = (list: unknown): list is MetricList =>
  Array.isArray(list) &&
  list.every((value) => (Array.isArray(value) ? value.every(isNumberOrNull) : value === true || isNumberOrNull(value)))
