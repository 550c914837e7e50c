import type { ViewChoices } from '../../analysis/choices'
import { coverageNotes, describeUnfinished, summaryOver } from '../../analysis/coverage'
import { userSeries } from '../../analysis/detail-tables'
import { cdfSteps, firstValues, sortedValues } from '../../analysis/distribution'
import { inSentence, metricOf } from '../../analysis/metrics'
import { metricSample } from '../../analysis/samples'
import { shownQuantity } from '../../analysis/shown-units'
import { atPoint } from '../../analysis/sweep-lines'
import { labelWithUnit } from '../../format'
import type { StudyResults } from '../../study/results'
import { STATUS_LABELS, STATUSES, type Status } from '../../systems/problem'
import type { Curve, Datum, Figure } from '../figure'
import { indexStyle, schemeStyle } from '../style'
import { atOnlyPoint, pointCurves } from './point-curves'
import { datumOf } from './sweep-figure'

const MOST_BARS = 64
/** Cool for a result, and warm for one that needs a look. */
const STATUS_COLOURS: Record<Status, number> = {
  optimal: 2,
  feasible: 0,
  local: 5,
  limit: 4,
  infeasible: 6,
  failed: 1,
  invalid: 7
}

export function cdfFigure(results: StudyResults, { metric, points }: ViewChoices): Figure {
  const shown = shownQuantity(results.plan, metric)
  const curves = pointCurves(results, points, (point, { name }) => {
    const sorted = sortedValues(results, point, name, metric)
    const data = cdfSteps(sorted).flatMap<Datum>(({ value, count }) =>
      Number.isFinite(value) ? { x: value, y: count / sorted.length, point } : []
    )
    if (Number.isFinite(sorted[0])) data.unshift({ x: sorted[0], y: 0, point })
    return { shape: 'steps', data }
  })
  return {
    title: `Distribution of ${inSentence(shown.label)}${atOnlyPoint(results, points)}`,
    x: { label: labelWithUnit(shown), scale: 'linear' },
    y: { label: 'Cumulative probability', scale: 'linear', max: 1 },
    curves,
    notes: coverageNotes(results, { points, metric: metric.key })
  }
}

export function drawsFigure(results: StudyResults, choices: ViewChoices): Figure {
  const { metric, points, draws } = choices
  const shown = shownQuantity(results.plan, metric)
  const curves = pointCurves(results, points, (point, { name }) => {
    const trials = results.trials(point, name, 0, draws)
    const capped = new Set(trials.flatMap(({ status, realization }) => (status === 'limit' ? realization : [])))
    const data = Array.from(firstValues(results, point, name, choices), (value, draw): Datum => {
      return { x: draw + 1, y: Number.isFinite(value) ? value : null, point, ...(capped.has(draw) && { capped: true }) }
    })
    return { shape: 'points', data }
  })
  return {
    title: `${shown.label} of each draw${atOnlyPoint(results, points)}`,
    x: { label: 'Realization', scale: 'linear', integer: true },
    y: { label: labelWithUnit(shown), scale: 'linear' },
    curves,
    notes: coverageNotes(results, { points, metric: metric.key })
  }
}

export function usersFigure(results: StudyResults, { points: [point] }: ViewChoices): Figure {
  const { plan, schemes } = results
  const users = Array.from({ length: plan.points[point].size.destinations }, (_, user) => String(user + 1))
  const series = userSeries(results, point)
  const shape = series.length > schemes.length || series.length * users.length > MOST_BARS ? 'points' : 'bars'
  const curves = series.map<Curve>(({ scheme: name, key, label }) => {
    const style = schemeStyle(plan.system, schemes, name)
    const data = users.map((_, user) => {
      const datum = datumOf(user, point, metricSample(results, point, name, metricOf(plan.system, `${key}.${user}`)))
      // The whiskers of many points at one x would hide each other.
      return shape === 'points' && series.length > 2 ? { ...datum, low: null, high: null } : datum
    })
    return key === 'userRates'
      ? { id: name, name: label, scheme: name, shape, style, data }
      : {
          id: `${name} @ start`,
          name: label,
          qualifier: 'before',
          scheme: name,
          shape,
          style: { ...style, marker: 'cross' },
          data
        }
  })
  return {
    title: `Mean rate of each user${atPoint(plan, point)}`,
    x: { label: 'User', scale: 'linear', categories: users },
    y: { label: labelWithUnit(shownQuantity(plan, metricOf(plan.system, 'userRates'))), scale: 'linear', min: 0 },
    curves,
    notes: coverageNotes(results, { points: [point] })
  }
}

export function statusFigure(results: StudyResults): Figure {
  const totals = results.schemes.map(({ name }) => summaryOver(results, name).counts)
  const curves = STATUSES.map<Curve>((status, index) => ({
    id: status,
    name: STATUS_LABELS[status],
    shape: 'bars',
    style: { ...indexStyle(index), colour: STATUS_COLOURS[status] },
    data: totals.map((counts, x) => ({ x, y: counts[status] ?? 0 }))
  }))
  const unfinished = describeUnfinished(results)
  return {
    title: 'How the trials ended',
    x: { label: 'Scheme', scale: 'linear', categories: results.schemes.map(({ label }) => label) },
    y: { label: 'Trials', scale: 'linear', integer: true },
    curves: curves.filter(({ data }) => data.some(({ y }) => y)),
    stacked: true,
    notes: unfinished ? [unfinished] : []
  }
}
