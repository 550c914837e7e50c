import type { Curve, Datum, Figure } from '../figure'
import { clamp, contains, overlap, runsOf, SIZES, type Canvas, type Point, type Rect } from './canvas'
import { layOut, xAt, yAt, type Layout } from './layout'
import { hasInterval, isDrawn, marksOf, type Mark, type MarkedCurve, type Marks } from './marks'
import { warp } from './scale'
import { oneLine } from './text'

/** A mark's place on the canvas. NaN means what it does in a Mark. */
export interface Spot {
  mark: Mark
  x: number
  y: number
  low: number
  high: number
  /** The visible part of a bar. */
  box?: Rect
  hasMarker: boolean
  hasWhisker: boolean
}

export interface PlacedCurve {
  curve: Curve
  spots: Spot[]
  /** Of each bar: its width, and the distance from its x to its middle. */
  bar: { width: number; shift: number }
}

export type Cell = NonNullable<Figure['heat']>['cells'][number]

/** A figure laid out on a canvas. ECharts, pgfplots and the pointer all work from it. */
export interface Scene {
  figure: Figure
  canvas: Canvas
  marks: Marks
  layout: Layout
  curves: PlacedCurve[]
  cells: { cell: Cell; box: Rect }[]
  labels: { datum: Datum; text: string; box: Rect }[]
  /** Where flagged values are ringed. */
  rings: Point[]
  /** Where capped values are framed. */
  frames: Point[]
}

/** In font sizes. */
const WIDEST_BAR = 5
const MARKER_SPACING = { least: 1.1, thinned: 3.5 }
const MOST_LABELS = 400

export const isLine = ({ shape }: Curve): boolean => shape === 'line' || shape === 'steps'

export function sceneOf(figure: Figure, canvas: Canvas, area: Rect): Scene {
  const marks = marksOf(figure)
  return sceneWith(figure, marks, layOut(figure, marks, canvas, area), canvas)
}

export function sceneWith(figure: Figure, marks: Marks, layout: Layout, canvas: Canvas): Scene {
  const curves = marks.curves.map((marked, index) =>
    placeCurve(marked, index, layout, barOf(figure, marked.curve, marks.slot, layout, canvas), canvas)
  )
  const cells = (figure.heat?.cells ?? []).flatMap((cell) => {
    const [left, right] = [xAt(layout, cell.x - 0.5), xAt(layout, cell.x + 0.5)]
    const box = visiblePart({ left, right, top: yAt(layout, cell.y + 0.5), bottom: yAt(layout, cell.y - 0.5) }, layout)
    return box ? [{ cell, box }] : []
  })
  const visible = curves.flatMap(({ spots }) => spots.filter(({ x, y }) => contains(layout.plot, [x, y])))
  const inset = (box: Rect): number =>
    Math.min(0.8 * canvas.fontSize, (box.right - box.left) / 2, (box.bottom - box.top) / 2)
  const marked = (mark: 'flagged' | 'capped'): Point[] => [
    ...visible.filter((spot) => spot.mark.datum[mark]).map(({ x, y }): Point => [x, y]),
    ...cells.filter(({ cell }) => cell[mark]).map(({ box }): Point => [box.right - inset(box), box.top + inset(box)])
  ]
  const labels = placeLabels(visible, layout, canvas)
  return { figure, canvas, marks, layout, curves, cells, labels, rings: marked('flagged'), frames: marked('capped') }
}

function barOf(figure: Figure, curve: Curve, slot: number, { x, plot }: Layout, canvas: Canvas): PlacedCurve['bar'] {
  if (curve.shape !== 'bars') return { width: 0, shift: 0 }
  const group = figure.stacked ? [curve] : figure.curves.filter(({ shape }) => shape === 'bars')
  const room = (slot * (plot.right - plot.left)) / (warp(x.isLog, x.max) - warp(x.isLog, x.min))
  // Gaps between hair-thin bars would only shimmer.
  const width = Math.min(WIDEST_BAR * canvas.fontSize, (room * (room < 3 ? 1 : 0.8)) / group.length)
  return { width, shift: (group.indexOf(curve) - (group.length - 1) / 2) * width }
}

