import type { ViewChoices } from '../../analysis/choices'
import { meanTrace, probeTraces } from '../../analysis/convergence'
import { caveatsOf, coverageNotes } from '../../analysis/coverage'
import { formatInterval, inSentence, labelsOf } from '../../analysis/metrics'
import { minimisesPower } from '../../analysis/power-saved'
import { converter, shownQuantity } from '../../analysis/shown-units'
import { NO_VALUE, type Table } from '../../analysis/tables'
import { labelWithUnit, plural } from '../../format'
import { formatCount } from '../../limits'
import { mapEstimate, meanOf } from '../../numerics/statistics'
import type { ShownScheme, StudyResults } from '../../study/results'
import { summarise, trialValue } from '../../study/summary'
import type { KeptTrace } from '../../study/traces'
import type { Datum, Figure } from '../figure'
import { atOnlyPoint, pointCurves, qualified } from './point-curves'
import { datumOf } from './sweep-figure'

export function convergenceFigure(results: StudyResults, { points, draws, trace }: ViewChoices): Figure {
  const { plan } = results
  const followed = new Map<string, KeptTrace>()
  for (const scheme of results.schemes) {
    const probe = points.map((point) => probeTraces(results, point, scheme.name)).find((found) => found !== null)
    const own = trace === null ? probe?.objective : probe?.traces.find(({ label }) => label === trace)
    if (own) followed.set(scheme.name, own)
  }
  const traces = [...followed.values()]
  const quantity = trace === null ? plan.system.metrics[0] : { label: trace, unit: traces.at(0)?.unit ?? '' }
  // A scheme sees only the estimate, so its traces compare with the rate that the others expect.
  const isOnEstimate = points.some((point) => Number(plan.points[point].scenario.csiCorrelation) < 1)
  const final = isOnEstimate && !minimisesPower(plan.system) ? 'predictedRate' : 'objective'

  function dataOf(point: number, scheme: ShownScheme): Datum[] {
    const label = followed.get(scheme.name)?.label
    const trials = results.trials(point, scheme.name, 0, draws)
    const steps =
      label !== undefined
        ? meanTrace(results, point, scheme.name, { label, draws })
        : [
            {
              step: 0,
              estimate: trace === null ? meanOf(trials.map((trial) => trialValue(plan.system, trial, final))) : null
            }
          ]
    const show = converter(plan, plan.points[point], quantity)
    // One mark at the end stands for the whole curve.
    const atEnd = caveatsOf(summarise(plan.system, trials), 'objective')
    return steps.map(({ step, estimate }, index) => {
      const caveats = index === steps.length - 1 ? atEnd : { leftOut: '', capped: '' }
      return datumOf(step, point, { estimate: estimate && mapEstimate(estimate, show), ...caveats })
    })
  }
  const plain = pointCurves(results, points, (point, scheme) => ({ shape: 'line', data: dataOf(point, scheme) }))
  const lastStep = Math.max(1, ...plain.map(({ data }) => data[data.length - 1].x))
  const curves = plain.map((curve) => {
    const own = followed.get(curve.scheme ?? '')
    const isStandIn = trace === null && own !== undefined && !own.isObjective && own.unit !== ''
    const last = curve.data[curve.data.length - 1]
    const held = last.x < lastStep ? [{ ...last, x: lastStep, flagged: false, capped: false }] : []
    return { ...(isStandIn ? qualified(curve, inSentence(own.label)) : curve), data: [...curve.data, ...held] }
  })

  const level = results.schemes.filter(({ name }) => !followed.has(name))
  const steps = new Set(traces.map(({ step }) => step))
  return {
    title: `Convergence of ${inSentence(shownQuantity(plan, quantity).label)}${atOnlyPoint(results, points)}`,
    x: { label: steps.size === 1 ? [...steps][0] : 'Iteration', scale: 'linear', integer: true, min: 0 },
    y: { label: labelWithUnit(shownQuantity(plan, quantity)), scale: 'linear' },
    curves,
    notes: [
      ...(draws > 1 ? [`Means of the first ${plural(draws, 'draw')}; one that has stopped keeps its last value.`] : []),
      ...(level.length > 0 && trace === null ? [`A level line is the final result: ${labelsOf(level)}.`] : []),
      ...(isOnEstimate ? ['All values are those on the estimated channel.'] : []),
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
      const caveat = data.some(({ capped }) => capped) ? '; some draws stopped at a limit' : ''
      return [name, cell(data[0]), cell(last) + caveat, settled < data.length ? formatCount(data[settled].x) : NO_VALUE]
    })
  }
}
