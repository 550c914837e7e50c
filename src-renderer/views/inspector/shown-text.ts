import { isTie } from '../../../src-shared/analysis/comparison'
import { leadOf } from '../../../src-shared/analysis/realizations'
import { converter, shownQuantity, type Stored } from '../../../src-shared/analysis/shown-units'
import { formatNumber, withUnit } from '../../../src-shared/format'
import type { Plan, SweepPoint } from '../../../src-shared/study/plan'

type Objective = number | null | undefined

/** Where a value was found, which decides how it converts to the study's units. */
export interface Place {
  plan: Plan
  point: SweepPoint
}

export const objectiveUnit = (plan: Plan): string => shownQuantity(plan, plan.system.metrics[0]).unit

/** Without the unit. */
export function objectiveText({ plan, point }: Place, objective: Objective): string {
  return formatNumber(converter(plan, point, plan.system.metrics[0])(objective ?? NaN), 5)
}

/** With the unit. */
export function quantityText({ plan, point }: Place, stored: Stored, value: number, digits = 5): string {
  return withUnit(formatNumber(converter(plan, point, stored)(value), digits), shownQuantity(plan, stored).unit)
}

/** Two powers are compared in dB, whatever unit they are shown in. */
export const leadUnit = (plan: Plan): string => (plan.system.metrics[0].shownIn ? 'dB' : objectiveUnit(plan))

export const signed = (value: number): string => (value > 0 ? '+' : '') + formatNumber(value, 3)

/** Positive where the first is the better. */
export function leadText(place: Place, first: Objective, second: Objective): string {
  const { plan, point } = place
  const { system } = plan
  if (typeof first !== 'number' || typeof second !== 'number') return formatNumber(NaN)
  if (isTie(system, first, second)) return 'tie'
  const lead = leadOf(system, first, second)
  return signed(system.metrics[0].shownIn ? lead : converter(plan, point, system.metrics[0])(lead))
}
