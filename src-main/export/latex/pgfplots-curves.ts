import { runsOf, SIZES, type Point } from '../../../src-shared/figures/draw/canvas'
import { hasInterval, isDrawn } from '../../../src-shared/figures/draw/marks'
import { cornersOf } from '../../../src-shared/figures/draw/paths'
import { fractionOf, valueAt, type Scale } from '../../../src-shared/figures/draw/scale'
import { isLine, type PlacedCurve, type Scene, type Spot } from '../../../src-shared/figures/draw/scene'
import { bandOpacity, MARKER_TINT, strokeOf } from '../../../src-shared/figures/draw/series'
import type { Curve, CurveStyle } from '../../../src-shared/figures/figure'

/** Of pgf's marks, with the size that looks like ours. */
const MARKS: Record<CurveStyle['marker'], [mark: string, size: number]> = {
  none: ['*', 1],
  circle: ['*', 0.9],
  square: ['square*', 0.8],
  triangle: ['triangle*', 1.2],
  diamond: ['diamond*', 1.25],
  'inverted-triangle': ['triangle*', 1.2],
  cross: ['x', 1.4],
  star: ['asterisk', 1.2]
}

const HATCHES: Record<CurveStyle['dash'], string> = {
  solid: '',
  dashed: 'north east lines',
  dotted: 'north west lines',
  'dash-dot': 'horizontal lines',
  'long-dash': 'crosshatch'
}

export const length = (points: number): string => `${Number(points.toFixed(3))}bp`
export const colourName = ({ style }: Curve): string => `relaylab${String(style.colour).replace('#', 'x')}`

/** TeX keeps about five digits, so the values on a very narrow axis are given as distances from its start. */
export function originOf({ min, max, isLog }: Scale): number {
  return !isLog && max - min < 1e-3 * Math.max(-min, max) ? min : 0
}

/** A value as pgfplots gets it: itself, unless it lies too far off the axis. */
export function coordinate(scale: Scale, value: number): string {
  if (Number.isNaN(value)) return 'nan'
  const fraction = fractionOf(scale, value)
  const near = Math.abs(fraction) > 10 ? valueAt(scale, Math.sign(fraction) * 10) : value
  const kept = scale.isLog ? Math.min(1e300, Math.max(1e-300, near)) : near
  return String(Number((kept - originOf(scale)).toPrecision(10)))
}

/** One \addplot with its data, or nothing where there is none. `after` follows each pair. */
export function plot({ layout }: Scene, options: string[], points: Point[], after: string[] = []): string[] {
  if (points.every(([, y]) => Number.isNaN(y))) return []
  const pairs = points.map(
    ([x, y], index) => `(${coordinate(layout.x, x)},${coordinate(layout.y, y)})${after[index] ?? ''}`
  )
  const lines = Array.from(
    { length: Math.ceil(pairs.length / 5) },
    (_, line) => `  ${pairs.slice(5 * line, 5 * line + 5).join(' ')}`
  )
  return [`\\addplot[${[...options, 'forget plot'].join(', ')}] coordinates {`, ...lines, '};']
}

function lineOptions(curve: Curve, { canvas }: Scene): string[] {
  const { width, dashes } = strokeOf(curve, canvas)
  const pattern = dashes.map((dash, index) => `${index % 2 ? 'off' : 'on'} ${length(dash)}`).join(' ')
  return [colourName(curve), `line width=${length(width)}`, ...(pattern ? [`dash pattern=${pattern}`] : [])]
}

function markOptions(curve: Curve, { canvas }: Scene): string[] {
  const [mark, size] = MARKS[curve.style.marker]
  const options = [
    `solid, line width=${length(canvas.fontSize / 10)}`,
    ...(isLine(curve) ? [`fill opacity=${MARKER_TINT}`] : []),
    ...(curve.style.marker === 'inverted-triangle' ? ['rotate=180'] : [])
  ]
  return [
    `mark=${mark}`,
    `mark size=${length((size * SIZES.marker * canvas.fontSize) / 2)}`,
    `mark options={${options.join(', ')}}`
  ]
}

