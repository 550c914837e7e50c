import { formatNumber, withUnit } from '../format'
import { sum } from '../numerics/statistics'
import { describePoint, type Plan } from '../study/plan'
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
      ? withUnit(formatNumber(shown[index], 6), axis.unit)
      : inSentence(describePoint([axis], [shown[index]]))
  )
  return parts.length > 0 ? ` at ${parts.join(' and ')}` : ''
}

export const atPoint = (plan: Plan, point: number): string => atValues(plan, plan.points[point].at)

/** The place, such as `relays.0`, whose x and y are the two axes; otherwise null. */
export function sweptNode({ axes }: Plan): string | null {
  const [first, second] = axes.map(({ path }) => /^(\w+\.[\d*]+)\.[xy]$/.exec(path)?.[1])
  return first !== undefined && first === second ? first : null
}

/** The point nearest to the one that the unswept scenario describes, or else to the middle of the sweep. */
export function typicalPoint({ study, axes, points }: Plan): number {
  const wanted = axes.map(({ key, values }) => {
    const own = values.findIndex((value) => value === study.scenario[key])
    return own >= 0 ? own : Math.floor(values.length / 2)
  })
  const distances = points.map(({ at }) =>
    sum(axes.map(({ values }, axis) => Math.abs(values.indexOf(at[axis]) - wanted[axis])))
  )
  return distances.indexOf(Math.min(...distances))
}
