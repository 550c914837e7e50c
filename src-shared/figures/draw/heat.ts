import type { GraphicComponentOption } from 'echarts/components'
import { formatNumber } from '../../format'
import { clamp, middleOf, SIZES, type Rect } from './canvas'
import { COLOUR_BAR, yAt } from './layout'
import type { PlacedText } from './lettering'
import { fractionOf } from './scale'
import type { Scene } from './scene'

/** Stops of viridis, whose lightness rises steadily, so that it also reads in greyscale. */
export const HEAT_COLOURS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37]
]
const STRIPS = 48

function heatColour(fraction: number): string {
  const place = clamp(fraction, 0, 1) * (HEAT_COLOURS.length - 1)
  const stop = Math.min(Math.floor(place), HEAT_COLOURS.length - 2)
  const mixed = HEAT_COLOURS[stop].map(
    (from, channel) => from + (HEAT_COLOURS[stop + 1][channel] - from) * (place - stop)
  )
  return `rgb(${mixed.map(Math.round).join(',')})`
}

/** The number on each cell, or none at all where one would not fit or nodes are marked. */
export function cellTexts({ cells, curves, canvas, layout: { heat }, marks }: Scene): PlacedText[] {
  if (!heat || marks.isEmpty || curves.length > 0) return []
  const texts = cells.map(({ cell: { value }, box }) => {
    const isOnDark = value === null ? canvas.theme === 'dark' : fractionOf(heat, value) < 0.55
    return { lines: [formatNumber(value ?? NaN, 3)], at: middleOf(box), isWhite: isOnDark }
  })
  const fits = ({ box }: Scene['cells'][number], index: number): boolean =>
    box.bottom - box.top >= SIZES.line * canvas.fontSize &&
    canvas.measure(texts[index].lines[0]) + 4 <= box.right - box.left
  return cells.every(fits) ? texts : []
}

/** The cells, and the colour bar. */
export function heatElements({ canvas, layout: { heat, plot }, marks, cells }: Scene): GraphicComponentOption[] {
  if (!heat || marks.isEmpty) return []
  const left = plot.right + COLOUR_BAR.offset * canvas.fontSize
  const right = left + COLOUR_BAR.width * canvas.fontSize
  const strip = (plot.bottom - plot.top) / STRIPS
  return [
    ...cells.flatMap(({ cell: { value }, box }) => (value === null ? [] : tile(box, fractionOf(heat, value)))),
    ...Array.from({ length: STRIPS }, (_, index) =>
      tile(
        { left, right, top: plot.bottom - (index + 1) * strip, bottom: plot.bottom - index * strip },
        (index + 0.5) / STRIPS
      )
    )
  ]
}

export function colourBarTexts(scene: Scene): PlacedText[] {
  const { heat, plot, area, titles } = scene.layout
  if (!heat || scene.marks.isEmpty) return []
  const em = scene.canvas.fontSize
  const left = plot.right + (COLOUR_BAR.offset + COLOUR_BAR.width + SIZES.tick) * em
  const titleAt = area.right - (titles.heat.length * SIZES.line * em) / 2
  return [
    ...heat.ticks.map(({ value, label }): PlacedText => ({
      lines: [label],
      at: [left, yAt({ plot, y: heat }, value)],
      align: 'left'
    })),
    { lines: titles.heat, at: [titleAt, uprightMiddle(scene, titles.heat)], degrees: 90 }
  ]
}

/** Beside the middle of the plot, or as near to it as keeps a long title in the area. */
export function uprightMiddle({ canvas, layout: { plot, area } }: Scene, lines: string[]): number {
  return Math.max((plot.top + plot.bottom) / 2, area.top + Math.max(0, ...lines.map(canvas.measure)) / 2)
}

function tile({ left, top, right, bottom }: Rect, fraction: number): GraphicComponentOption {
  const colour = heatColour(fraction)
  const shape = { x: left, y: top, width: right - left, height: bottom - top }
  // The outline closes the seams that smoothing leaves between neighbours.
  return { type: 'rect', silent: true, z: 1, shape, style: { fill: colour, stroke: colour, lineWidth: 0.6 } }
}
