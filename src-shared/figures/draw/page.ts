import { sum } from '../../numerics/statistics'
import { DASHES, type Curve, type CurveStyle, type Figure } from '../figure'
import type { LegendPlace } from '../saved/recipe'
import { clamp, middleOf, overlap, SIZES, type Canvas, type Point, type Rect } from './canvas'
import { legendOf } from './describe'
import { CORNER_ANCHORS, hiddenBy, roomIn } from './free-room'
import { insetOf, type PlacedInset } from './inset'
import { legendGrid, legendIn, type Legend, type LegendGrid } from './legend'
import type { PlacedText } from './lettering'
import { marksOf } from './marks'
import { panelGrid, type Surround } from './panel-grid'
import type { Scene } from './scene'
import { panelPrefix, type Sheet } from './sheet'
import { wrap } from './text'

export interface PageSize {
  width: number
  /** Without one, each row of axes is as tall as suits its width, and legends and captions add to that. */
  height?: number
  /** In place of the height that suits a row. */
  row?: number
}

export interface PagePanel {
  scene: Scene
  inset: PlacedInset | null
  /** A shared legend belongs to the first panel. */
  legend: Legend | null
}

/** A sheet laid out on paper. */
export interface Page {
  sheet: Sheet
  canvas: Canvas
  width: number
  height: number
  panels: PagePanel[]
  /** The title, the captions and the notes. */
  texts: PlacedText[]
  /** What a reader must know of the data, also where the page does not print it. */
  notes: string[]
  /** What the author should mend. */
  faults: string[]
}

interface WantedLegend {
  curves: Curve[]
  place: LegendPlace
}

const MARGIN = 1
const ROW = { aspect: 0.675, least: 115, most: 220, stacked: 0.8 }
/** The most of its width that a legend at the right takes. */
const BESIDE_SHARE = 0.4
/** In font sizes: well over the gap between a legend's columns, or two legends in a row would read as one. */
const LEGENDS_APART = 4
const EDGE_ANCHORS: Point[] = [
  [0.5, 0],
  [0.5, 1],
  [1, 0.5],
  [0, 0.5]
]

/** A bare page leaves the title and the notes to a caption. */
export function pageOf(shown: Sheet, canvas: Canvas, size: PageSize, isBare: boolean): Page {
  const sheet = { ...shown, panels: shown.panels.map((panel) => ({ ...panel, figure: withHatches(panel.figure) })) }
  let legends = wantedLegends(sheet)
  for (;;) {
    const page = pageWith(sheet, legends, canvas, size, isBare)
    const isHomeless = ({ place }: WantedLegend, index: number): boolean =>
      place === 'auto' && !page.panels[index].legend
    if (!legends.some(isHomeless)) return page
    legends = legends.map((legend, index) => (isHomeless(legend, index) ? { ...legend, place: 'above' } : legend))
  }
}

/**
 * A bar's dash picks its hatching. Bars take the dashes in turn, so that neighbours differ in greyscale. Only the first
 * is solid, since in a stack any other may stand on it.
 */
function withHatches(figure: Figure): Figure {
  const [solid, ...others] = DASHES
  const dashOf = (index: number): CurveStyle['dash'] => (index === 0 ? solid : others[(index - 1) % others.length])
  let bars = 0
  const hatched = (curve: Curve): Curve => ({
    ...curve,
    style: { ...curve.style, dash: dashOf(bars++) }
  })
  return { ...figure, curves: figure.curves.map((curve) => (curve.shape === 'bars' ? hatched(curve) : curve)) }
}

/** A shared legend lists a curve once for each look that it has. */
function wantedLegends({ panels, sharesLegend }: Sheet): WantedLegend[] {
  const lookOf = ({ name, shape, style }: Curve): string => [name, shape, style.colour, style.dash, style.marker].join()
  const all = new Map(panels.flatMap(({ figure }) => legendOf(figure)).map((curve) => [lookOf(curve), curve]))
  return panels.map(({ figure, legend }, index) => {
    const curves = !sharesLegend ? legendOf(figure) : index === 0 ? [...all.values()] : []
    return { curves, place: curves.length === 0 ? 'none' : sharesLegend && legend === 'auto' ? 'above' : legend }
  })
}

