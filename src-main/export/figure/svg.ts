import { init } from 'echarts/core'
import type { ChartOption } from '../../../src-shared/figures/draw/option'
import type { Page } from '../../../src-shared/figures/draw/page'
import { pageLayers } from '../../../src-shared/figures/draw/page-layers'
import { POINTS_PER_INCH } from './paper'

const inches = (points: number): string => `${Number((points / POINTS_PER_INCH).toFixed(4))}in`

/** One unit is a point. `id` keeps apart the clip paths of figures that share a document. */
export function svgOf(page: Page, id = 'figure'): string {
  const { width, height } = page
  return [
    `<svg width="${inches(width)}" height="${inches(height)}" viewBox="0 0 ${width} ${height}" xmlns="http://www.w3.org/2000/svg">`,
    `<rect width="${width}" height="${height}" fill="#fff"></rect>`,
    ...pageLayers(page).map((option, layer) => elementsOf(option, page, `${id}-${layer}`)),
    '</svg>'
  ].join('\n')
}

function elementsOf(option: ChartOption, { width, height }: Page, id: string): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: Math.ceil(width), height: Math.ceil(height) })
  try {
    chart.setOption(option)
    // ECharts numbers its ids by how many charts the process has drawn, and adds styles for hovering.
    // Text has its quotes and angle brackets escaped, so these patterns meet only markup.
    return chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<\/svg>$/g, '')
      .replace(/<style[^>]*>.*?<\/style>\n?/s, '')
      .replace(/ (class|ecmeta_\w+|pointer-events)="[^"]*"/g, '')
      .replace(/(id="|="url\(#)zr\d+/g, `$1${id}`)
      .trim()
  } finally {
    chart.dispose()
  }
}