function placeCurve(
  { curve, marks }: MarkedCurve,
  index: number,
  layout: Layout,
  bar: PlacedCurve['bar'],
  { fontSize }: Canvas
): PlacedCurve {
  const spots = marks.map((mark): Spot => {
    const x = xAt(layout, mark.datum.x) + bar.shift
    const y = yAt(layout, mark.y)
    const isBar = curve.shape === 'bars' && isDrawn(mark)
    return {
      mark,
      x,
      y,
      low: yAt(layout, mark.low),
      high: yAt(layout, mark.high),
      box: isBar ? visibleBar(x, bar.width, y, yAt(layout, mark.base), layout) : undefined,
      hasMarker: curve.shape === 'points' && isDrawn(mark),
      hasWhisker: hasInterval(mark)
    }
  })
  if (isLine(curve)) {
    for (const band of runsOf(spots, hasInterval)) if (band.length > 1) for (const spot of band) spot.hasWhisker = false
    for (const run of runsOf(spots, isDrawn)) {
      if (run.length === 1) run[0].hasMarker = true
      else if (curve.style.marker !== 'none') spaceMarkers(run, index, fontSize)
    }
  }
  return { curve, spots, bar }
}

/** Crowded markers would hide the dashes, so only some are kept, at other places on each curve. */
function spaceMarkers(run: Spot[], curveIndex: number, em: number): void {
  const steps = run.map(({ x, y }, index) => (index === 0 ? 0 : Math.hypot(x - run[index - 1].x, y - run[index - 1].y)))
  const length = steps.reduce((sum, step) => sum + step, 0)
  // Not the mean, which one long jump would raise, as at the foot of a distribution.
  const medianStep = steps.slice(1).sort((a, b) => a - b)[(run.length - 1) >> 1]
  const spacing = medianStep >= MARKER_SPACING.least * em ? 0 : MARKER_SPACING.thinned * em
  let untilNext = Math.min(length, spacing) * ((curveIndex * 0.382) % 1)
  run.forEach((spot, index) => {
    untilNext -= steps[index]
    spot.hasMarker = untilNext <= 0
    if (spot.hasMarker) untilNext = spacing
  })
}

const visibleBar = (x: number, width: number, y: number, base: number, layout: Layout): Rect | undefined =>
  visiblePart({ left: x - width / 2, right: x + width / 2, top: Math.min(y, base), bottom: Math.max(y, base) }, layout)

function visiblePart(box: Rect, { plot: { left, top, right, bottom } }: Layout): Rect | undefined {
  if (!overlap(box, { left, right, top: top - 0.01, bottom: bottom + 0.01 })) return undefined
  return {
    left: clamp(box.left, left, right),
    right: clamp(box.right, left, right),
    top: clamp(box.top, top, bottom),
    bottom: clamp(box.bottom, top, bottom)
  }
}

/** Each label takes the first free side of its point. One with no free side is left to the tooltip. */
function placeLabels(spots: Spot[], { plot }: Layout, { fontSize: em, measure }: Canvas): Scene['labels'] {
  const labelled = spots.filter(({ mark }) => mark.datum.label).slice(0, MOST_LABELS)
  const around = (x: number, y: number, width: number, height: number): Rect => ({
    left: x - width / 2,
    right: x + width / 2,
    top: y - height / 2,
    bottom: y + height / 2
  })
  const taken = labelled.map(({ x, y }) => around(x, y, SIZES.marker * em, SIZES.marker * em))
  return labelled.flatMap(({ x, y, mark: { datum }, box: bar }) => {
    const text = oneLine(datum.label ?? '')
    const width = measure(text)
    const [across, up] = [width / 2 + 0.6 * em, em]
    const sides: Point[] = [
      [x, y - up],
      [x + across, y],
      [x - across, y],
      [x, y + up]
    ]
    const box = (bar ? sides.slice(0, 1) : sides)
      .map((side) => around(...side, width, em))
      .filter(({ left, right, top, bottom }) => contains(plot, [left, top]) && contains(plot, [right, bottom]))
      .find((candidate) => !taken.some((other) => overlap(candidate, other)))
    if (!box) return []
    taken.push(box)
    return [{ datum, text, box }]
  })
}
