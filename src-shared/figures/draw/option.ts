import { CustomChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  GraphicComponent,
  GridComponent,
  type GraphicComponentOption,
  type GridComponentOption
} from 'echarts/components'
import { use, type ComposeOption } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { clamp, grown, inkOf, middleOf, SIZES, type Canvas, type Rect } from './canvas'
import { cellTexts, colourBarTexts, heatElements, uprightMiddle } from './heat'
import { xAt, yAt, type AxisName } from './layout'
import { lettering, type PlacedText } from './lettering'
import { boxPath } from './paths'
import type { PlacedCurve, Scene } from './scene'
import { alertSeries, curveFills, curveSeries, LAYERS, pathSeries, type PaintedPath, type Series } from './series'

use([CustomChart, LineChart, ScatterChart, GraphicComponent, GridComponent, SVGRenderer])

export type ChartOption = ComposeOption<GridComponentOption> & { series: Series[]; graphic: GraphicComponentOption[] }

/** Its axes count canvas units and draw nothing, so that any magnitude draws alike. Series are cut at `clip`. */
export function layerOption(canvas: Canvas, clip: Rect, series: Series[], texts: PlacedText[]): ChartOption {
  const { left, top, right, bottom } = clip
  const letters = lettering(texts, canvas)
  return {
    animation: false,
    grid: { left, top, width: right - left, height: bottom - top, outerBoundsMode: 'none' },
    xAxis: { type: 'value', show: false, min: left, max: right },
    yAxis: { type: 'value', show: false, min: top, max: bottom, inverse: true },
    series: [...series, ...letters.series],
    graphic: letters.graphic
  }
}

/** What lies under every line, marker and text of a chart. Its fills are cut at the axes. */
export interface Underlay {
  grid: PaintedPath[]
  fills: PaintedPath[]
}

const isDimmed = ({ curve }: PlacedCurve, focus?: string): boolean => focus !== undefined && curve.id !== focus

function underlayOf(scene: Scene, hasGrid: boolean, focus?: string): Underlay {
  const fills = scene.curves.flatMap((placed) => curveFills(placed, scene, isDimmed(placed, focus)))
  return { grid: hasGrid ? [framePaths(scene).grid] : [], fills: fills.filter(([path]) => path !== '') }
}

/** A whole chart as one ECharts option, for paper. */
export const chartOption = (scene: Scene, { hasGrid }: { hasGrid: boolean }): ChartOption =>
  optionOver(underlayOf(scene, hasGrid), scene)

/**
 * The same chart for the screen, where the page paints the underlay itself: ECharts would parse each path, only to
 * write it out again. `focus` is the id of a curve to single out.
 */
export function screenChart(scene: Scene, focus?: string): { underlay: Underlay; option: ChartOption } {
  const underlay = underlayOf(scene, true, focus)
  // ECharts draws a heat map's cells, and the fills lie on top of them.
  return scene.layout.heat
    ? { underlay: { ...underlay, fills: [] }, option: optionOver({ ...underlay, grid: [] }, scene, focus) }
    : { underlay, option: optionOver({ grid: [], fills: [] }, scene, focus) }
}

function optionOver({ grid, fills }: Underlay, scene: Scene, focus?: string): ChartOption {
  const { canvas, layout } = scene
  const series = [
    ...pathSeries(grid, { z: 0, clip: false }),
    ...pathSeries(fills),
    ...pathSeries([framePaths(scene).axes], { z: LAYERS.line, clip: false }),
    ...scene.curves.flatMap((placed) => curveSeries(placed, scene, isDimmed(placed, focus))),
    ...pathSeries([
      [layout.heat ? scene.labels.map(({ box }) => boxPath(grown(box, 1))).join('') : '', { fill: '#fff' }]
    ]),
    ...alertSeries(scene)
  ]
  const texts = [...tickTexts(scene), ...titleTexts(scene), ...colourBarTexts(scene), ...textsInPlot(scene)]
  const option = layerOption(canvas, layout.plot, series, texts)
  return { ...option, graphic: [...heatElements(scene), ...option.graphic] }
}

