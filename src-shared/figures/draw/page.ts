import { DASHES, type Curve, type Figure } from '../figure'
import { colourOf } from '../style'
import { SIZES, type Canvas, type Point } from './canvas'
import { legendOf } from './describe'
import { chartOption, type ChartOption } from './option'
import { isLine, sceneOf, type Scene } from './scene'
import { barPaths, markerSeries, pathSeries, strokeOf, type Series } from './series'
import { textElement, wrap } from './text'

export interface PageSize {
  width: number
  /** Of the axes with their labels. The title, legend and notes add to it, so they never cover or squeeze the data. */
  plotHeight: number
}

interface LegendEntry {
  curve: Curve
  lines: string[]
  /** The middle of its swatch, and the start of its text. */
  swatch: Point
  textLeft: number
}

/** A figure on paper: its title, legend, plot and notes, from the top. */
export interface Page {
  width: number
  height: number
  title: string[]
  legend: { columns: number; entries: LegendEntry[] }
  scene: Scene
  notes: string[]
}

/** In font sizes. A line's swatch shows a whole dash pattern on each side of its marker. */
export const SWATCH = { line: 3.4, other: 1, gap: 0.4, columnGap: 1.1 }
const MARGIN = 1

/** A bare page leaves the title and the notes to a caption. */
export function pageOf(shown: Figure, canvas: Canvas, { width, plotHeight }: PageSize, isBare: boolean): Page {
  const figure = withHatches(shown)
  const { fontSize: em, measure } = canvas
  const line = SIZES.line * em
  const room = width - 2 * MARGIN
  const title = isBare ? [] : wrap(figure.title, room, measure)
  const legendTop = MARGIN + title.length * line + (title.length > 0 ? SIZES.tick * em : 0)
  const { bottom: top, ...legend } = legendAt(legendOf(figure), canvas, width, legendTop)
  const scene = sceneOf(figure, canvas, { left: MARGIN, right: width - MARGIN, top, bottom: top + plotHeight })
  const notes = isBare ? [] : wrap(scene.marks.notes.join(' '), room, measure)
  const height = top + plotHeight + MARGIN + (notes.length > 0 ? SIZES.tick * em + notes.length * line : 0)
  return { width, height: Math.ceil(height), title, legend, scene, notes }
}

/** A bar's dash picks its hatching. Bars take the dashes in turn, so that neighbours always differ in greyscale. */
function withHatches(figure: Figure): Figure {
  let bars = 0
  const hatched = (curve: Curve): Curve => ({
    ...curve,
    style: { ...curve.style, dash: DASHES[bars++ % DASHES.length] }
  })
  return { ...figure, curves: figure.curves.map((curve) => (curve.shape === 'bars' ? hatched(curve) : curve)) }
}

/** A centred grid with as few rows as fit. */
function legendAt(curves: Curve[], canvas: Canvas, width: number, top: number): Page['legend'] & { bottom: number } {
  const { fontSize: em, measure } = canvas
  const room = width - 2 * MARGIN
  const swatches = curves.map((curve) => (isLine(curve) ? SWATCH.line : SWATCH.other) * em)
  const indents = swatches.map((swatch) => swatch + SWATCH.gap * em)
  const names = curves.map(({ name }, index) => wrap(name, room - indents[index], measure))
  const widths = names.map((lines, index) => indents[index] + Math.max(0, ...lines.map(measure)))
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
  while (columns > 1 && widthOf(columns) > room) columns = Math.ceil(curves.length / ++rows)

  const [starts, margin] = [startsOf(columns), (width - widthOf(columns)) / 2]
  const entries: LegendEntry[] = []
  let bottom = top
  for (let first = 0; first < curves.length; first += columns) {
    const row = names.slice(first, first + columns)
    const height = Math.max(...row.map((lines) => lines.length)) * SIZES.line * em
    row.forEach((lines, column) => {
      const [index, left] = [first + column, margin + starts[column]]
      entries.push({
        curve: curves[index],
        lines,
        swatch: [left + swatches[index] / 2, bottom + height / 2],
        textLeft: left + indents[index]
      })
    })
    bottom += height
  }
  return { columns, entries, bottom }
}

export function pageOption({ width, height, title, legend, scene, notes }: Page): ChartOption {
  const { canvas } = scene
  const option = chartOption(scene)
  const half = (lines: string[]): number => (lines.length * SIZES.line * canvas.fontSize) / 2
  option.series.push(...legend.entries.flatMap((entry) => swatchSeries(entry, canvas)))
  option.graphic.push(
    textElement(canvas, title, [width / 2, MARGIN + half(title)]),
    ...legend.entries.map(({ lines, swatch, textLeft }) =>
      textElement(canvas, lines, [textLeft, swatch[1]], { align: 'left' })
    ),
    textElement(canvas, notes, [MARGIN, height - MARGIN - half(notes)], { align: 'left' })
  )
  return option
}

function swatchSeries({ curve, swatch: [x, y] }: LegendEntry, canvas: Canvas): Series[] {
  const em = canvas.fontSize
  if (curve.shape === 'bars') {
    const half = (SWATCH.other * em) / 2
    const box = { left: x - half, right: x + half, top: y - half, bottom: y + half }
    return pathSeries(barPaths(curve, [box], canvas), { clip: false })
  }
  const marker = markerSeries(curve, isLine(curve) && curve.style.marker === 'none' ? [] : [[x, y]], canvas)
  if (!isLine(curve)) return marker
  const { width, dashes } = strokeOf(curve, canvas)
  const paint = { stroke: colourOf(curve.style.colour, canvas.theme), lineWidth: width, lineDash: dashes }
  return [
    ...pathSeries([[`M${x - (SWATCH.line * em) / 2} ${y}h${SWATCH.line * em}`, paint]], { clip: false }),
    ...marker
  ]
}
