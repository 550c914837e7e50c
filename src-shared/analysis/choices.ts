import { AT_ONE_POINT, MOST_FAMILY_VALUES } from '../study/figure-settings'
import type { FigureKind, FigureSettings, GainMeasure } from '../study/figure-settings'
import { findPoint, type Plan } from '../study/plan'
import type { ShownScheme, StudyResults } from '../study/results'
import type { Study } from '../study/study'
import { TRACED_REALIZATIONS } from '../study/traces'
import type { Metric } from '../systems/system'
import type { Pair } from './comparison'
import { traceChoices } from './convergence'
import { storedMetrics, wholeLists } from './metrics'
import { metricSample } from './samples'
import { sweptNode, typicalPoint } from './sweep-lines'

/** What a figure shows. A setting that is absent, or names what the study no longer has, takes its default. */
export interface ViewChoices {
  metric: Metric
  /** The metrics that this kind of figure can show; empty where it has no such choice. */
  metrics: Metric[]
  /** Null for the mean. */
  percentile: number | null
  baseline: ShownScheme
  measure: GainMeasure
  /** The chosen sweep point, then any further ones on the same plot. */
  points: number[]
  threshold: number
  heat: ShownScheme | null
  family: number[]
  draws: number
  /** The label of the trace that a convergence figure follows; null for the objective. */
  trace: string | null
  /** The traces that it can follow; empty for other figures. */
  traces: (string | null)[]
}

const WITH_METRIC: FigureKind[] = ['metric', 'gain', 'cdf', 'outage', 'overlay', 'draws']
export const WITH_PERCENTILE: FigureKind[] = ['metric', 'overlay']
export const WITH_FURTHER_POINTS: FigureKind[] = ['cdf', 'draws', 'convergence']
const DEFAULT_DRAWS = 100

export const hasBaseline = (kind: FigureKind): boolean => kind === 'gain' || kind === 'power-saved'
export const canBeFamily = (kind: FigureKind): boolean => !AT_ONE_POINT.includes(kind) && kind !== 'status'
export const canBeHeatMap = (kind: FigureKind): boolean => canBeFamily(kind) && kind !== 'overlay' && kind !== 'bounds'

/** A sweep over one node's position is a heat map unless curves were chosen. */
export const wantsHeat = (study: Study, { heat, family }: FigureSettings): boolean =>
  heat === undefined ? sweptNode(study) !== null && !family : heat !== ''

export function choicesFor(kind: FigureKind, results: StudyResults, settings: FigureSettings): ViewChoices {
  const { plan, schemes } = results
  const percentile = WITH_PERCENTILE.includes(kind) ? (settings.percentile ?? null) : null
  const metrics = WITH_METRIC.includes(kind) ? metricsFor(results, kind === 'cdf' || percentile !== null) : []
  const metric = metrics.find(({ key }) => key === settings.metric) ?? plan.system.metrics[0]
  const baseline = schemes.find(({ name }) => name === settings.baseline) ?? schemes[plan.study.schemes.length - 1]
  const drawn = hasBaseline(kind) ? schemes.filter((scheme) => scheme !== baseline) : schemes
  const isHeat = plan.axes.length === 2 && canBeHeatMap(kind) && wantsHeat(plan.study, settings)
  const points = pointsFor(kind, results, settings)
  const traces = kind === 'convergence' ? traceChoices(results, points[0]) : []
  const mostDraws = Math.min(plan.study.realizations, kind === 'convergence' ? TRACED_REALIZATIONS : Infinity)
  return {
    metric,
    metrics,
    percentile,
    baseline,
    measure: settings.measure ?? 'relative',
    points,
    threshold: settings.threshold ?? typicalValue(results, metric),
    heat: isHeat ? (drawn.find(({ name }) => name === settings.heat) ?? drawn.at(0) ?? null) : null,
    family: familyOf(plan.axes.at(1)?.values ?? [], settings.family ?? []),
    draws: Math.min(settings.draws ?? DEFAULT_DRAWS, mostDraws),
    trace: traces.find((label) => label === settings.trace) ?? traces.at(0) ?? null,
    traces
  }
}

/** The metrics to choose among. Those of channel knowledge say nothing while it is perfect. */
export function offeredMetrics(plan: Plan, { metrics, metric: chosen }: ViewChoices): Metric[] {
  const isKnowledgePerfect = plan.points.every(
    ({ scenario }) => !(Number(scenario.csiCorrelation) < 1 || Number(scenario.rateMarginDb) > 0)
  )
  return metrics.filter(
    ({ key, ofChannelKnowledge }) => !ofChannelKnowledge || !isKnowledgePerfect || key === chosen.key
  )
}

/** Every other scheme against the baseline. */
export function pairsOf(results: StudyResults, { baseline, metric }: ViewChoices): Pair[] {
  return results.schemes
    .filter(({ name }) => name !== baseline.name)
    .map((scheme) => ({ results, scheme, baseline, metric }))
}

function metricsFor(results: StudyResults, poolsLists: boolean): Metric[] {
  const singles = storedMetrics(results)
  const lists = poolsLists ? wholeLists(results.plan.system, singles) : []
  const isEntry = ({ key }: Metric): boolean => key.includes('.')
  return [...singles.filter((metric) => !isEntry(metric)), ...lists, ...singles.filter(isEntry)]
}

function pointsFor(kind: FigureKind, { plan }: StudyResults, { at, also = [] }: FigureSettings): number[] {
  const saved = at ? findPoint(plan, at) : -1
  const further = WITH_FURTHER_POINTS.includes(kind) ? also.map((values) => findPoint(plan, values)) : []
  return [...new Set([saved >= 0 ? saved : typicalPoint(plan), ...further.filter((point) => point >= 0)])]
}

/** A round threshold that the curves pass through. */
export function typicalValue(results: StudyResults, metric: Metric): number {
  const point = typicalPoint(results.plan)
  const means = results.schemes.map(({ name }) => metricSample(results, point, name, metric).estimate?.mean)
  return Number((means.find(Number.isFinite) ?? 1).toPrecision(2))
}

function familyOf(values: number[], wanted: number[]): number[] {
  const chosen = values.filter((value) => wanted.includes(value))
  if (chosen.length > 0) return chosen
  if (values.length <= MOST_FAMILY_VALUES) return values
  return [0, 1, 2, 3, 4].map((quarter) => values[Math.round((quarter * (values.length - 1)) / 4)])
}
