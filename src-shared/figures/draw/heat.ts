import type { GraphicComponentOption } from 'echarts/components'
import { formatNumber } from '../../format'
import { clamp, middleOf, SIZES, type Rect } from './canvas'
import { COLOUR_BAR, yAt } from './layout'
import { fractionOf, type Scale } from './scale'
import type { Scene } from './scene'
import { textElement } from './text'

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

/** The number on each cell, or none at all where one would not fit. */
export function cellLabels({ cells, canvas }: Scene, scale: Scale): { box: Rect; text: string; isOnDark: boolean }[] {
  const labels = cells.map(({ cell: { value }, box }) => ({
    box,
    text: formatNumber(value ?? NaN, 3),
    isOnDark: value === null ? canvas.theme === 'dark' : fractionOf(scale, value) < 0.55
  }))
  const fits = ({ box, text }: (typeof labels)[number]): boolean =>
    box.bottom - box.top >= SIZES.line * canvas.fontSize && canvas.measure(text) + 4 <= box.right - box.left
  return labels.every(fits) ? labels : []
}

/** The cells with their numbers, and the colour bar. */
export function heatElements(scene: Scene): GraphicComponentOption[] {
  const { canvas, layout } = scene
  const { heat, plot, area, titles } = layout
  if (!heat || scene.marks.isEmpty) return []
  const em = canvas.fontSize
  const left = plot.right + COLOUR_BAR.offset * em
  const right = left + COLOUR_BAR.width * em
  const strip = (plot.bottom - plot.top) / STRIPS
  const titleAt = area.right - (titles.heat.length * SIZES.line * em) / 2
  return [
    ...scene.cells.flatMap(({ cell: { value }, box }) => (value === null ? [] : tile(box, fractionOf(heat, value)))),
    ...cellLabels(scene, heat).map(({ box, text, isOnDark }) =>
      textElement(canvas, [text], middleOf(box), {
        fill: isOnDark ? '#fff' : '#000'
      })
    ),
    ...Array.from({ length: STRIPS }, (_, index) =>
      tile(
        { left, right, top: plot.bottom - (index + 1) * strip, bottom: plot.bottom - index * strip },
        (index + 0.5) / STRIPS
      )
    ),
    ...heat.ticks.map(({ value, label }) =>
      textElement(canvas, [label], [right + SIZES.tick * em, yAt({ plot, y: heat }, value)], { align: 'left' })
    ),
    textElement(canvas, titles.heat, [titleAt, uprightMiddle(scene, titles.heat)], { isUpright: true })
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
