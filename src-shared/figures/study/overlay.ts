import { choicesFor, type ViewChoices } from '../../analysis/choices'
import { inSentence, metricOf } from '../../analysis/metrics'
import { pointAxes, shownQuantity } from '../../analysis/shown-units'
import { labelWithUnit } from '../../format'
import type { Plan } from '../../study/plan'
import type { StudyResults } from '../../study/results'
import type { Metric } from '../../systems/system'
import { DASHES, MARKERS, type Curve, type CurveStyle, type Figure } from '../figure'
import { withUnits } from '../refit'
import { DRAWN_MARKERS } from '../style'
import { metricQuantity } from './quantities'
import { sweepFigure } from './sweep-figure'

const MOST_CURVES = 500

/** Why another study cannot share a figure with this one, or null. */
export function refuseOverlay(own: Plan, stored: Plan, metric: Metric): string | null {
  const other = { ...stored, study: { ...stored.study, units: own.study.units } }
  const lists = ({ system }: Plan): boolean => system.metrics.some(({ key }) => key === metric.key.split('.')[0])
  if (lists(own) && !lists(other)) return `it has no ${inSentence(metric.label)}`
  const [ours, theirs] = [own, other].map((plan) => shownQuantity(plan, metricOf(plan.system, metric.key)))
  if (theirs.unit !== ours.unit) {
    return `its ${inSentence(theirs.label)} is in ${theirs.unit || 'no unit'}, not ${ours.unit || 'none'}`
  }
  const [a, b] = [own, other].map(({ axes }) => axes.at(0))
  const [unit, otherUnit] = [own, other].map((plan) => pointAxes(plan).at(0)?.unit)
  // Unlike parameters can share a key and a unit: a power per node is not a total power.
  const isSame = a?.label === b?.label || (own.system.id === other.system.id && a?.path === b?.path)
  if (unit === otherUnit && a?.key === b?.key && isSame) return null
  const [mine, swept] = [a, b].map((axis) => (axis ? inSentence(labelWithUnit(axis)) : 'nothing'))
  return `it sweeps ${swept}, not ${mine}`
}

export function overlayFigure(results: StudyResults, others: StudyResults[], choices: ViewChoices): Figure {
  const { metric } = choices
  const refusals = others.map(({ plan }) => refuseOverlay(results.plan, plan, metric))
  const fitting = others.filter((_, index) => refusals[index] === null)
  const studies = [results, ...fitting.map((other) => withUnits(other, results.plan.study.units))]
  const figures = studies.map((study) => {
    // Another system may store the same metric in another unit.
    const own = { ...metricOf(study.plan.system, metric.key), per: metric.per }
    const { family } = choicesFor('overlay', study, { family: choices.family })
    const shown = { ...choices, metric: own, family }
    return sweepFigure(study, shown, metricQuantity(study, shown))
  })
  if (others.length === 0) return figures[0]

  const curves = figures
    .flatMap((figure, index) =>
      figure.curves.map<Curve>((curve) => {
        const name = `${studies[index].plan.study.name}: ${curve.name}`
        if (index === 0) return { ...curve, name }
        // Another study's points do not open in this study's inspector.
        const data = curve.data.map((datum) => ({ ...datum, point: undefined }))
        const id = `${studies[index].id} ${curve.id}`.slice(0, 500)
        const isFamily = studies[index].plan.axes.length === 2 && curve.shape === 'line'
        return { id, name, shape: curve.shape, style: shifted(curve.style, index, isFamily), data }
      })
    )
    .slice(0, MOST_CURVES)
  const notes = [
    ...others.flatMap(({ plan }, index) =>
      refusals[index] ? `${plan.study.name} is not shown: ${refusals[index]}.` : []
    ),
    ...figures.flatMap(({ notes }, index) => notes.map((note) => `${studies[index].plan.study.name}: ${note}`))
  ]
  const overlay = { ...figures[0], curves, notes }
  return overlay.x.categories ? oneCategoryEach(overlay) : overlay
}

/** Gives each curve, of one point, its own named place on the x axis. */
export function oneCategoryEach(figure: Figure): Figure {
  return {
    ...figure,
    x: { ...figure.x, categories: figure.curves.map(({ name }) => name) },
    curves: figure.curves.map((curve, x) => ({ ...curve, data: [{ ...curve.data[0], x }] }))
  }
}

/** A scheme keeps its colour in every study; the dash and the marker move on. */
function shifted({ colour, dash, marker }: CurveStyle, steps: number, isFamily: boolean): CurveStyle {
  // In a family the marker tells the second axis, so it stays until the dashes run out.
  const markerSteps = isFamily ? Math.floor(steps / DASHES.length) : steps
  return {
    colour,
    dash: DASHES[(DASHES.indexOf(dash) + steps) % DASHES.length],
    marker: DRAWN_MARKERS[(MARKERS.indexOf(marker) + markerSteps) % DRAWN_MARKERS.length]
  }
}
