import { leadOf } from '../../../src-shared/analysis/realizations'
import { shownValue } from '../../../src-shared/analysis/metrics'
import { isTie } from '../../../src-shared/analysis/comparison'
import { formatNumber } from '../../../src-shared/format'
import type { System } from '../../../src-shared/systems/system'

type Objective = number | null | undefined

/** In its shown unit, without the unit. */
export function objectiveText({ metrics }: System, objective: Objective, digits = 5): string {
  return formatNumber(shownValue(metrics[0], objective ?? NaN), digits)
}

export const leadUnit = ({ metrics: [{ shownIn, unit }] }: System): string => (shownIn ? 'dB' : unit)

export const signed = (value: number): string => (value > 0 ? '+' : '') + formatNumber(value, 3)

/** Positive where the first is the better. */
export function leadText(system: System, first: Objective, second: Objective): string {
  if (typeof first !== 'number' || typeof second !== 'number') return formatNumber(NaN)
  return isTie(system, first, second) ? 'tie' : signed(leadOf(system, first, second))
}
