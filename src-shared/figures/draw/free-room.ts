import type { Corner } from '../saved/recipe'
import { contains, grown, overlap, runsOf, SIZES, type Point, type Rect } from './canvas'
import { isDrawn } from './marks'
import { cornersOf } from './paths'
import { isLine, type Scene } from './scene'

/** From (0, 0) at the top left of a plot to (1, 1) at its bottom right, in the order of choice. */
export const CORNER_ANCHORS: Record<Corner, Point> = {
  'top-left': [0, 0],
  'top-right': [1, 0],
  'bottom-right': [1, 1],
  'bottom-left': [0, 1]
}

/** In font sizes. */
const CLEARANCE = 0.6
const MOST_STEPS = 500

/** The part of a plot in which a legend or inset may lie, clear of the ticks. */
export const roomIn = ({ layout, canvas }: Scene): Rect => grown(layout.plot, -CLEARANCE * canvas.fontSize)

/** Gives a measure of how much of the data a box would hide: 0 where it hides none. */
export function hiddenBy({ curves, cells, labels, canvas }: Scene): (box: Rect) => number {
  const step = (SIZES.marker * canvas.fontSize) / 2
  const points = curves.flatMap(({ curve, spots }) =>
    runsOf(spots, isDrawn).flatMap((run) => {
      const corners = cornersOf(
        curve,
        run.map(({ x, y }) => [x, y])
      )
      return isLine(curve) ? along(corners, step) : corners
    })
  )
  const whiskers = curves.flatMap(({ spots }) =>
    spots.flatMap(({ x, low, high, hasWhisker }) => (hasWhisker ? { left: x, right: x, top: high, bottom: low } : []))
  )
  const boxes = [...curves.flatMap(({ spots }) => spots), ...cells, ...labels].flatMap(({ box }) => box ?? [])
  return (box) => {
    const near = grown(box, step)
    const covered = [...boxes, ...whiskers].filter((other) => overlap(near, other))
    return covered.length + points.filter((point) => contains(near, point)).length
  }
}

/** Points on a line through the corners, about a step apart. */
function along(corners: Point[], step: number): Point[] {
  return corners.flatMap(([x, y], index) => {
    const [nextX, nextY] = corners.at(index + 1) ?? [x, y]
    const count = Math.min(MOST_STEPS, Math.ceil(Math.hypot(nextX - x, nextY - y) / step) || 1)
    return Array.from({ length: count }, (_, n): Point => [
      x + ((nextX - x) * n) / count,
      y + ((nextY - y) * n) / count
    ])
  })
}
