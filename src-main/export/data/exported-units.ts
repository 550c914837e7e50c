// Data files hold the stored numbers, unless units are asked for.
import { metricOf } from '../../../src-shared/analysis/metrics'
import { converter, shownQuantity, type Stored } from '../../../src-shared/analysis/shown-units'
import type { Plan } from '../../../src-shared/study/plan'
import { tidy } from '../../../src-shared/study/quantity'

const KEY_ENDINGS: Record<string, string> = { dBW: 'Dbw', dBm: 'Dbm', W: 'W', 'bit/s/Hz': 'BpsHz', 'Mbit/s': 'Mbps' }

/** A power that the dashboard shows in dBm by itself is still exported in watts. */
const storedOf = ({ system }: Plan, name: string): Stored => ({ ...metricOf(system, name), shownIn: undefined })

export const exportedUnit = (plan: Plan, name: string): string => shownQuantity(plan, storedOf(plan, name)).unit

/** Converts any value of one sweep point, by the name that `trialValues` gives it. */
export function exporterAt(plan: Plan, point: number): (name: string, value: number) => number {
  const converters = new Map<string, (value: number) => number>()
  return (name, value) => {
    let convert = converters.get(name)
    if (!convert) converters.set(name, (convert = converter(plan, plan.points[point], storedOf(plan, name))))
    return convert(value)
  }
}

interface ExportedAxis {
  /** The swept key, with its ending changed to say the new unit: `powerDbm`, `snrDb`. */
  name: string
  isConverted: boolean
  /** One for each sweep point. */
  values: number[]
}

export function exportedAxes(plan: Plan): ExportedAxis[] {
  return plan.axes.map((axis, index) => {
    const { unit } = shownQuantity(plan, axis)
    const values = plan.points.map(({ at }) => at[index])
    if (unit === axis.unit) return { name: axis.path, isConverted: false, values }
    const name = unit === 'dB' ? 'snrDb' : axis.path.replace(/Db[wm]$/, '') + KEY_ENDINGS[unit]
    const converted = plan.points.map((point) => converter(plan, point, axis)(point.at[index]))
    // The round trip through watts leaves noise around 0 dB.
    const rounded = converted.map((value) => tidy(unit.startsWith('dB') ? Number(value.toFixed(10)) : value))
    return { name, isConverted: true, values: rounded }
  })
}
