import { plural } from '../../format'
import type { Curve, Datum, Figure, FigureAxis } from '../figure'
import { extentOf } from './canvas'
import { isLogAxis, limitsOf, unwarp, warp, widened, type Range } from './scale'

/** A datum as it is drawn, in the units of the axes. */
export interface Mark {
  datum: Datum
  /** NaN where nothing is drawn. For a stacked bar, its top. */
  y: number
  /** Where a bar starts. */
  base: number
  /** NaN where there is no interval. */
  low: number
  high: number
}

export interface MarkedCurve {
  curve: Curve
  marks: Mark[]
}

/** What a figure shows, whatever its size. */
export interface Marks {
  curves: MarkedCurve[]
  /** The room for the bars at one x, in decades on a log axis. */
  slot: number
  xExtent: Range
  yExtent: Range
  isEmpty: boolean
  /** Some value of a curve has a ring or a frame. */
  hasAlerts: boolean
  /** The figure's own notes, and what drawing it adds. */
  notes: string[]
}

/** Keeps lone points off the frame, as a share of the axis. */
const POINT_ROOM = 0.04

export const isDrawn = ({ y }: { y: number }): boolean => !Number.isNaN(y)
export const hasInterval = ({ low, high }: { low: number; high: number }): boolean => !Number.isNaN(low + high)

const finite = (value: number | null | undefined): number =>
  typeof value === 'number' && Number.isFinite(value) ? value : NaN

/** A figure never changes, and its notes, each try at a layout and each size all need its marks. */
const known = new WeakMap<Figure, Marks>()

export function marksOf(figure: Figure): Marks {
  const marks = known.get(figure) ?? findMarks(figure)
  known.set(figure, marks)
  return marks
}

function findMarks(figure: Figure): Marks {
  const [xIsLog, yIsLog] = [isLogAxis(figure.x), isLogAxis(figure.y)]
  const [stacksUp, stacksDown] = [new Map<number, number>(), new Map<number, number>()]
  let leftOut = 0

  const markOf = ({ shape }: Curve, datum: Datum): Mark => {
    let y = Number.isFinite(datum.x) ? finite(datum.y) : NaN
    if ((yIsLog && y <= 0) || (xIsLog && datum.x <= 0 && !Number.isNaN(y))) {
      leftOut++
      y = NaN
    }
    if (Number.isNaN(y)) return { datum, y, base: 0, low: NaN, high: NaN }
    const stacks = figure.stacked && shape === 'bars' ? (y < 0 ? stacksDown : stacksUp) : undefined
    const base = stacks?.get(datum.x) ?? 0
    stacks?.set(datum.x, base + y)
    return { datum, base, y: base + y, low: base + finite(datum.low), high: base + finite(datum.high) }
  }
  const curves = figure.curves.map((curve) => ({ curve, marks: curve.data.map((datum) => markOf(curve, datum)) }))

  const drawn = curves.flatMap(({ marks }) => marks.filter(isDrawn))
  const cells = figure.heat?.cells ?? []
  const slot = slotOf(curves, figure.x)
  const xExtent = xExtentOf(curves, xIsLog, slot)
  const yExtent = yExtentOf(curves, yIsLog)
  const shown = [...drawn.map(({ datum }) => datum), ...cells]
  const notes = [
    ...figure.notes,
    leftOut > 0 && `The log axis leaves out ${plural(leftOut, 'value')} at or below zero.`,
    shown.some(({ flagged }) => flagged) && 'A ring marks a value from which failed or infeasible trials are missing.',
    shown.some(({ capped }) => capped) && 'A square frame marks a value that includes trials that stopped at a limit.',
    drawn.length > 0 && isAllOutside(figure.x, xExtent) && 'Every value lies outside the horizontal range.',
    drawn.length > 0 && isAllOutside(figure.y, yExtent) && 'Every value lies outside the vertical range.',
    ignoredLimits('horizontal', figure.x),
    ignoredLimits('vertical', figure.y)
  ]
  return {
    curves,
    slot,
    xExtent,
    yExtent,
    isEmpty: !figure.mayBeEmpty && drawn.length === 0 && cells.every(({ value }) => value === null),
    hasAlerts: drawn.some(({ datum }) => datum.flagged || datum.capped),
    notes: [...new Set(notes.filter((note) => note !== false))]
  }
}

function isAllOutside(axis: FigureAxis, [least, most]: Range): boolean {
  const { min = -Infinity, max = Infinity } = limitsOf(axis)
  return most < min || least > max
}

function ignoredLimits(name: string, axis: FigureAxis): string | false {
  const { min, max } = limitsOf(axis)
  const isKept = (axis.min ?? undefined) === min && (axis.max ?? undefined) === max
  return !isKept && `The ${name} range is not used: it must rise${isLogAxis(axis) ? ' and lie above zero' : ''}.`
}

function slotOf(curves: MarkedCurve[], axis: FigureAxis): number {
  if (axis.categories) return 1
  const bars = curves.flatMap(({ curve }) => (curve.shape === 'bars' ? curve.data : []))
  const places = [...new Set(bars.map(({ x }) => warp(isLogAxis(axis), x)))].filter(Number.isFinite)
  places.sort((a, b) => a - b)
  if (places.length > 1) return extentOf(places.slice(1).map((place, index) => place - places[index]))[0]
  return axis.integer ? 1 : Math.abs(places[0] ?? 0) / 5 || 1
}

function xExtentOf(curves: MarkedCurve[], isLog: boolean, slot: number): Range {
  // A missing value still holds its place, so that the axis stands still while results arrive.
  const endsOf = ({ curve }: MarkedCurve): number[] => {
    const [min, max] = extentOf(curve.data.map(({ x }) => x).filter((x) => Number.isFinite(warp(isLog, x))))
    if (min > max) return []
    if (curve.shape !== 'bars') return [min, max]
    return [unwarp(isLog, warp(isLog, min) - slot / 2), unwarp(isLog, warp(isLog, max) + slot / 2)]
  }
  const whole = extentOf(curves.flatMap(endsOf))
  const ofPoints = curves.filter(({ curve }) => curve.shape === 'points').flatMap(endsOf)
  return whole.some((end) => ofPoints.includes(end)) ? widened(whole, POINT_ROOM, isLog) : whole
}

function yExtentOf(curves: MarkedCurve[], isLog: boolean): Range {
  const drawn = curves.flatMap(({ marks }) => marks.filter(isDrawn))
  const [least, most] = extentOf(drawn.map(({ y }) => y))
  const ends = drawn.filter(hasInterval).flatMap(({ low, high }) => [low, high])
  // An interval that nears zero would stretch a log axis without end. It runs off the bottom instead.
  const floor = isLog ? least / 10 : -Infinity
  const values = drawn.length > 0 ? [least, most, ...ends.filter((end) => end > floor)] : []
  const has = (shape: Curve['shape']): boolean =>
    curves.some(({ curve, marks }) => curve.shape === shape && marks.some(isDrawn))
  if (has('bars')) return extentOf(isLog ? [...values, least / 2] : [...values, least === 0 && most === 0 ? 1 : 0])
  return has('points') || drawn.length === curves.length
    ? widened(extentOf(values), POINT_ROOM, isLog)
    : extentOf(values)
}
