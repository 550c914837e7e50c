import { CustomChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  GraphicComponent,
  GridComponent,
  type GraphicComponentOption,
  type GridComponentOption
} from 'echarts/components'
import { use, type ComposeOption } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { clamp, INK, middleOf, SIZES } from './canvas'
import { heatElements, uprightMiddle } from './heat'
import { labelLines, xAt, yAt } from './layout'
import type { Scene } from './scene'
import { curveSeries, pathSeries, ringSeries, type Series } from './series'
import { textElement } from './text'

use([CustomChart, LineChart, ScatterChart, GraphicComponent, GridComponent, SVGRenderer])

export type ChartOption = ComposeOption<GridComponentOption> & { series: Series[]; graphic: GraphicComponentOption[] }

/**
 * The one ECharts option for screen and paper. Its axes count canvas units, and the scene supplies their labels,
 * so that any magnitude draws alike. `focus` is the id of a curve to single out.
 */
export function chartOption(scene: Scene, focus?: string): ChartOption {
  const { canvas, layout } = scene
  const { left, top, right, bottom } = layout.plot
  return {
    animation: false,
    grid: { left, top, width: right - left, height: bottom - top, outerBoundsMode: 'none' },
    xAxis: { ...axisOption(scene, 'x'), min: left, max: right, position: 'bottom' },
    yAxis: { ...axisOption(scene, 'y'), min: top, max: bottom, inverse: true },
    series: [
      ...frameSeries(scene),
      ...scene.curves.flatMap((placed) => curveSeries(placed, scene, focus !== undefined && placed.curve.id !== focus)),
      ...ringSeries(scene.rings, canvas, layout.heat !== null)
    ],
    graphic: [...heatElements(scene), ...textElements(scene)]
  }
}

/** Where each tick lies, with its label. */
function tickPlaces({ layout }: Scene, name: 'x' | 'y'): Map<number, string> {
  const { left, top, right, bottom } = layout.plot
  const placeOf = (value: number): number =>
    name === 'x' ? clamp(xAt(layout, value), left, right) : clamp(yAt(layout, value), top, bottom)
  return new Map(layout[name].ticks.map(({ value, label }) => [placeOf(value), label]))
}

function axisOption(scene: Scene, name: 'x' | 'y'): object {
  const { fontFamily, fontSize, theme } = scene.canvas
  const labels = tickPlaces(scene, name)
  const lineHeight = SIZES.line * fontSize
  const isSlanted = name === 'x' && scene.layout.isSlanted
  const hidden = { show: false }
  return {
    type: 'value',
    silent: true,
    axisLine: { ...hidden, onZero: false },
    axisTick: hidden,
    splitLine: hidden,
    axisLabel: {
      customValues: [...labels.keys()].filter((place) => labels.get(place)),
      // What a function returns is not read as a template.
      formatter: (place: number) => labels.get(place) ?? '',
      showMinLabel: true,
      showMaxLabel: true,
      rotate: isSlanted ? 45 : 0,
      margin: SIZES.gap * fontSize + (isSlanted ? ((labelLines(scene.layout.x) - 1) * lineHeight) / 2 / Math.SQRT2 : 0),
      color: INK[theme].text,
      lineHeight,
      fontFamily,
      fontSize
    }
  }
}

/** ECharts would move its own grid and ticks to whole units, which on paper puts them half a point off the data. */
function frameSeries(scene: Scene): Series[] {
  const { figure, canvas, layout } = scene
  const snap = (place: number): number => (canvas.isPaper ? Number(place.toFixed(2)) : Math.floor(place) + 0.5)
  const [left, top, right, bottom] = (['left', 'top', 'right', 'bottom'] as const).map((side) =>
    snap(layout.plot[side])
  )
  const [xs, ys] = (['x', 'y'] as const).map((name) => [...tickPlaces(scene, name).keys()].map(snap))
  const tick = SIZES.tick * canvas.fontSize
  const grid = [
    ...(figure.x.categories ? [] : xs).map((x) => `M${x} ${top}V${bottom}`),
    ...(figure.y.categories ? [] : ys).map((y) => `M${left} ${y}H${right}`)
  ]
  const axes = [
    `M${left} ${top}V${bottom}H${right}`,
    ...xs.map((x) => `M${x} ${bottom}v${tick}`),
    ...ys.map((y) => `M${left} ${y}h${-tick}`)
  ]
  const lineWidth = SIZES.thin * canvas.fontSize
  const ink = INK[canvas.theme]
  return pathSeries(
    [
      [grid.join(''), { stroke: ink.grid, lineWidth }],
      [axes.join(''), { stroke: ink.axis, lineWidth }]
    ],
    { z: 0, clip: false }
  )
}

function textElements(scene: Scene): GraphicComponentOption[] {
  const { canvas, layout } = scene
  const { area, plot, titles } = layout
  const half = (lines: string[]): number => (lines.length * SIZES.line * canvas.fontSize) / 2
  const middle = (plot.left + plot.right) / 2
  return [
    textElement(canvas, titles.x, [middle, area.bottom - half(titles.x)]),
    textElement(canvas, titles.y, [area.left + half(titles.y), uprightMiddle(scene, titles.y)], { isUpright: true }),
    ...scene.labels.map(({ text, box }) => textElement(canvas, [text], middleOf(box))),
    ...(scene.marks.isEmpty ? [textElement(canvas, ['No values to draw'], [middle, (plot.top + plot.bottom) / 2])] : [])
  ]
}