function pageWith(sheet: Sheet, legends: WantedLegend[], canvas: Canvas, size: PageSize, isBare: boolean): Page {
  const { panels, columns, sharesLegend } = sheet
  const { fontSize: em, measure } = canvas
  const [line, gap] = [SIZES.line * em, SIZES.tick * em]
  const heightOf = (lines: string[]): number => (lines.length > 0 ? lines.length * line + gap : 0)
  const [left, right] = [MARGIN, size.width - MARGIN]
  const beside = legends.map(({ curves, place }) => {
    const most = (BESIDE_SHARE * (right - left)) / (sharesLegend ? 1 : columns)
    return place === 'right' ? legendGrid(curves, canvas, { room: most, mostColumns: 1 }) : null
  })
  const besideOf = (column: number): number =>
    Math.max(...beside.map((grid, index) => (grid && index % columns === column ? grid.width + gap : 0)))
  const cellWidth = (right - left - sum(Array.from({ length: columns }, (_, column) => besideOf(column)))) / columns

  const notes = notesOf(sheet)
  const [title, printedNotes] = [sheet.title, [sheet.caption, ...notes].filter(Boolean).join(' ')].map((text) =>
    isBare ? [] : wrap(text, right - left, measure)
  )
  const captions = panels.map(({ caption }) => wrap(caption, cellWidth - em, measure))
  const room = sharesLegend || columns === 1 ? right - left : cellWidth - LEGENDS_APART * em
  const grids = legends.map(({ curves, place }, index) =>
    place === 'above' || place === 'below' ? legendGrid(curves, canvas, { room }) : beside[index]
  )
  const taken = legends.map(({ place }, index) => roomTaken(place, grids[index], gap))
  const none = { top: 0, right: 0, bottom: 0 }
  const outer = sharesLegend ? taken[0] : none
  const surrounds = captions.map((lines, index): Surround => {
    const own = sharesLegend ? none : taken[index]
    return { ...own, bottom: own.bottom + heightOf(lines) }
  })

  const top = MARGIN + heightOf(title) + outer.top
  const footer = outer.bottom + heightOf(printedNotes) + MARGIN
  const row =
    size.row ?? clamp(ROW.aspect * cellWidth * (panels.length > columns ? ROW.stacked : 1), ROW.least, ROW.most)
  const chosenHeight = size.height && size.height + (sheet.caption ? heightOf(title) + heightOf(printedNotes) : 0)
  const wanted = chosenHeight === undefined ? { row } : { whole: chosenHeight - top - footer }
  const { scenes, bottom } = panelGrid(
    sheet,
    canvas,
    { left, right: right - outer.right, top, height: wanted },
    surrounds
  )
  const isCramped = bottom + footer > (chosenHeight ?? Infinity) + 0.01
  const height = chosenHeight === undefined || isCramped ? Math.ceil(bottom + footer) : chosenHeight

  /** Centred under or over a plot, as far as its cell allows. */
  const centredOn = ({ layout: { plot, area } }: Scene, width: number): number =>
    clamp(
      middleOf(plot)[0],
      Math.min(area.left, right - width) + width / 2,
      Math.max(area.right, left + width) - width / 2
    )
  const placed = scenes.map((scene, index): PagePanel => {
    const grid = grids[index]
    const { area, plot } = scene.layout
    if (!grid) return furnished(scene, panels[index].inset, legends[index])
    const middle = sharesLegend ? size.width / 2 : centredOn(scene, grid.width)
    const around = sharesLegend ? { top, right: right - outer.right, bottom } : area
    const legend = outerLegend(
      legends[index].place,
      grid,
      around,
      [middle, sharesLegend ? (top + bottom) / 2 : middleOf(plot)[1]],
      gap
    )
    return { ...furnished(scene, panels[index].inset, { curves: [], place: 'none' }), legend }
  })
  const texts: PlacedText[] = [
    { lines: title, at: [size.width / 2, MARGIN + (title.length * line) / 2] },
    ...captions.map((lines, index): PlacedText => {
      const under = scenes[index].layout.area.bottom + surrounds[index].bottom - (heightOf(lines) + gap) / 2
      return { lines, at: [centredOn(scenes[index], Math.max(0, ...lines.map(measure))), under] }
    }),
    { lines: printedNotes, at: [left, height - MARGIN - (printedNotes.length * line) / 2], align: 'left' }
  ]
  const isNarrow = scenes.some(({ layout }) => layout.area.right > right + 0.01)
  const faults = [
    ...(isCramped ? ['The figure is taller than you chose, since its text needs the room.'] : []),
    ...(isNarrow ? ['The figure is too narrow for its panels. Widen it, or choose fewer columns.'] : []),
    ...placed.flatMap(({ inset }, index) =>
      panels[index].inset && !inset
        ? `${panelPrefix(panels.length, index)}The inset is left out: its range holds no curve.`
        : []
    )
  ]
  const printed = texts.filter(({ lines }) => lines.length > 0)
  return { sheet, canvas, width: size.width, height, panels: placed, texts: printed, notes, faults }
}

