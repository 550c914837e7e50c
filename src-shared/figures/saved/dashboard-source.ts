import { choicesFor, hasBaseline } from '../../analysis/choices'
import { typedText } from '../../label'
import { AT_ONE_POINT, type FigureSettings } from '../../study/figure-settings'
import { findPoint } from '../../study/plan'
import type { StudyResults } from '../../study/results'
import type { Figure } from '../figure'
import { withUnits } from '../refit'
import { isHidden } from '../study/appearance'
import { chartOf, figureKinds, type OtherStudy } from '../study-figure'
import type { AxisEdits, DashboardSource, PanelRecipe } from './recipe'

/**
 * A panel that shows what the dashboard shows now. The dashboard's defaults are written out, since they move with
 * the study, and its edits become the panel's.
 */
export function dashboardPanel(source: DashboardSource, stored: StudyResults, otherStudy: OtherStudy): PanelRecipe {
  const { kind, settings } = source
  const { x, y, bands, units = stored.plan.study.units, ...rest } = settings
  const results = withUnits(stored, units)
  const choices = choicesFor(kind, results, settings)
  const [at, ...also] = choices.points.map((point) => results.plan.points[point].at)
  const chosen: FigureSettings = {
    ...rest,
    title: undefined,
    hidden: undefined,
    setAside: undefined,
    units,
    metric: choices.metrics.length > 0 ? choices.metric.key : undefined,
    baseline: hasBaseline(kind) ? choices.baseline.name : undefined,
    at: AT_ONE_POINT.includes(kind) ? at : undefined,
    also: also.length > 0 ? also : undefined,
    threshold: kind === 'outage' ? choices.threshold : undefined,
    heat: choices.heat?.name ?? '',
    trace: choices.trace ?? undefined,
    studies: rest.studies?.filter((id) => otherStudy(id))
  }
  const plain = chartOf(kind, stored, otherStudy, chosen)
  const axisEdits = (edits: FigureSettings['x'], { label: madeFor }: Figure['x']): AxisEdits | undefined =>
    edits && { ...edits, label: edits.label && typedText(edits.label), madeFor }
  const hidden = plain.curves.filter((curve) => isHidden(plain, curve, settings))
  const curves = Object.fromEntries(hidden.map(({ id }) => [id, { isHidden: true }]))
  return {
    sources: [{ ...source, settings: chosen, curves }],
    x: axisEdits(x, plain.x),
    y: axisEdits(y, plain.y),
    bands
  }
}

/** What the source names and the study lacks, or null. The dashboard would quietly show something else. */
export function lacking(
  { kind, settings }: DashboardSource,
  results: StudyResults,
  otherStudy: OtherStudy
): string | null {
  const { metric, baseline, heat, trace, at, also = [], studies = [] } = settings
  const scheme = [baseline, heat].find((wanted) => wanted && !results.schemes.some(({ name }) => name === wanted))
  const point = [...(at ? [at] : []), ...also].find((wanted) => findPoint(results.plan, wanted) < 0)
  if (kind !== 'overlay' && !figureKinds(results).includes(kind)) return `has nothing for a ${kind} chart`
  const choices = choicesFor(kind, results, settings)
  if (trace && choices.trace !== trace) return `has no trace “${trace}”`
  if (metric && choices.metric.key !== metric) return `has no results for the metric ${metric}`
  if (scheme) return `has no scheme “${scheme}”`
  if (point) return `has no sweep point at ${point.join(', ')}`
  return studies.every((id) => otherStudy(id)) ? null : 'overlays a study that is not in this project'
}
