import type { Figure, FigureAxis } from '../figure'
import { clamp, extentOf, SIZES, type Canvas, type Rect } from './canvas'
import type { Marks } from './marks'
import { fractionOf, limitsOf, scaleFor, type Range, type Scale } from './scale'
import { oneLine, shorten, wordsOf, wrap } from './text'

/** The scales and the room around the plot, worked out from real text widths so that nothing is clipped. */
export interface Layout {
  /** All the room, and the part of it inside the axes. */
  area: Rect
  plot: Rect
  x: Scale
  y: Scale
  /** A heat map's colour scale. */
  heat: Scale | null
  titles: Record<'x' | 'y' | 'heat', string[]>
  /** The labels of the horizontal axis lean at 45°. */
  isSlanted: boolean
  /** How much further the labels stand from the axes, so that a ring or frame around a value there clears them. */
  clearance: number
  unlabelled: AxisName[]
}

export type AxisName = 'x' | 'y'

/** A plot whose place is already chosen. An `unlabelled` axis leaves its numbers and title to a neighbour. */
export type Frame = Pick<Layout, 'area' | 'plot' | 'unlabelled'>

/** In font sizes. */
export const COLOUR_BAR = { offset: 0.8, width: 1 }
const TICK_SPACING = { x: 4, y: 2.4 }
const ALERT_CLEARANCE = 0.3
export const LEAST_PLOT = 2

export const xAt = ({ plot, x }: Pick<Layout, 'plot' | 'x'>, value: number): number =>
  plot.left + fractionOf(x, value) * (plot.right - plot.left)

export const yAt = ({ plot, y }: Pick<Layout, 'plot' | 'y'>, value: number): number =>
  plot.bottom - fractionOf(y, value) * (plot.bottom - plot.top)

const labelLines = ({ ticks }: Scale): number => Math.max(1, ...ticks.map(({ label }) => label.split('\n').length))

/** Labels decide the margins and margins decide the labels. Margins only grow, so a few rounds settle both. */
export function layOut(figure: Figure, marks: Marks, canvas: Canvas, area: Rect): Layout {
  const em = canvas.fontSize
  const at = (plot: Rect): Layout => layOutIn(figure, marks, canvas, { area, plot, unlabelled: [] })
  let layout = at({ ...area, left: area.left + 2 * em, top: area.top + 0.8 * em })
  for (let round = 0; round < 6; round++) {
    const { plot } = layout
    const needs = marginsFor(layout, canvas)
    const left = Math.max(plot.left, area.left + needs.left)
    const right = Math.max(left + LEAST_PLOT * em, Math.min(plot.right, area.right - needs.right))
    const bottom = Math.max(plot.top + LEAST_PLOT * em, Math.min(plot.bottom, area.bottom - needs.bottom))
    if (left === plot.left && right === plot.right && bottom === plot.bottom) break
    layout = at({ left, right, bottom, top: plot.top })
  }
  return layout
}

export function layOutIn(figure: Figure, marks: Marks, canvas: Canvas, frame: Frame): Layout {
  const { area, plot, unlabelled } = frame
  const { fontSize: em, measure } = canvas
  const [width, height] = [plot.right - plot.left, plot.bottom - plot.top]
  const isMap = figure.equalAspect && !figure.heat
  const [xExtent, yExtent] = isMap ? equalExtents(figure, marks, width, height) : [marks.xExtent, marks.yExtent]
  const unlimited = isMap ? { min: null, max: null } : {}
  const rows = Math.min(8, Math.max(2, Math.floor(height / (TICK_SPACING.y * em))))

  let y = scaleFor({ ...figure.y, ...unlimited }, yExtent, rows, !isMap)
  if (figure.y.categories) {
    y = relabelled(thinned(y, SIZES.line * em, height), (label) =>
      shorten(label, (area.right - area.left) / 3, measure)
    )
  }
  const xAxis = { ...figure.x, ...unlimited }
  const horizontal = xAxis.categories
    ? categoryAxis(scaleFor(xAxis, xExtent, 1, false), canvas, width, (area.bottom - area.top) / 2.5)
    : { x: numberAxis(xAxis, xExtent, canvas, width, marks.isEmpty), isSlanted: false }

  const values = figure.heat?.cells.flatMap(({ value }) => value ?? [])
  const title = (text: string, room: number): string[] => axisTitle(text, room, measure)
  return {
    ...frame,
    y: marks.isEmpty && !figure.y.categories ? { ...y, ticks: [] } : y,
    ...horizontal,
    clearance: marks.hasAlerts ? ALERT_CLEARANCE * em : 0,
    heat: values ? scaleFor({ label: '', scale: 'linear' }, extentOf(values), rows, true) : null,
    titles: {
      x: unlabelled.includes('x') ? [] : title(figure.x.label, width),
      y: unlabelled.includes('y') ? [] : title(figure.y.label, area.bottom - area.top),
      heat: title(figure.heat?.label ?? '', area.bottom - area.top)
    }
  }
}

/** A title that is too long breaks before its unit, where that is enough. */
function axisTitle(text: string, room: number, measure: Canvas['measure']): string[] {
  const wrapped = wrap(text, room, measure, 3)
  const parts = oneLine(text).split(/ (?=\([^()]*\)$)/)
  return wrapped.length === 2 && parts.every((part) => measure(part) <= room) ? parts : wrapped
}

