import { choicesFor, offeredMetrics, typicalValue } from '../../analysis/choices'
import { shownQuantity } from '../../analysis/shown-units'
import type { StudyResults } from '../../study/results'
import { withUnits } from '../refit'
import type { DashboardSource, PanelRecipe } from './recipe'

/** What a source could show in place of its metric. */
export interface MetricChoice {
  /** The one that the source names, even if its study has lost it. */
  key: string
  /** For an outage chart, each comes with a threshold to start from. */
  metrics: { key: string; label: string; threshold?: number }[]
  /** Of an outage chart. */
  threshold?: { value: number; unit: string }
  /** The axis whose values follow the metric; none in a heat map. */
  axis?: 'x' | 'y'
}

/** Undefined for a kind of chart that has no metric to choose. */
export function metricChoiceOf({ kind, settings }: DashboardSource, stored: StudyResults): MetricChoice | undefined {
  const results = settings.units ? withUnits(stored, settings.units) : stored
  const { plan } = results
  const choices = choicesFor(kind, results, settings)
  if (choices.metrics.length === 0) return undefined
  const isOutage = kind === 'outage'
  return {
    key: settings.metric ?? choices.metric.key,
    metrics: offeredMetrics(plan, choices).map((metric) => ({
      key: metric.key,
      label: shownQuantity(plan, metric).label,
      threshold: isOutage ? typicalValue(results, metric) : undefined
    })),
    threshold: isOutage ? { value: choices.threshold, unit: shownQuantity(plan, choices.metric).unit } : undefined,
    axis: choices.heat ? undefined : kind === 'cdf' ? 'x' : 'y'
  }
}

function withSettings(panel: PanelRecipe, index: number, changes: DashboardSource['settings']): PanelRecipe {
  const source = panel.sources.at(index)
  if (source?.type !== 'dashboard') return panel
  return { ...panel, sources: panel.sources.with(index, { ...source, settings: { ...source.settings, ...changes } }) }
}

export const withThreshold = (panel: PanelRecipe, index: number, threshold: number): PanelRecipe =>
  withSettings(panel, index, { threshold })

/** Curves keep their names and looks. What was typed for the old metric's axis goes, since it would mislabel the new. */
export function withMetric(
  panel: PanelRecipe,
  index: number,
  { axis, metrics }: MetricChoice,
  metric: string
): PanelRecipe {
  const threshold = metrics.find(({ key }) => key === metric)?.threshold
  const cleared = axis && { [axis]: undefined }
  const changed = withSettings(panel, index, { metric, threshold, title: undefined, ...cleared })
  const givesAxes = index === panel.sources.findIndex(({ type }) => type !== 'points')
  if (!axis || !givesAxes) return changed
  return { ...changed, ...cleared, inset: axis === 'y' && panel.inset ? { ...panel.inset, y: undefined } : undefined }
}