function fillOptions(curve: Curve): string[] {
  const hatch = HATCHES[curve.style.dash]
  return [
    'draw=none',
    `fill=${colourName(curve)}`,
    ...(hatch ? [`postaction={draw=none, pattern=${hatch}, pattern color=white}`] : [])
  ]
}

export function legendImage(curve: Curve, scene: Scene): string {
  const hasMarker = curve.style.marker !== 'none'
  const options = isLine(curve)
    ? [...lineOptions(curve, scene), ...(hasMarker ? markOptions(curve, scene) : [])]
    : curve.shape === 'points'
      ? [colourName(curve), 'only marks', ...markOptions(curve, scene)]
      : [`legend image code/.code={\\path[${fillOptions(curve).join(', ')}] (0bp,-3.5bp) rectangle (8bp,3.5bp);}`]
  return `\\addlegendimage{${options.join(', ')}}`
}

const pointsOf = (spots: Spot[], end: 'y' | 'low' | 'high' = 'y'): Point[] =>
  spots.map(({ mark }) => [mark.datum.x, mark[end]])

/** A curve's bars or band. A stacked bar is drawn from zero to its top, so the caller draws the highest first. */
export function fillPlots({ curve, spots, bar }: PlacedCurve, scene: Scene): string[] {
  if (curve.shape === 'bars') {
    const size = ['ybar', `bar width=${length(bar.width)}`, `bar shift=${length(bar.shift)}`]
    return plot(scene, [...size, ...fillOptions(curve)], pointsOf(spots.filter(isDrawn)))
  }
  const edge = curve.range
    ? `draw=${colourName(curve)}, line width=${length(SIZES.frame * scene.canvas.fontSize)}`
    : 'draw=none'
  return runsOf(spots, (spot) => hasInterval(spot) && !spot.hasWhisker).flatMap((run) =>
    plot(
      scene,
      [edge, `fill=${colourName(curve)}`, `fill opacity=${bandOpacity(curve, scene)}`],
      [...cornersOf(curve, pointsOf(run, 'high')), ...cornersOf(curve, pointsOf(run, 'low')).reverse()]
    )
  )
}

/** A curve's whiskers, line and markers. */
export function strokePlots({ curve, spots, bar }: PlacedCurve, scene: Scene): string[] {
  const cap = Math.min(bar.width || Infinity, 2 * SIZES.marker * scene.canvas.fontSize) / 2
  const whiskers = spots
    .filter(({ hasWhisker }) => hasWhisker)
    .flatMap(({ x, mark }) => [mark.low, mark.high, NaN].map((y): Point => [pointAt(scene, [x, 0])[0], y]))
  const whisker = [curve.shape === 'bars' ? 'black' : colourName(curve), `line width=${length(Math.min(0.5, cap / 2))}`]
  const line = [...lineOptions(curve, scene), ...(curve.shape === 'steps' ? ['const plot'] : [])]
  const marked = spots.filter(({ hasMarker }) => hasMarker)
  const isAllMarked = marked.length === spots.filter(isDrawn).length
  const marks = markOptions(curve, scene)
  const backing = ['white', 'only marks', `mark=*, mark size=${length(SIZES.marker * scene.canvas.fontSize)}`]
  const placed = spots.filter(({ mark }) => isDrawn(mark) || !scene.layout.x.isLog || mark.datum.x > 0)
  return [
    ...plot(scene, backing, scene.layout.heat ? pointsOf(marked) : []),
    ...plot(scene, [...whisker, ...(cap >= 1 ? ['mark=-', `mark size=${length(cap / 2)}`] : [])], whiskers),
    ...(isLine(curve) ? plot(scene, isAllMarked ? [...line, ...marks] : line, pointsOf(placed)) : []),
    ...(isLine(curve) && isAllMarked ? [] : plot(scene, [colourName(curve), 'only marks', ...marks], pointsOf(marked)))
  ]
}

/** The values at a place on the canvas. */
export function pointAt({ layout: { x, y, plot: area } }: Scene, [across, down]: Point): Point {
  return [
    valueAt(x, (across - area.left) / (area.right - area.left)),
    valueAt(y, (area.bottom - down) / (area.bottom - area.top))
  ]
}
