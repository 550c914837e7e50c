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
import { xAt, yAt } from './layout'
import type { Scene } from './scene'
import { curveSeries, ringSeries, type Series } from './series'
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
      ...scene.curves.flatMap((placed) =>
        curveSeries(placed, layout.plot, canvas, focus !== undefined && placed.curve.id !== focus)
      ),
      ...ringSeries(scene.rings, canvas)
    ],
    graphic: [...heatElements(scene), ...textElements(scene)]
  }
}

function axisOption({ figure, canvas, layout }: Scene, name: 'x' | 'y'): object {
  const { fontFamily, fontSize, theme } = canvas
  const { plot } = layout
  const placeOf = (value: number): number =>
    name === 'x' ? clamp(xAt(layout, value), plot.left, plot.right) : clamp(yAt(layout, value), plot.top, plot.bottom)
  const labels = new Map(layout[name].ticks.map(({ value, label }) => [placeOf(value), label]))
  const lineStyle = { color: INK[theme].axis, width: SIZES.thin * fontSize }
  return {
    type: 'value',
    silent: true,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, customValues: [...labels.keys()], length: SIZES.tick * fontSize, lineStyle },
    splitLine: { show: !figure[name].categories, lineStyle: { ...lineStyle, color: INK[theme].grid } },
    axisLabel: {
      customValues: [...labels.keys()].filter((place) => labels.get(place)),
      // What a function returns is not read as a template.
      formatter: (place: number) => labels.get(place) ?? '',
      showMinLabel: true,
      showMaxLabel: true,
      rotate: name === 'x' && layout.isSlanted ? 45 : 0,
      margin: SIZES.gap * fontSize,
      lineHeight: SIZES.line * fontSize,
      color: INK[theme].text,
      fontFamily,
      fontSize
    }
  }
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
    ...(scene.marks.isEmpty
      ? [textElement(canvas, ['No data to draw yet'], [middle, (plot.top + plot.bottom) / 2])]
      : [])
  ]
}
