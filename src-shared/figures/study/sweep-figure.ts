import type { ViewChoices } from '../../analysis/choices'
import { formatInterval } from '../../analysis/metrics'
import type { Sample } from '../../analysis/samples'
import { gridAxes, pointAxes, shownPoint } from '../../analysis/shown-units'
import { describeLine, sweepLines, type SweepLine } from '../../analysis/sweep-lines'
import { formatNumber, labelWithUnit, plural } from '../../format'
import type { Plan } from '../../study/plan'
import type { ShownScheme, StudyResults } from '../../study/results'
import { MARKERS, type Curve, type CurveStyle, type Datum, type Figure, type FigureAxis } from '../figure'
import { indexStyle, schemeStyle } from '../style'
import { nodeMarks } from './node-marks'

/** A quantity that has one estimate for each scheme and sweep point. */
export interface Quantity {
  title: string
  y: FigureAxis
  schemes: ShownScheme[]
  sample(point: number, scheme: ShownScheme): Sample
  /** An estimate's ends are proven, and no confidence interval. */
  isRange?: boolean
  /** Their ranges are told in the tooltip and the table, but not drawn. */
  unbanded?: ShownScheme[]
  notes: string[]
}

const finite = (value: number | null | undefined): number | null => (Number.isFinite(value) ? (value ?? null) : null)

export function datumOf(x: number, point: number, { estimate, leftOut, capped, detail }: Sample): Datum {
  const y = finite(estimate?.mean)
  const isOpen = y !== null && estimate && (estimate.low === -Infinity || estimate.high === Infinity)
  const details = [
    plural(estimate?.n ?? 0, 'draw'),
    isOpen && formatInterval(estimate),
    detail,
    leftOut && `left out: ${leftOut}`,
    capped
  ]
  return {
    x,
    y,
    low: y === null ? null : finite(estimate?.low),
    high: y === null ? null : finite(estimate?.high),
    detail: details.filter(Boolean).join('; '),
    flagged: leftOut !== '',
    ...(capped !== '' && { capped: true }),
    point
  }
}

function withoutBand({ low, high, ...datum }: Datum): Datum {
  if (typeof low !== 'number' || typeof high !== 'number') return datum
  return { ...datum, detail: `proven ${formatNumber(low)} to ${formatNumber(high)}; ${datum.detail}` }
}

/** Points with whiskers where nothing is swept, curves along one axis, and a family or a heat map for two. */
export function sweepFigure(results: StudyResults, { heat, family }: ViewChoices, quantity: Quantity): Figure {
  const { plan } = results
  const { title, y, schemes, isRange, unbanded, notes } = quantity
  if (heat) return heatMap(results, heat, quantity)
  const styleOf = ({ name }: ShownScheme): CurveStyle => schemeStyle(plan.system, results.schemes, name)
  const identity = ({ name, label }: ShownScheme): Pick<Curve, 'id' | 'name' | 'scheme' | 'range'> => ({
    id: name,
    name: label,
    scheme: name,
    ...(isRange && { range: true })
  })
  function datumAt(x: number, point: number, scheme: ShownScheme): Datum {
    const datum = datumOf(x, point, quantity.sample(point, scheme))
    return unbanded?.includes(scheme) ? withoutBand(datum) : datum
  }

  if (plan.axes.length === 0) {
    const curves = schemes.map<Curve>((scheme, index) => ({
      ...identity(scheme),
      shape: 'points',
      style: styleOf(scheme),
      data: [datumAt(index, 0, scheme)]
    }))
    const x: FigureAxis = { label: 'Scheme', scale: 'linear', categories: curves.map(({ name }) => name) }
    return { title, x, y, curves, notes }
  }

  const lines = sweepLines(plan).filter(({ second }) => second === null || family.includes(second))
  function curveOf(scheme: ShownScheme, line: SweepLine, index: number): Curve {
    const data = line.points.map((point) => datumAt(shownPoint(plan, point)[0], point, scheme))
    const shape = data.length > 1 ? 'line' : 'points'
    if (line.second === null) return { ...identity(scheme), shape, style: styleOf(scheme), data }
    // A scheme keeps its colour and dash, and the marker tells the second axis.
    const style = schemes.length > 1 ? { ...styleOf(scheme), marker: MARKERS[index] } : indexStyle(index)
    const qualifier = describeLine(plan, line)
    const name = `${scheme.label}, ${qualifier}`
    return { ...identity(scheme), id: `${scheme.name} @ ${line.second}`, name, qualifier, shape, style, data }
  }
  const second = pointAxes(plan).at(1)
  const isPartial = second !== undefined && lines.length < second.values.length
  return {
    title,
    x: sweptAxis(plan),
    y,
    curves: schemes.flatMap((scheme) => lines.map((line, index) => curveOf(scheme, line, index))),
    notes: isPartial
      ? [`${second.label}: ${lines.length} of ${second.values.length} values are shown.`, ...notes]
      : notes
  }
}

/** Values that spread over decades get a logarithmic axis. */
function sweptAxis(plan: Plan): FigureAxis {
  const [axis] = pointAxes(plan)
  const { unit, integer } = axis
  const values = [...new Set(plan.points.map((_, point) => shownPoint(plan, point)[0]))].sort((a, b) => a - b)
  const [first, middle, last] = [0, 0.5, 1].map((share) => values[Math.floor(share * (values.length - 1))])
  const isLog = !unit.startsWith('dB') && first > 0 && last >= 100 * first && values.length > 2 && middle < last / 5
  return { label: labelWithUnit(axis), scale: isLog ? 'log' : 'linear', integer }
}

function heatMap({ plan }: StudyResults, scheme: ShownScheme, quantity: Quantity): Figure {
  const [x, y] = gridAxes(plan).map<FigureAxis>((axis) => ({
    label: labelWithUnit(axis),
    scale: 'linear',
    categories: axis.values.map((value) => formatNumber(value, 6))
  }))
  const cells = plan.points.map(({ at }, point) => {
    const [column, row] = plan.axes.map(({ values }, axis) => values.indexOf(at[axis]))
    const { y: value, low, high, detail, ...marks } = datumOf(column, point, quantity.sample(point, scheme))
    const interval =
      typeof low === 'number' && typeof high === 'number' ? `${formatNumber(low)} to ${formatNumber(high)}; ` : ''
    return { ...marks, y: row, value, detail: interval + detail }
  })
  const nodes = nodeMarks(plan)
  const heat = { label: quantity.y.label, cells }
  const notes = [...nodes.notes, ...quantity.notes]
  return { title: `${quantity.title}: ${scheme.label}`, x, y, curves: nodes.curves, heat, notes }
}
