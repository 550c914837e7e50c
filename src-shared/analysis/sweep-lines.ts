import { formatNumber, withUnit } from '../format'
import { describePoint, type Plan } from '../study/plan'
import { inSentence } from './metrics'

/** The sweep points along the main axis, at one value of the second. */
export interface SweepLine {
  /** Null with fewer than two axes. */
  second: number | null
  points: number[]
}

export function sweepLines({ axes }: Plan): SweepLine[] {
  const length = axes.at(0)?.values.length ?? 1
  return (axes.at(1)?.values ?? [null]).map((second, line) => ({
    second,
    points: Array.from({ length }, (_, index) => line * length + index)
  }))
}

/** "subcarriers 64"; empty with fewer than two axes. */
export function describeLine({ axes }: Plan, { second }: SweepLine): string {
  return second === null ? '' : inSentence(describePoint([axes[1]], [second]))
}

/** " at 35 dBW", to end a phrase; empty where nothing is swept. */
export function atValues({ axes }: Plan, at: readonly number[]): string {
  const parts = axes.map((axis, index) =>
    axis.isPowerDb ? withUnit(formatNumber(at[index], 6), axis.unit) : inSentence(describePoint([axis], [at[index]]))
  )
  return parts.length > 0 ? ` at ${parts.join(' and ')}` : ''
}

export const atPoint = (plan: Plan, point: number): string => atValues(plan, plan.points[point].at)

/** The point that the unswept scenario describes, or else the middle of the sweep. */
export function typicalPoint(plan: Plan): number {
  const [along = 0, across = 0] = plan.axes.map(({ key, values }) => {
    const own = values.findIndex((value) => value === plan.study.scenario[key])
    return own >= 0 ? own : Math.floor(values.length / 2)
  })
  return sweepLines(plan)[across].points[along]
}
