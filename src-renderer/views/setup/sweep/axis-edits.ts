import { formatNumber, withUnit } from '../../../../src-shared/format'
import type { Settings } from '../../../../src-shared/parameters'
import { tidy } from '../../../../src-shared/study/quantity'
import type { Axis } from '../../../../src-shared/study/study'
import type { Sweepable } from '../../../../src-shared/study/sweep'
import { sweptValues } from '../../../components/map/map-items'
import { spacing } from '../network/place-edits'

/** A few values around the one that the number has now. */
export function startingAxis(swept: Sweepable, scenario: Settings): Axis {
  const { path, value, fewValues, unit, min, max, integer } = swept
  if (fewValues) return { parameter: path, values: fewValues }
  const clamp = (candidate: number): number => tidy(Math.min(max, Math.max(min, candidate)))
  if (integer) return { parameter: path, values: [...new Set([Math.ceil(value / 2), value, 2 * value].map(clamp))] }
  // A correlation or an efficiency that is perfect can only fall.
  if (value === 1 && max === 1) return { parameter: path, from: 0.5, to: 1, step: 0.1 }
  const relative = Number((Math.abs(value) / 4).toPrecision(1)) || 1
  const step = unit.startsWith('dB') ? 5 : /\.[xy]$/.test(path) ? spacing(scenario) : relative
  return { parameter: path, from: clamp(value - 2 * step), to: clamp(value + 2 * step), step }
}

export function asList(axis: Axis): Axis {
  if ('values' in axis) return axis
  const values = sweptValues(axis)
  return { parameter: axis.parameter, label: axis.label, values: values.length > 0 ? values : [axis.from, axis.to] }
}

/** Evenly spaced values stay as they are; others keep their ends and about their number. */
export function asRange(axis: Axis, isWhole: boolean): Axis {
  if (!('values' in axis)) return axis
  const values = sweptValues(axis)
  const [from, to] = [values.at(0) ?? 0, values.at(-1) ?? 0]
  const step = (to - from) / Math.max(1, values.length - 1)
  return {
    parameter: axis.parameter,
    label: axis.label,
    from,
    to,
    step: (isWhole ? Math.round(step) : tidy(step)) || 1
  }
}

/** "0 to 60 dBW". */
export function axisSpan(axis: Axis, unit: string): string {
  const values = sweptValues(axis)
  const ends = new Set([...values.slice(0, 1), ...values.slice(-1)])
  return ends.size === 0 ? '' : withUnit([...ends].map((value) => formatNumber(value)).join(' to '), unit)
}
