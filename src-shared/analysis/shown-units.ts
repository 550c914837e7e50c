// A study's choice of units changes what is shown and exported, never what is stored.
import type { Plan, PlannedAxis, SweepPoint } from '../study/plan'
import { tidy } from '../study/quantity'
import { spectralEfficiency } from '../systems/rate-units'
import type { Metric, System } from '../systems/system'
import { fromWatts, toDb, toWatts, type Units } from '../units'

/** A metric, a swept number, or any other quantity, in the unit in which it is stored. */
export type Stored = Pick<Metric, 'label' | 'unit' | 'shownIn' | 'growsWithSpacing'> &
  Partial<Pick<PlannedAxis, 'isPowerDb' | 'isPerCarrier'>>

const isPower = (unit: string): unit is 'W' | 'dBW' | 'dBm' => ['W', 'dBW', 'dBm'].includes(unit)

/** Which of the two choices applies to a quantity in this unit. */
export function choiceFor({ rateUnit }: System, units: Units, unit: string): Units['rate' | 'power'] {
  return unit === rateUnit ? units.rate : isPower(unit) ? units.power : undefined
}

/** Undefined where the quantity keeps its stored unit. */
function targetOf({ system, study, channels }: Plan, { unit, shownIn, isPowerDb }: Stored): Units['rate' | 'power'] {
  const chosen = choiceFor(system, study.units, unit)
  // A swept noise power is no transmit power, and imported gains do not tell the noise.
  const hasSnr = isPowerDb !== false && channels === null
  return chosen === 'SNR' && !hasSnr ? shownIn : (chosen ?? shownIn)
}

export const unitNotes = ({ study, channels }: Plan): string[] =>
  study.units.power === 'SNR' && channels
    ? ['Imported gains do not tell the noise, so no power is given as an SNR.']
    : []

export function shownQuantity(plan: Plan, stored: Stored): { label: string; unit: string } {
  const target = targetOf(plan, stored)
  if (target === undefined) return { label: stored.label, unit: stored.unit }
  if (target === 'SNR') return { label: 'Transmit SNR', unit: 'dB' }
  // The pairing paper sums the subcarriers' efficiencies, which neither choice does.
  const name = target === 'Mbit/s' ? 'Rate' : 'Spectral efficiency'
  return { label: stored.label.replace(/^(Sum s|S)pectral efficiency/, name), unit: target }
}

/** From the stored unit to the shown one, at one point, since K and the noise may be swept. It always rises. */
export function converter(plan: Plan, { size, band }: SweepPoint, stored: Stored): (value: number) => number {
  const { unit } = stored
  const target = targetOf(plan, stored)
  if (target === 'bit/s/Hz' || target === 'Mbit/s') {
    const bandwidth = target === 'Mbit/s' ? (size.carriers * band.spacingHz) / 1e6 : 1
    return (rate) => spectralEfficiency(plan.system, rate, size.carriers) * bandwidth
  }
  if (target === undefined || target === unit || !isPower(unit)) {
    return (value) => (stored.growsWithSpacing ? value * band.efficiencyScale : value)
  }
  const noise = (band.noiseWatts ?? NaN) * (stored.isPerCarrier ? 1 : size.carriers)
  return (power) => {
    // An interval's end can lie below 0 W, which is −∞ dB.
    const watts = Math.max(0, toWatts(power, unit))
    return target === 'SNR' ? toDb(watts / noise) : fromWatts(watts, target)
  }
}

const gridAxesByPlan = new WeakMap<Plan, PlannedAxis[]>()

/**
 * The axes with their values in the shown units. An axis keeps its stored unit where one of its values would
 * convert to several, as a power does to SNRs when the other axis sweeps K.
 */
export function gridAxes(plan: Plan): PlannedAxis[] {
  const axes =
    gridAxesByPlan.get(plan) ?? plan.axes.map((axis) => (isUniform(plan, axis) ? shownAxis(plan, axis) : axis))
  gridAxesByPlan.set(plan, axes)
  return axes
}

/** As `gridAxes`, for points that stand by themselves. The main axis is then always converted. */
export const pointAxes = (plan: Plan): PlannedAxis[] =>
  gridAxes(plan).map((axis, index) => (index === 0 ? { ...axis, ...shownQuantity(plan, plan.axes[0]) } : axis))

export const shownPoint = (plan: Plan, point: number): number[] =>
  shownAt(plan, plan.points[point].at, plan.points[point])

/** A place in the sweep, in the units of `pointAxes`. It may lie between two points of a line. */
export function shownAt(
  plan: Plan,
  at: readonly number[],
  onLine = plan.points.find((point) => point.at[1] === at[1]) ?? plan.points[0]
): number[] {
  return plan.axes.map((axis, index) =>
    index === 0 || gridAxes(plan)[index] !== axis ? shownOnAxis(plan, onLine, axis, at[index]) : at[index]
  )
}

/** A converted value is rounded for reading. */
function shownOnAxis(plan: Plan, point: SweepPoint, axis: PlannedAxis, value: number): number {
  const shown = converter(plan, point, axis)(value)
  if (shown === value) return value
  return tidy(Number(shownQuantity(plan, axis).unit.startsWith('dB') ? shown.toFixed(2) : shown.toPrecision(4)))
}

function isUniform(plan: Plan, axis: PlannedAxis): boolean {
  return new Set(plan.points.map((point) => converter(plan, point, axis)(1).toPrecision(10))).size === 1
}

function shownAxis(plan: Plan, axis: PlannedAxis): PlannedAxis {
  const values = axis.values.map((value) => shownOnAxis(plan, plan.points[0], axis, value))
  return { ...axis, ...shownQuantity(plan, axis), values }
}
