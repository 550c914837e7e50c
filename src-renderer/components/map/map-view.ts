import type { Position } from '../../../src-shared/channels/geometry'
import { tidy } from '../../../src-shared/study/quantity'

/** The part of the plane that a map shows. One unit is as long on both axes. */
export interface MapView {
  width: number
  height: number
  centre: Position
  /** Pixels per unit of length. */
  scale: number
}

/** Pixels kept free around the nodes, for their labels and the ticks. */
const MARGIN = 34

export function toPixels({ width, height, centre, scale }: MapView, [x, y]: Position): Position {
  return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale]
}

/** A view of all the points. It stays `previous` while that serves, so that the map does not jump after each move. */
export function fitView(points: readonly Position[], width: number, height: number, previous?: MapView): MapView {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis])
    return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))]
  })
  const room = (pixels: number): number => Math.max(20, pixels - 2 * MARGIN)
  const tightest = Math.min(room(width) / (right - left), room(height) / (top - bottom))
  const scale = Number.isFinite(tightest) ? tightest : room(height)
  if (previous?.width === width && previous.height === height && previous.scale > scale / 2) {
    const isInside = (point: Position): boolean =>
      toPixels(previous, point).every((pixel, axis) => pixel > MARGIN / 2 && pixel < [width, height][axis] - MARGIN / 2)
    if (points.every(isInside)) return previous
  }
  return { width, height, centre: [(left + right) / 2, (bottom + top) / 2], scale }
}

/** The least of 1, 2 and 5 times a power of ten that spans at least so many pixels. */
export function roundStep({ scale }: MapView, pixels: number): number {
  const least = pixels / scale
  const power = 10 ** Math.floor(Math.log10(least))
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10))
}

export const snap = (value: number, step: number): number => tidy(Math.round(value / step) * step)

/** Grid lines across one axis: 0 for x, 1 for y. */
export function ticks(view: MapView, axis: 0 | 1): { value: number; pixel: number }[] {
  const step = roundStep(view, 42)
  const half = [view.width, view.height][axis] / 2 / view.scale
  const first = Math.ceil((view.centre[axis] - half) / step)
  const length = Math.floor((view.centre[axis] + half) / step) - first + 1
  return Array.from({ length }, (_, index) => {
    const value = tidy((first + index) * step)
    return { value, pixel: toPixels(view, [value, value])[axis] }
  })
}