/** Where each tick lies, with its label. */
function tickPlaces({ layout }: Scene, name: AxisName): { place: number; label: string }[] {
  const { left, top, right, bottom } = layout.plot
  const placeOf = (value: number): number =>
    name === 'x' ? clamp(xAt(layout, value), left, right) : clamp(yAt(layout, value), top, bottom)
  return layout[name].ticks.map(({ value, label }) => ({ place: placeOf(value), label }))
}

/** On paper the axes are a box with its ticks inside, as in a journal. */
function framePaths(scene: Scene): Record<'grid' | 'axes', PaintedPath> {
  const { figure, canvas, layout } = scene
  const { isPaper, fontSize: em } = canvas
  const snap = (place: number): number => (isPaper ? Number(place.toFixed(2)) : Math.floor(place) + 0.5)
  const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as const).map((side) =>
    snap(layout.plot[side])
  )
  const [xs, ys] = (['x', 'y'] as const).map((name) =>
    tickPlaces(scene, name).map(({ place, label }) => ({
      at: snap(place),
      tick: SIZES.tick * em * (label === '' ? 0.6 : 1)
    }))
  )
  const grid = [
    ...(figure.x.categories ? [] : xs).map(({ at }) => `M${at} ${top}V${bottom}`),
    ...(figure.y.categories ? [] : ys).map(({ at }) => `M${left} ${at}H${right}`)
  ]
  const axes = isPaper
    ? [
        `M${left} ${top}V${bottom}H${right}V${top}Z`,
        ...xs.map(({ at, tick }) => `M${at} ${bottom}v${-tick}M${at} ${top}v${tick}`),
        ...ys.map(({ at, tick }) => `M${left} ${at}h${tick}M${right} ${at}h${-tick}`)
      ]
    : [
        `M${left} ${top}V${bottom}H${right}`,
        ...xs.map(({ at, tick }) => `M${at} ${bottom}v${tick}`),
        ...ys.map(({ at, tick }) => `M${left} ${at}h${-tick}`)
      ]
  const lineWidth = (isPaper ? SIZES.frame : SIZES.thin) * em
  const ink = inkOf(canvas)
  return {
    grid: [grid.join(''), { stroke: ink.grid, lineWidth }],
    axes: [axes.join(''), { stroke: ink.axis, lineWidth }]
  }
}

function tickTexts(scene: Scene): PlacedText[] {
  const { plot, isSlanted, clearance, unlabelled } = scene.layout
  const [line, gap] = [SIZES.line, SIZES.gap].map((size) => size * scene.canvas.fontSize)
  const labelsOf = (name: AxisName): { place: number; lines: string[] }[] =>
    tickPlaces(scene, name)
      .filter(({ label }) => label !== '' && !unlabelled.includes(name))
      .map(({ place, label }) => ({ place, lines: label.split('\n') }))
  const below = plot.bottom + clearance + (scene.canvas.isPaper ? gap / 2 : gap)
  return [
    ...labelsOf('x').map(({ place, lines }): PlacedText => {
      const half = (lines.length * line) / 2
      return isSlanted
        ? { lines, at: [place, plot.bottom + clearance + half / Math.SQRT2 + gap / 4], align: 'right', degrees: 45 }
        : { lines, at: [place, below + half] }
    }),
    ...labelsOf('y').map(({ place, lines }): PlacedText => ({
      lines,
      at: [plot.left - gap - clearance, place],
      align: 'right'
    }))
  ]
}

function titleTexts(scene: Scene): PlacedText[] {
  const { area, plot, titles } = scene.layout
  const half = (lines: string[]): number => (lines.length * SIZES.line * scene.canvas.fontSize) / 2
  return [
    { lines: titles.x, at: [middleOf(plot)[0], area.bottom - half(titles.x)] },
    { lines: titles.y, at: [area.left + half(titles.y), uprightMiddle(scene, titles.y)], degrees: 90 }
  ]
}

/** Those that pgfplots does not set by itself. */
export function textsInPlot(scene: Scene): PlacedText[] {
  return [
    ...cellTexts(scene),
    ...scene.labels.map(({ text, box }) => ({
      lines: [text],
      at: middleOf(box),
      ...(scene.layout.heat && { isWhite: false })
    })),
    ...(scene.marks.isEmpty ? [{ lines: ['No values to draw'], at: middleOf(scene.layout.plot) }] : [])
  ]
}
