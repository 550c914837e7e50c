import { inkOf, SIZES } from './canvas'
import type { PlacedInset } from './inset'
import { legendSeries, legendTexts } from './legend'
import { chartOption, layerOption, type ChartOption } from './option'
import type { Page } from './page'
import { boxPath, polyline } from './paths'
import { pathSeries } from './series'

/** The charts that make up a page, from the bottom one up. */
export function pageLayers({ sheet, canvas, width, height, panels, texts }: Page): ChartOption[] {
  const whole = { left: 0, top: 0, right: width, bottom: height }
  const pen = { stroke: inkOf(canvas).axis, lineWidth: SIZES.frame * canvas.fontSize }
  const backing = ({ scene, zoom, leader }: PlacedInset): ChartOption => {
    const series = pathSeries([
      [boxPath(scene.layout.area), { fill: '#fff' }],
      [boxPath(zoom) + (leader ? polyline(leader) : ''), pen]
    ])
    return layerOption(canvas, whole, series, [])
  }
  const legends = panels.flatMap(({ legend }) => legend ?? [])
  return [
    ...panels.flatMap(({ scene, inset }) => [
      chartOption(scene, sheet),
      ...(inset ? [backing(inset), chartOption(inset.scene, sheet)] : [])
    ]),
    layerOption(
      canvas,
      whole,
      legends.flatMap((legend) => legendSeries(legend, canvas)),
      [...legends.flatMap(legendTexts), ...texts]
    )
  ]
}
