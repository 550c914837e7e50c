import type { ViewChoices } from '../../analysis/choices'
import { meanTrace, probeTraces } from '../../analysis/convergence'
import { caveatsOf, coverageNotes } from '../../analysis/coverage'
import { formatInterval, inSentence, labelsOf } from '../../analysis/metrics'
import { converter, shownQuantity } from '../../analysis/shown-units'
import { NO_VALUE, type Table } from '../../analysis/tables'
import { labelWithUnit, plural } from '../../format'
import { formatCount } from '../../limits'
import { mapEstimate, meanOf } from '../../numerics/statistics'
import type { ShownScheme, StudyResults } from '../../study/results'
import type { KeptTrace } from '../../study/traces'
import type { Datum, Figure } from '../figure'
import { atOnlyPoint, pointCurves } from './point-curves'
import { datumOf } from './sweep-figure'

export function convergenceFigure(results: StudyResults, { points, draws, trace }: ViewChoices): Figure {
  const { plan } = results
  const followed = new Map<ShownScheme, KeptTrace>()
  for (const scheme of results.schemes) {
    const probe = points.map((point) => probeTraces(results, point, scheme.name)).find((found) => found !== null)
    const own = trace === null ? probe?.objective : probe?.traces.find(({ label }) => label === trace)
    if (own) followed.set(scheme, own)
  }
  const traces = [...followed.values()]
  const quantity = trace === null ? plan.system.metrics[0] : { label: trace, unit: traces.at(0)?.unit ?? '' }

  function dataOf(point: number, scheme: ShownScheme): Datum[] {
    const label = followed.get(scheme)?.label
    const objectives = (): number[] => results.trials(point, scheme.name, 0, draws).map((own) => own.objective ?? NaN)
    const steps =
      label !== undefined
        ? meanTrace(results, point, scheme.name, { label, draws })
        : [{ step: 0, estimate: trace === null ? meanOf(objectives()) : null }]
    const show = converter(plan, plan.points[point], quantity)
    return steps.map(({ step, estimate }) =>
      datumOf(step, point, { estimate: estimate && mapEstimate(estimate, show), leftOut: '', capped: '' })
    )
  }
  const curves = pointCurves(results, points, (point, scheme) => ({ shape: 'line', data: dataOf(point, scheme) }))
  const lastStep = Math.max(1, ...curves.map(({ data }) => data[data.length - 1].x))
  for (const curve of curves) {
    const last = curve.data[curve.data.length - 1]
    const { leftOut, capped } = caveatsOf(results.summary(last.point ?? 0, curve.scheme ?? ''), 'objective')
    Object.assign(last, { flagged: leftOut !== '', capped: capped !== '' })
    if (last.x < lastStep) curve.data.push({ ...last, x: lastStep, flagged: false, capped: false })
  }

  const level = results.schemes.filter((scheme) => !followed.has(scheme))
  const standIns = [...followed].filter(([, { isObjective, unit }]) => trace === null && !isObjective && unit !== '')
  const steps = new Set(traces.map(({ step }) => step))
  return {
    title: `Convergence of ${inSentence(shownQuantity(plan, quantity).label)}${atOnlyPoint(results, points)}`,
    x: { label: steps.size === 1 ? [...steps][0] : 'Iteration', scale: 'linear', integer: true, min: 0 },
    y: { label: labelWithUnit(shownQuantity(plan, quantity)), scale: 'linear' },
    curves,
    notes: [
      ...(draws > 1 ? [`Means of the first ${plural(draws, 'draw')}; one that has stopped keeps its last value.`] : []),
      ...standIns.map(([{ label }, own]) => `${label} shows its ${inSentence(own.label)}.`),
      ...(level.length > 0 && trace === null ? [`A level line is the final result: ${labelsOf(level)}.`] : []),
      ...coverageNotes(results, { points })
    ]
  }
}

/** Where each curve starts and ends, and how soon it comes near its end. */
export function convergenceTable({ curves, x, y }: Figure): Table {
  const cell = ({ y: mean, low = null, high = null }: Datum): string =>
    mean === null ? NO_VALUE : formatInterval({ n: 0, mean, low, high })
  return {
    title: `${y.label}: means with 95% intervals`,
    columns: ['Scheme', 'First', 'Last', `${x.label} from which the mean is within 1% of the last`],
    rows: curves.map(({ name, data }) => {
      const last = data[data.length - 1]
      const end = last.y ?? NaN
      const settled = data.findLastIndex((datum) => !(Math.abs((datum.y ?? NaN) - end) <= 0.01 * Math.abs(end))) + 1
      return [name, cell(data[0]), cell(last), settled < data.length ? formatCount(data[settled].x) : NO_VALUE]
    })
  }
}
