import { formatNumber, plural } from '../../format'
import { withoutMath } from '../../label'
import type { Curve, Datum, Figure, FigureAxis } from '../figure'
import { extentOf } from './canvas'
import type { Target } from './pick'

const MOST_ROWS = 8

export interface Tooltip {
  heading: string[]
  rows: { curve?: Curve; name: string; value: string; isChosen: boolean }[]
  detail?: string
}

/** The curves that a legend lists. */
export const legendOf = ({ curves }: Figure): Curve[] => curves.filter(({ name }) => name.trim() !== '')

const shown = ({ categories }: FigureAxis, value: number, digits = 4): string =>
  categories?.[value] ?? formatNumber(value, digits)

const place = (axis: FigureAxis, value: number): string => (axis.label ? `${axis.label}: ` : '') + shown(axis, value, 6)

function valueText(axis: FigureAxis, { range }: Curve, { y, low, high }: Datum): string {
  const interval =
    typeof low === 'number' && typeof high === 'number'
      ? ` (${range ? 'proven ' : ''}${formatNumber(low)} to ${formatNumber(high)})`
      : ''
  return shown(axis, y ?? NaN) + interval
}

/** The chosen value, among those of the other curves at the same x. */
export function tooltipOf(figure: Figure, { curve, datum }: Target): Tooltip {
  const heading = [...(datum.label ? [datum.label] : []), place(figure.x, datum.x)]
  const warning = datum.flagged ? 'Failed or infeasible trials are left out.' : ''
  const detail = [datum.detail, warning].filter(Boolean).join('\n')
  if (!curve) {
    const row = { name: figure.heat?.label ?? '', value: formatNumber(datum.value ?? NaN), isChosen: true }
    return { heading: [...heading, place(figure.y, datum.y ?? NaN)], rows: [row], detail }
  }
  const isCompared = curve.shape === 'line' || curve.shape === 'bars'
  const rows = figure.curves.flatMap((other) => {
    const isChosen = other === curve
    const isPeer = isCompared && other.name !== '' && other.shape === curve.shape
    const peer = isChosen
      ? datum
      : isPeer && other.data.find(({ x, y }) => x === datum.x && y !== null && !(figure.stacked && y === 0))
    return peer
      ? [{ curve: other, name: other.name || figure.y.label, value: valueText(figure.y, other, peer), isChosen }]
      : []
  })
  return { heading, rows: rows.length > MOST_ROWS ? rows.filter(({ isChosen }) => isChosen) : rows, detail }
}

/** For screen readers. */
export function describeFigure(figure: Figure): string {
  const { title, x, y, heat } = figure
  const span = (axis: FigureAxis, values: (number | null)[]): string => {
    const [min, max] = extentOf(values.filter((value) => value !== null))
    if (min > max) return 'no data'
    return min === max ? shown(axis, min) : `${shown(axis, min)} to ${shown(axis, max)}`
  }
  const curves = legendOf(figure)
  const parts = [
    title,
    heat
      ? `Heat map of ${heat.label} over ${x.label} and ${y.label}`
      : [y.label, x.label].filter(Boolean).join(' against '),
    heat &&
      `Values: ${span(
        { label: '', scale: 'linear' },
        heat.cells.map(({ value }) => value)
      )}`,
    ...curves.slice(0, MOST_ROWS).map(
      ({ name, data }) =>
        `${name}: ${span(
          y,
          data.map((datum) => datum.y)
        )}`
    ),
    curves.length > MOST_ROWS && `And ${plural(curves.length - MOST_ROWS, 'more curve')}`
  ]
  return withoutMath(`${parts.filter(Boolean).join('. ')}.`)
}
