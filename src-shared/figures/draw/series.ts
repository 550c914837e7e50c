import type { CustomSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts/charts'
import { color } from 'echarts/core'
import type { Curve } from '../figure'
import { colourOf, DASH_PATTERNS, MARKER_PATHS } from '../style'
import { contains, INK, inkOf, SIZES, type Canvas, type Point, type Rect } from './canvas'
import { backingPath, bandPath, barsPath, cornersOf, hatchPath, whiskerPath } from './paths'
import { isLine, type PlacedCurve, type Scene, type Spot } from './scene'

export type Series = CustomSeriesOption | LineSeriesOption | ScatterSeriesOption

interface Paint {
  fill?: string
  stroke?: string
  lineWidth?: number
  lineDash?: number[]
  opacity?: number
}

/** SVG path data in canvas coordinates, and how it is painted. */
export type PaintedPath = [path: string, paint: Paint]

export const MARKER_TINT = 0.25
/** Of the other curves, while one is singled out. */
const DIMMED = 0.15
/** In canvas units. Paths are rounded to this, so a lower bar would only take time. */
const LEAST_VISIBLE = 0.01

export const LAYERS = { fill: 2, line: 3, marker: 4 }
/** The pointer is followed by `pick.ts`, so ECharts need not listen or animate. */
export const STILL = { silent: true, animation: false, progressive: 0 }

/** `clip` cuts the paths at the axes. */
export function pathSeries(paths: PaintedPath[], { z = LAYERS.fill, clip = true } = {}): Series[] {
  const children = paths
    .filter(([pathData]) => pathData !== '')
    .map(([pathData, paint]) => ({ type: 'path' as const, shape: { pathData }, style: { fill: 'none', ...paint } }))
  if (children.length === 0) return []
  return [{ ...STILL, type: 'custom', z, clip, data: [0], renderItem: () => ({ type: 'group', children }) }]
}

export function barPaths({ style }: Curve, boxes: Rect[], canvas: Canvas, opacity = 1): PaintedPath[] {
  const { fontSize: em, theme, isPaper } = canvas
  const visible = boxes.filter(({ top, bottom }) => bottom - top >= LEAST_VISIBLE)
  return [
    [barsPath(visible), { fill: colourOf(style.colour, theme), opacity }],
    [isPaper ? hatchPath(visible, style.dash, em / 2) : '', { stroke: '#fff', lineWidth: SIZES.thin * em }]
  ]
}

/** Many bands are each fainter, so that lines still show where they pile up. */
export const bandOpacity = ({ range }: Curve, { curves }: Scene): number =>
  Number(((range ? 0.4 : 0.26) / Math.sqrt(Math.max(2, curves.length))).toFixed(2))

export function strokeOf({ style }: Curve, { fontSize }: Canvas): { width: number; dashes: number[] } {
  const width = SIZES.stroke * fontSize
  return { width, dashes: DASH_PATTERNS[style.dash].map((length) => length * width) }
}

export function markerSeries(curve: Curve, points: Point[], { fontSize: em, theme }: Canvas, opacity = 1): Series[] {
  if (points.length === 0) return []
  const colour = colourOf(curve.style.colour, theme)
  const marker = curve.style.marker === 'none' ? 'circle' : curve.style.marker
  // A tint, not a solid fill, lets the marker of a curve underneath show.
  const fill = isLine(curve) ? color.modifyAlpha(colour, MARKER_TINT) : colour
  const itemStyle = { color: fill, borderColor: colour, borderWidth: 0.11 * em, opacity }
  const symbolSize = SIZES.marker * em * (marker === 'square' ? 0.9 : marker === 'diamond' ? 1.2 : 1)
  const symbol = `path://${MARKER_PATHS[marker]}`
  return [{ ...STILL, type: 'scatter', z: LAYERS.marker, clip: false, data: points, symbol, symbolSize, itemStyle }]
}

/** The rings and frames around values. They are filled where they must stand out from a heat map. */
export function alertSeries({ rings, frames, canvas, layout }: Scene): Series[] {
  const { fontSize: em, theme } = canvas
  const seriesOf = (data: Point[], symbol: string, borderColor: string): Series[] => {
    const itemStyle = { color: layout.heat ? '#fff' : 'none', borderColor, borderWidth: 0.1 * em, opacity: 1 }
    const look = { symbol, symbolSize: SIZES.ring * em, itemStyle }
    return data.length > 0 ? [{ ...STILL, type: 'scatter', z: LAYERS.marker, data, ...look }] : []
  }
  return [...seriesOf(frames, 'rect', INK[theme].caution), ...seriesOf(rings, 'circle', INK[theme].alert)]
}

const markedSpots = ({ spots }: PlacedCurve, { layout }: Scene): Spot[] =>
  spots.filter(({ x, y, hasMarker }) => hasMarker && contains(layout.plot, [x, y]))

/** What a curve has below every line and marker: its bars or its band. */
export function curveFills(placed: PlacedCurve, scene: Scene, isDimmed: boolean): PaintedPath[] {
  const { canvas, layout } = scene
  const { curve, spots } = placed
  const { fontSize: em, theme } = canvas
  const colour = colourOf(curve.style.colour, theme)
  const opacity = isDimmed ? DIMMED : 1
  const boxes = spots.map(({ box }) => box).filter((box) => box !== undefined)
  const band = bandPath(placed)
  return [
    ...barPaths(curve, boxes, canvas, opacity),
    [band, { fill: colour, opacity: bandOpacity(curve, scene) * opacity }],
    [curve.range ? band : '', { stroke: colour, lineWidth: SIZES.frame * em, opacity }],
    [layout.heat ? backingPath(markedSpots(placed, scene), SIZES.marker * em) : '', { fill: '#fff' }]
  ]
}

/** A curve's whiskers, line and markers. Series carry no name, so users' text never meets an ECharts template. */
export function curveSeries(placed: PlacedCurve, scene: Scene, isDimmed: boolean): Series[] {
  const { canvas } = scene
  const { curve, bar } = placed
  const { fontSize: em, theme } = canvas
  const opacity = isDimmed ? DIMMED : 1
  const isBars = curve.shape === 'bars'
  const cap = isBars ? Math.min(bar.width / 2, SIZES.marker * em) : SIZES.marker * em
  const whisker = {
    stroke: isBars ? inkOf(canvas).text : colourOf(curve.style.colour, theme),
    lineWidth: Math.min(SIZES.thin * em, cap / 2),
    opacity
  }
  return [
    ...pathSeries([[whiskerPath(placed, cap), whisker]], { z: LAYERS.line }),
    ...(isLine(curve) ? [lineSeries(placed, canvas, opacity)] : []),
    ...markerSeries(
      curve,
      markedSpots(placed, scene).map(({ x, y }) => [x, y]),
      canvas,
      opacity
    )
  ]
}

function lineSeries({ curve, spots }: PlacedCurve, canvas: Canvas, opacity: number): Series {
  const { width, dashes } = strokeOf(curve, canvas)
  const colour = colourOf(curve.style.colour, canvas.theme)
  return {
    ...STILL,
    type: 'line',
    z: LAYERS.line,
    showSymbol: false,
    data: cornersOf(
      curve,
      spots.map(({ x, y }) => [x, y])
    ),
    lineStyle: { color: colour, width, opacity, type: dashes.length > 0 ? dashes : 'solid' }
  }
}
