import { MOST_FAMILY_VALUES, type FigureKind, type FigureSettings, type GainMeasure } from '../study/figure-settings'
import { findPoint } from '../study/plan'
import type { ShownScheme, StudyResults } from '../study/results'
import type { Metric } from '../systems/system'
import type { Pair } from './comparison'
import { shownValue, storedMetrics } from './metrics'
import { typicalPoint } from './sweep-lines'

/** What a figure shows. A setting that is absent, or names what the study no longer has, takes its default. */
export interface ViewChoices {
  metric: Metric
  /** The metrics that this kind of figure can show; empty where it has no such choice. */
  metrics: Metric[]
  baseline: ShownScheme
  measure: GainMeasure
  point: number
  threshold: number
  heat: ShownScheme | null
  family: number[]
}

const WITH_METRIC: FigureKind[] = ['metric', 'gain', 'cdf', 'outage', 'overlay']

export function choicesFor(kind: FigureKind, results: StudyResults, settings: FigureSettings): ViewChoices {
  const { plan, schemes } = results
  const metrics = WITH_METRIC.includes(kind) ? metricsFor(kind, results) : []
  const metric = metrics.find(({ key }) => key === settings.metric) ?? plan.system.metrics[0]
  const baseline = schemes.find(({ name }) => name === settings.baseline) ?? schemes[plan.study.schemes.length - 1]
  const savedPoint = settings.at ? findPoint(plan, settings.at) : -1
  const isCompared = kind === 'gain' || kind === 'power-saved'
  const drawn = isCompared ? schemes.filter((scheme) => scheme !== baseline) : schemes
  const isHeat = plan.axes.length === 2 && settings.heat !== undefined && kind !== 'overlay'
  return {
    metric,
    metrics,
    baseline,
    measure: settings.measure ?? 'relative',
    point: savedPoint >= 0 ? savedPoint : typicalPoint(plan),
    threshold: settings.threshold ?? typicalValue(results, metric),
    heat: isHeat ? (drawn.find(({ name }) => name === settings.heat) ?? drawn.at(0) ?? null) : null,
    family: familyOf(plan.axes.at(1)?.values ?? [], settings.family ?? [])
  }
}

/** Every other scheme against the baseline. */
export function pairsOf(results: StudyResults, { baseline, metric }: ViewChoices): Pair[] {
  return results.schemes
    .filter(({ name }) => name !== baseline.name)
    .map((scheme) => ({ results, scheme, baseline, metric }))
}

function metricsFor(kind: FigureKind, results: StudyResults): Metric[] {
  const singles = storedMetrics(results)
  const lists = results.plan.system.metrics
    .filter(({ key }) => kind === 'cdf' && singles.some((single) => single.key === `${key}.0`))
    .map((list) => ({ ...list, label: `${list.label}, every ${list.per}` }))
  const isEntry = ({ key }: Metric): boolean => key.includes('.')
  return [...singles.filter((metric) => !isEntry(metric)), ...lists, ...singles.filter(isEntry)]
}

/** A round threshold that the curves pass through. */
function typicalValue(results: StudyResults, metric: Metric): number {
  const point = typicalPoint(results.plan)
  const means = results.schemes.map(({ name }) => results.summary(point, name).moments[metric.key]?.mean ?? NaN)
  return Number((means.map((mean) => shownValue(metric, mean)).find(Number.isFinite) ?? 1).toPrecision(2))
}

function familyOf(values: number[], wanted: number[]): number[] {
  const chosen = values.filter((value) => wanted.includes(value))
  if (chosen.length > 0) return chosen
  if (values.length <= MOST_FAMILY_VALUES) return values
  return [0, 1, 2, 3, 4].map((quarter) => values[Math.round((quarter * (values.length - 1)) / 4)])
}