/** Widens one range about its centre until a unit is as long on both axes. */
function equalExtents(figure: Figure, marks: Marks, width: number, height: number): Range[] {
  const wanted = [marks.xExtent, marks.yExtent].map(([min, max], axis) => ({
    min: limitsOf(axis === 0 ? figure.x : figure.y).min ?? (min <= max ? min : 0),
    max: limitsOf(axis === 0 ? figure.x : figure.y).max ?? (min <= max ? max : 0)
  }))
  const lengths = [width, height]
  const perLength = Math.max(0, ...wanted.map(({ min, max }, axis) => (max - min) / lengths[axis])) || 2 / width
  const isLimited = [figure.x, figure.y].map(limitsOf).some(({ min, max }) => (min ?? max) !== undefined)
  return wanted.map(({ min, max }, axis) => {
    const half = ((isLimited ? 1 : 1.08) * perLength * lengths[axis]) / 2
    return [(min + max) / 2 - half, (min + max) / 2 + half]
  })
}

/** As many ticks as leave their labels apart. */
function numberAxis(
  axis: FigureAxis,
  extent: Range,
  { fontSize: em, measure }: Canvas,
  width: number,
  isEmpty: boolean
): Scale {
  if (isEmpty) return { ...scaleFor(axis, extent, 1, false), ticks: [] }
  for (let count = Math.min(12, Math.floor(width / (TICK_SPACING.x * em)) + 1); ; count--) {
    const scale = scaleFor(axis, extent, count, false)
    const labelled = scale.ticks.filter(({ label }) => label !== '')
    const areApart = labelled.slice(1).every(({ value, label }, index) => {
      const distance = (fractionOf(scale, value) - fractionOf(scale, labelled[index].value)) * width
      return distance >= (measure(label) + measure(labelled[index].label)) / 2 + em
    })
    if (areApart || count <= 1) return scale
  }
}

/** Names are wrapped where they fit, else slanted. Short labels, such as numbers, are thinned instead. */
function categoryAxis(scale: Scale, canvas: Canvas, width: number, room: number): Pick<Layout, 'x' | 'isSlanted'> {
  const { fontSize: em, measure } = canvas
  const slot = width / (scale.max - scale.min) - SIZES.gap * em
  const labels = scale.ticks.map(({ label }) => oneLine(label))
  const fits = (label: string): boolean =>
    wordsOf(label).every((word) => measure(word.trim()) <= slot) && wrap(label, slot, measure).length <= 3
  if (labels.every(fits))
    return { x: relabelled(scale, (label) => wrap(label, slot, measure).join('\n')), isSlanted: false }
  const widest = extentOf(labels.map(measure))[1]
  if (widest <= 4 * em) return { x: relabelled(thinned(scale, widest + em, width), oneLine), isSlanted: false }
  const slanted = thinned(scale, Math.SQRT2 * em, width)
  const lines = clamp(Math.floor(slot / (Math.SQRT2 * SIZES.line * em)), 1, 3)
  return {
    x: relabelled(slanted, (label) => wrap(label, room * Math.SQRT2, measure, lines).join('\n')),
    isSlanted: true
  }
}

function thinned(scale: Scale, spacing: number, length: number): Scale {
  const stride = Math.ceil((spacing * (scale.max - scale.min)) / length)
  return { ...scale, ticks: scale.ticks.filter((_, index) => index % stride === 0) }
}

function relabelled(scale: Scale, change: (label: string) => string): Scale {
  return { ...scale, ticks: scale.ticks.map(({ value, label }) => ({ value, label: change(oneLine(label)) })) }
}

/** The room that the labels need around the plot. */
export function marginsFor(layout: Layout, { fontSize: em, measure }: Canvas): Omit<Rect, 'top'> {
  const { plot, x, y, heat, titles, isSlanted, clearance, unlabelled } = layout
  const [line, gap] = [SIZES.line * em, SIZES.gap * em]
  const widthOf = (label: string): number => Math.max(...label.split('\n').map(measure))
  const widest = ({ ticks }: Scale): number => Math.max(0, ...ticks.map(({ label }) => widthOf(label)))
  const titleRoom = (lines: string[]): number => (lines.length > 0 ? lines.length * line + gap / 2 : 0)

  const labelHeight = line * labelLines(x)

  let left = unlabelled.includes('y') ? 0 : titleRoom(titles.y) + widest(y) + gap + clearance
  let right = heat
    ? (COLOUR_BAR.offset + COLOUR_BAR.width) * em + gap + widest(heat) + titleRoom(titles.heat)
    : 0.8 * em
  if (unlabelled.includes('x')) return { left: Math.ceil(left), right: Math.ceil(right), bottom: Math.ceil(gap) }
  for (const { value, label } of x.ticks) {
    const reach = isSlanted ? (widthOf(label) + labelHeight / 2) / Math.SQRT2 : widthOf(label) / 2 + 1
    left = Math.max(left, reach - (xAt(layout, value) - plot.left))
    if (!isSlanted) right = Math.max(right, reach - (plot.right - xAt(layout, value)))
  }

  const labels = isSlanted ? (widest(x) + labelHeight - line / 2) / Math.SQRT2 : labelHeight
  return {
    left: Math.ceil(left),
    right: Math.ceil(right),
    bottom: Math.ceil(clearance + labels + titleRoom(titles.x) + gap / 2)
  }
}
