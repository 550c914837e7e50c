import { gridAxes } from '../../../src-shared/analysis/shown-units'
import { formatNumber, withUnit } from '../../../src-shared/format'
import type { Plan } from '../../../src-shared/study/plan'

/** The values of a sweep axis as they are stored, each labelled in the study's shown units. */
export function axisChoices(plan: Plan, axis: number): { value: number; label: string }[] {
  const { values, unit } = gridAxes(plan)[axis]
  return plan.axes[axis].values.map((value, index) => ({
    value,
    label: withUnit(formatNumber(values[index], 6), unit)
  }))
}