/** A note that holds for every panel is given once. */
function notesOf(sheet: Sheet): string[] {
  const all = sheet.panels.map(({ figure }) => marksOf(figure).notes)
  const named = (note: string, index: number): string =>
    all.every((notes) => notes.includes(note)) ? note : panelPrefix(all.length, index) + note
  return [...new Set(all.flatMap((notes, index) => notes.map((note) => named(note, index))))]
}

const roomTaken = (place: LegendPlace, grid: LegendGrid | null, gap: number): Surround => ({
  top: grid && place === 'above' ? grid.height : 0,
  right: grid && place === 'right' ? grid.width + gap : 0,
  bottom: grid && place === 'below' ? grid.height + gap : 0
})

function outerLegend(place: LegendPlace, grid: LegendGrid, around: Surround, [x, y]: Point, gap: number): Legend {
  const at = (across: number, down: number): Rect => ({ left: across, right: across, top: down, bottom: down })
  if (place === 'above') return legendIn(at(x, around.top), grid, [0.5, 1])
  if (place === 'below') return legendIn(at(x, around.bottom + gap), grid, [0.5, 0])
  return legendIn(at(around.right + gap, Math.max(y, MARGIN + grid.height / 2)), grid, [0, 0.5])
}

/** A panel with what lies inside its axes. A legend left to itself takes only a place that hides nothing. */
function furnished(scene: Scene, wanted: Sheet['panels'][number]['inset'], { curves, place }: WantedLegend): PagePanel {
  const room = roomIn(scene)
  const grids = [1, 2, 3].map((mostColumns) =>
    legendGrid(curves, scene.canvas, { room: room.right - room.left, mostColumns, isFramed: true })
  )
  const fitting = grids.filter(
    ({ width, height }) => height <= room.bottom - room.top && width <= room.right - room.left
  )
  const corner = Object.entries(CORNER_ANCHORS).find(([name]) => name === place)
  const chosen = corner ? legendIn(room, fitting.at(0) ?? grids[0], corner[1]) : null
  const inset = wanted ? insetOf(scene, wanted, chosen?.box) : null
  if (place !== 'auto') return { scene, inset, legend: chosen }
  const hidden = hiddenBy(scene)
  const isFree = ({ box }: Legend): boolean =>
    hidden(box) === 0 && !(inset && [inset.scene.layout.area, inset.zoom].some((other) => overlap(box, other)))
  const anchors = [...Object.values(CORNER_ANCHORS), ...EDGE_ANCHORS]
  const legend = fitting.flatMap((grid) => anchors.map((anchor) => legendIn(room, grid, anchor))).find(isFree)
  return { scene, inset, legend: legend ?? null }
}
