import type { StudyResults } from '../study/results'
import { trialValue, type Trial } from '../study/summary'
import { STATUSES, type Status } from '../systems/problem'
import type { System } from '../systems/system'
import { toDb } from '../units'
import { eachTrial } from './distribution'
import { senseOf } from './metrics'

export const PAGE_SIZE = 50

/** `first` and `second` are the objectives of the two schemes; `gap` and `seconds` are the first scheme's. */
export const SORT_KEYS = ['realization', 'first', 'second', 'lead', 'gap', 'seconds'] as const
export type SortKey = (typeof SORT_KEYS)[number]

export interface Selection {
  point: number
  /** One or two. */
  schemes: string[]
  /** Keeps the draws on which either scheme ended so. */
  status: Status | null
  sort: SortKey
  isDescending: boolean
}

export interface RealizationRow {
  realization: number
  /** One for each scheme; null where it is not run yet. */
  trials: ((Pick<Trial, 'status' | 'objective' | 'seconds' | 'note'> & { gap: number | null }) | null)[]
}

export interface RealizationPage {
  schemes: string[]
  total: number
  /** From 0; the last one where a later one was asked for. */
  page: number
  rows: RealizationRow[]
  /** The statuses that occur at this point. */
  statuses: Status[]
}

/** The realizations that pass the filter, in order. Those with nothing to sort by come last either way. */
export function orderRealizations(results: StudyResults, selection: Selection): Uint32Array {
  const { point, schemes, status, sort, isDescending } = selection
  let order = new Uint32Array(results.plan.study.realizations).map((_, realization) => realization)
  if (status) {
    const passes = new Uint8Array(order.length)
    for (const scheme of schemes.filter((name) => results.summary(point, name).counts[status])) {
      for (const trial of eachTrial(results, point, scheme)) if (trial.status === status) passes[trial.realization] = 1
    }
    order = order.filter((realization) => passes[realization])
  }
  if (sort === 'realization') return isDescending ? order.reverse() : order
  const keys = sortKeys(results, selection)
  const sign = isDescending ? -1 : 1
  return order.sort(
    (a, b) => Number(Number.isNaN(keys[a])) - Number(Number.isNaN(keys[b])) || sign * (keys[a] - keys[b]) || a - b
  )
}

function sortKeys(results: StudyResults, { point, schemes, sort }: Selection): Float64Array {
  const [first, second = first] = schemes
  if (sort === 'gap' || sort === 'seconds') return results.values(point, first, sort)
  if (sort !== 'lead') return results.values(point, sort === 'first' ? first : second, 'objective')
  const others = results.values(point, second, 'objective')
  return results
    .values(point, first, 'objective')
    .map((value, draw) => leadOf(results.plan.system, value, others[draw]))
}

/** By how much one objective is better than another: in dB for a power, and otherwise in its own unit. */
export function leadOf({ metrics: [objective] }: System, value: number, other: number): number {
  if (value === other) return 0
  return senseOf(objective) * (objective.shownIn ? toDb(value / other) : value - other)
}

export function realizationPage(
  results: StudyResults,
  { point, schemes }: Selection,
  order: Uint32Array,
  wanted: number
): RealizationPage {
  const page = Math.max(0, Math.min(wanted, Math.ceil(order.length / PAGE_SIZE) - 1))
  const rows = Array.from(order.subarray(page * PAGE_SIZE, (page + 1) * PAGE_SIZE), (realization) => ({
    realization,
    trials: schemes.map((scheme) => {
      const trial = results.trials(point, scheme, realization, realization + 1).at(0)
      if (!trial) return null
      const { status, objective, seconds, note, bound } = trial
      return {
        status,
        objective,
        seconds,
        note,
        gap: bound === null ? null : trialValue(results.plan.system, trial, 'gap')
      }
    })
  }))
  const statuses = STATUSES.filter((status) => schemes.some((scheme) => results.summary(point, scheme).counts[status]))
  return { schemes, total: order.length, page, rows, statuses }
}
