/**
 * The shape-preserving cubic (PCHIP) through points that rise in both coordinates: its value and slope at x,
 * which must lie within their range.
 */
export function monotoneCubic(xs: readonly number[], ys: readonly number[], x: number): { y: number; slope: number } {
  const widths = xs.slice(1).map((next, index) => next - xs[index])
  const secants = widths.map((width, index) => (ys[index + 1] - ys[index]) / width)
  const last = widths.length - 1

  const endSlope = (near: number, far: number): number =>
    Math.max(0, secants[near] + (widths[near] * (secants[near] - secants[far])) / (widths[near] + widths[far]))
  function slopeAt(knot: number): number {
    if (last === 0) return secants[0]
    if (knot === 0) return endSlope(0, 1)
    if (knot > last) return endSlope(last, last - 1)
    // A weighted harmonic mean of the two secants cannot overshoot.
    const [left, right] = [2 * widths[knot] + widths[knot - 1], widths[knot] + 2 * widths[knot - 1]]
    return (left + right) / (left / secants[knot - 1] + right / secants[knot])
  }

  const piece = Math.min(
    last,
    xs.findLastIndex((knot) => knot <= x)
  )
  const [start, end, secant] = [slopeAt(piece), slopeAt(piece + 1), secants[piece]]
  const t = (x - xs[piece]) / widths[piece]
  const [square, cube] = [3 * secant - 2 * start - end, start + end - 2 * secant]
  return {
    y: ys[piece] + widths[piece] * t * (start + t * (square + t * cube)),
    slope: start + t * (2 * square + 3 * t * cube)
  }
}
