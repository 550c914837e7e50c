import { formatNumber, withUnit } from '../format'
import { sum } from '../numerics/statistics'
import { describePoint, type Plan } from '../study/plan'
import type { Study } from '../study/study'
import { axisValues } from '../study/sweep'
import { inSentence } from './metrics'
import { pointAxes, shownAt, shownPoint } from './shown-units'

/** The sweep points along the main axis, at one value of the second. */
export interface SweepLine {
  /** Null with fewer than two axes. */
  second: number | null
  points: number[]
}

/** A plan may leave points out, so lines can differ in length. */
export function sweepLines({ points }: Plan): SweepLine[] {
  const lines: SweepLine[] = []
  points.forEach(({ at }, point) => {
    const second = at.at(1) ?? null
    if (lines.at(-1)?.second !== second) lines.push({ second, points: [] })
    lines[lines.length - 1].points.push(point)
  })
  return lines
}

/** "subcarriers 64"; empty with fewer than two axes. */
export function describeLine(plan: Plan, { second, points }: SweepLine): string {
  return second === null ? '' : inSentence(describePoint([pointAxes(plan)[1]], [shownPoint(plan, points[0])[1]]))
}

/** " at 35 dBW", to end a phrase; empty where nothing is swept. `at` is as stored, and the phrase in the shown units. */
export function atValues(plan: Plan, at: readonly number[]): string {
  const shown = shownAt(plan, at)
  const parts = pointAxes(plan).map((axis, index) =>
    axis.isPowerDb
      ? withUnit(formatNumber(shown[index], 6), axis.unit === 'dB' ? 'dB SNR' : axis.unit)
      : inSentence(describePoint([axis], [shown[index]]))
  )
  return parts.length > 0 ? ` at ${parts.join(' and ')}` : ''
}

export const atPoint = (plan: Plan, point: number): string => atValues(plan, plan.points[point].at)

/** The place, such as `relays.0`, whose x and y are the two axes; otherwise null. */
export function sweptNode({ sweep }: Study): string | null {
  const [first, second] = sweep.map(({ parameter }) => /^(\w+\.[\d*]+)\.[xy]$/.exec(parameter)?.[1])
  return first !== undefined && first === second ? first : null
}

/** On each axis, the unswept scenario's own value, or else the middle one. */
export const typicalAt = ({ sweep, scenario }: Study): number[] =>
  sweep.map((axis) => {
    const values = axisValues(axis)
    return values.find((value) => value === scenario[axis.parameter]) ?? values[Math.floor(values.length / 2)]
  })

/** The point at `typicalAt`, or the nearest where the plan leaves that one out. */
export function typicalPoint({ study, points }: Plan): number {
  const wanted = typicalAt(study)
  const distances = points.map(({ at }) => sum(at.map((value, axis) => Math.abs(value - wanted[axis]))))
  return distances.indexOf(Math.min(...distances))
}
