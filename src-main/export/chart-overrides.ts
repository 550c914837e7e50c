import { choicesFor } from '../../src-shared/analysis/choices'
import { UserError } from '../../src-shared/errors'
import { withoutUndefined } from '../../src-shared/figures/study/change-settings'
import type { FigureKind, FigureSettings } from '../../src-shared/study/figure-settings'
import { findPoint } from '../../src-shared/study/plan'
import type { StudyResults } from '../../src-shared/study/results'
import type { Units } from '../../src-shared/units'

/** What the command line may ask of a chart or table, in place of what the study has saved. */
export interface ChartWishes extends Pick<FigureSettings, 'metric' | 'baseline' | 'percentile' | 'draws' | 'trace'> {
  /** Sweep points, in the stored units. */
  at?: number[][]
  units: Units
}

/** A figure would fall back on its default for a name that the study lacks, so names are checked here. */
export function overridesOf(results: StudyResults, kind: FigureKind, wishes: ChartWishes): FigureSettings {
  const { plan, schemes } = results
  const { metric, baseline, percentile, draws, trace, at = [], units } = wishes
  const check = (option: string, name: string | undefined, known: string[]): void => {
    if (name === undefined || known.includes(name)) return
    if (known.length === 0) throw new UserError(`The ${kind} figure has no choice of ${option}.`)
    throw new UserError(`The study has no results for the ${option} "${name}". Choose from ${known.join(', ')}.`)
  }
  const lost = at.find((values) => values.length !== plan.axes.length || findPoint(plan, values) < 0)
  if (lost) {
    const axes = plan.axes.map(({ path, values }) => `${path} ${values.join(', ')}`)
    throw new UserError(
      `The study has no sweep point at ${lost.join(',')}. It sweeps ${axes.join(' and ') || 'nothing'}.`
    )
  }
  const points = at.length > 0 && { at: at[0], also: at.length > 1 ? at.slice(1) : undefined }
  const overrides: FigureSettings = {
    ...withoutUndefined({ metric, baseline, percentile, draws, trace }),
    ...points,
    ...(Object.keys(units).length > 0 && { units: { ...plan.study.units, ...units } })
  }
  const { metrics, traces } = choicesFor(kind, results, { ...plan.study.figures[kind], ...overrides })
  check(
    'metric',
    metric,
    metrics.map(({ key }) => key)
  )
  check(
    'baseline',
    baseline,
    schemes.map(({ name }) => name)
  )
  check(
    'trace',
    trace,
    traces.filter((label) => label !== null)
  )
  return overrides
}
