import type { Curve, CurveStyle } from '../figure'
import { clamp, extentOf, runsOf, type Point, type Rect } from './canvas'
import { hasInterval } from './marks'
import type { PlacedCurve, Spot } from './scene'

// SVG path data. One path holds all the bars or whiskers of a curve, which keeps thousands of them quick.

const short = (value: number): number => Math.round(value * 100) / 100

export const polyline = (points: readonly Point[]): string =>
  `M${points.map(([x, y]) => `${short(x)} ${short(y)}`).join('L')}`

export function boxPath({ left, top, right, bottom }: Rect): string {
  return `M${short(left)} ${short(top)}H${short(right)}V${short(bottom)}H${short(left)}Z`
}

/** Bars that touch share one outline. Their tall common sides would take most of the time to paint. */
export function barsPath(boxes: readonly Rect[]): string {
  let [path, back] = ['', '']
  boxes.forEach(({ left, top, right, bottom }, index) => {
    path += back === '' ? `M${short(left)} ${short(top)}H${short(right)}` : `V${short(top)}H${short(right)}`
    back = `V${short(bottom)}H${short(left)}${back}`
    const next = boxes.at(index + 1)
    if (next && Math.abs(next.left - right) < 1e-6 && next.top < bottom && top < next.bottom) return
    path += `${back}Z`
    back = ''
  })
  return path
}

/** A disc behind each marker, which sets it off from a heat map. */
export const backingPath = (spots: Spot[], radius: number): string =>
  spots
    .map(({ x, y }) => {
      const half = (across: number): string => `A${radius} ${radius} 0 0 0 ${short(x + across)} ${short(y)}`
      return `M${short(x - radius)} ${short(y)}${half(radius)}${half(-radius)}Z`
    })
    .join('')

/** Steps hold each value until the next x. */
export function cornersOf({ shape }: Curve, points: Point[]): Point[] {
  if (shape !== 'steps') return points
  return points.flatMap((point, index): Point[] => (index === 0 ? [point] : [[point[0], points[index - 1][1]], point]))
}

export function bandPath({ curve, spots }: PlacedCurve): string {
  return runsOf(spots, (spot) => hasInterval(spot) && !spot.hasWhisker)
    .map((run) => {
      const [lower, upper] = (['low', 'high'] as const).map((end) =>
        cornersOf(
          curve,
          run.map((spot) => [spot.x, spot[end]])
        )
      )
      return `${polyline([...upper, ...lower.reverse()])}Z`
    })
    .join('')
}

export function whiskerPath({ spots }: PlacedCurve, capWidth: number): string {
  return spots
    .filter(({ hasWhisker }) => hasWhisker)
    .map(({ x, low, high }) => {
      const cap = (y: number): string => `M${short(x - capWidth / 2)} ${short(y)}h${short(capWidth)}`
      return `M${short(x)} ${short(low)}V${short(high)}${cap(low)}${cap(high)}`
    })
    .join('')
}

/** The slopes of the lines that stand for a dash inside a bar. */
const HATCHES: Record<CurveStyle['dash'], number[]> = {
  solid: [],
  dashed: [-1],
  dotted: [1],
  'dash-dot': [0],
  'long-dash': [-1, 1]
}

/** The lines y = slope·x + c that cross the bars, with c a multiple of `spacing`. One runs on through bars that touch. */
export function hatchPath(boxes: readonly Rect[], dash: CurveStyle['dash'], spacing: number): string {
  const strokes: { slope: number; c: number; from: number; to: number }[] = []
  for (const slope of HATCHES[dash]) {
    const latest = new Map<number, (typeof strokes)[number]>()
    for (const { left, top, right, bottom } of boxes) {
      const first = Math.ceil((top - Math.max(slope * left, slope * right)) / spacing)
      for (let line = first; line * spacing < bottom - Math.min(slope * left, slope * right); line++) {
        const c = line * spacing
        const ends = slope === 0 ? [left, right] : [top, bottom].map((y) => clamp((y - c) / slope, left, right))
        const [from, to] = extentOf(ends)
        const before = latest.get(line)
        if (before && Math.abs(before.to - from) < 1e-6) before.to = to
        else {
          const stroke = { slope, c, from, to }
          strokes.push(stroke)
          latest.set(line, stroke)
        }
      }
    }
  }
  return strokes.map(({ slope, c, from, to }) => polyline([from, to].map((x) => [x, slope * x + c]))).join('')
}
