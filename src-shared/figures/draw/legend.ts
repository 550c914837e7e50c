import type { Curve } from '../figure'
import { colourOf } from '../style'
import { inkOf, SIZES, type Canvas, type Point, type Rect } from './canvas'
import type { PlacedText } from './lettering'
import { boxPath } from './paths'
import { isLine } from './scene'
import { barPaths, markerSeries, pathSeries, strokeOf, type Series } from './series'
import { wrap } from './text'

interface LegendEntry {
  curve: Curve
  lines: string[]
  /** The middle of its swatch, and the start of its text, from the legend's top left. */
  swatch: Point
  textLeft: number
}

export interface LegendGrid {
  width: number
  height: number
  columns: number
  entries: LegendEntry[]
  /** One inside the axes has a white box behind it. */
  isFramed: boolean
}

export interface Legend extends LegendGrid {
  box: Rect
  /** The point of the box that stays put if LaTeX's font changes its size, from (0, 0) at the top left to (1, 1). */
  anchor: Point
}

/** In font sizes. A line's swatch shows its dash pattern on each side of its marker. */
export const SWATCH = { line: 3, other: 1, gap: 0.4, columnGap: 1.1 }
export const LEGEND_PADDING = { across: 0.4, down: 0.2 }

/** As few rows as fit in the room, with at most `mostColumns`. */
export function legendGrid(
  curves: Curve[],
  { fontSize: em, measure }: Canvas,
  {
    room: outerRoom,
    mostColumns = Infinity,
    isFramed = false
  }: { room: number; mostColumns?: number; isFramed?: boolean }
): LegendGrid {
  const [across, down] = isFramed ? [LEGEND_PADDING.across * em, LEGEND_PADDING.down * em] : [0, 0]
  const room = outerRoom - 2 * across
  const swatch = (curves.some(isLine) ? SWATCH.line : SWATCH.other) * em
  const indent = swatch + SWATCH.gap * em
  const names = curves.map(({ name }) => wrap(name, Math.max(3 * em, room - indent), measure))
  const widths = names.map((lines) => indent + Math.max(0, ...lines.map(measure)))
  /** Where each column starts, and where one more would. */
  const startsOf = (columns: number): number[] => {
    const starts = [0]
    for (let column = 0; column < columns; column++) {
      const widest = Math.max(0, ...widths.filter((_, index) => index % columns === column))
      starts.push(starts[column] + widest + SWATCH.columnGap * em)
    }
    return starts
  }
  const widthOf = (columns: number): number => startsOf(columns)[columns] - SWATCH.columnGap * em
  let [rows, columns] = [1, Math.max(1, curves.length)]
  while (columns > 1 && (columns > mostColumns || widthOf(columns) > room)) columns = Math.ceil(curves.length / ++rows)

  const starts = startsOf(columns)
  const entries: LegendEntry[] = []
  let bottom = down
  for (let first = 0; first < curves.length; first += columns) {
    const row = names.slice(first, first + columns)
    const height = Math.max(...row.map((lines) => lines.length)) * SIZES.line * em
    row.forEach((lines, column) => {
      const left = across + starts[column]
      entries.push({
        curve: curves[first + column],
        lines,
        swatch: [left + swatch / 2, bottom + height / 2],
        textLeft: left + indent
      })
    })
    bottom += height
  }
  return { width: widthOf(columns) + 2 * across, height: bottom + down, columns, entries, isFramed }
}

/** A box of this size in the room, from (0, 0) at its top left to (1, 1) at its bottom right. */
export function boxIn(room: Rect, { width, height }: { width: number; height: number }, [across, down]: Point): Rect {
  const left = room.left + across * (room.right - room.left - width)
  const top = room.top + down * (room.bottom - room.top - height)
  return { left, top, right: left + width, bottom: top + height }
}

export const legendIn = (room: Rect, grid: LegendGrid, anchor: Point): Legend => ({
  ...grid,
  anchor,
  box: boxIn(room, grid, anchor)
})

export const legendTexts = ({ entries, box }: Legend): PlacedText[] =>
  entries.map(({ lines, swatch, textLeft }) => ({
    lines,
    at: [box.left + textLeft, box.top + swatch[1]],
    align: 'left'
  }))

export function legendSeries({ entries, box, isFramed }: Legend, canvas: Canvas): Series[] {
  const frame = { fill: '#fff', stroke: inkOf(canvas).axis, lineWidth: SIZES.frame * canvas.fontSize }
  return [
    ...pathSeries([[isFramed ? boxPath(box) : '', frame]], { z: 1 }),
    ...entries.flatMap(({ curve, swatch }) => swatchSeries(curve, [box.left + swatch[0], box.top + swatch[1]], canvas))
  ]
}

function swatchSeries(curve: Curve, [x, y]: Point, canvas: Canvas): Series[] {
  const em = canvas.fontSize
  if (curve.shape === 'bars') {
    const half = (SWATCH.other * em) / 2
    return pathSeries(barPaths(curve, [{ left: x - half, right: x + half, top: y - half, bottom: y + half }], canvas))
  }
  const marker = markerSeries(curve, isLine(curve) && curve.style.marker === 'none' ? [] : [[x, y]], canvas)
  if (!isLine(curve)) return marker
  const { width, dashes } = strokeOf(curve, canvas)
  const paint = { stroke: colourOf(curve.style.colour, canvas.theme), lineWidth: width, lineDash: dashes }
  return [...pathSeries([[`M${x - (SWATCH.line * em) / 2} ${y}h${SWATCH.line * em}`, paint]]), ...marker]
}
