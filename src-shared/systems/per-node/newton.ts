import { choleskyFactor, choleskySolve } from '../../numerics/cholesky'
import type { Dual } from './dual'
import type { Smoothing } from './market'

const MOST_TRIALS = 30
/** One step may take a price down to this part of itself, or up to this multiple. */
const LEAST_RATIO = 0.05
const MOST_RATIO = 20

/** The dual along the search direction. */
interface Probe {
  length: number
  value: number
  slope: number
  curvature: number
}

/** Damped Newton steps on the smoothed dual. Between calls the dual stands evaluated at `prices`. */
export class Newton {
  /** The relative change of each price. */
  private readonly direction: Float64Array
  private readonly origin: Float64Array
  private readonly factor: Float64Array

  constructor(
    private readonly dual: Dual,
    readonly prices: Float64Array,
    public smoothing: Smoothing
  ) {
    this.direction = new Float64Array(dual.order)
    this.origin = new Float64Array(dual.order)
    this.factor = new Float64Array(dual.order * dual.order)
    dual.evaluate(prices, smoothing)
  }

  /** Finds the next direction, and returns the fall in value that its slope promises. */
  aim(): number {
    const { direction, dual } = this
    this.factorise()
    for (let i = 0; i < dual.order; i++) direction[i] = -dual.gradient[i]
    choleskySolve(this.factor, dual.order, direction)
    return -this.slope()
  }

  /** Moves along the direction until the value has fallen enough. False if it never does. */
  step(): boolean {
    const { direction, origin, prices } = this
    origin.set(prices)
    let length = 1
    for (const change of direction) {
      length = Math.min(length, change < 0 ? (LEAST_RATIO - 1) / change : (MOST_RATIO - 1) / Math.abs(change))
    }
    const start = this.probe(0)
    const noise = 1e-13 * Math.abs(start.value)
    let short = start
    let long: Probe | null = null
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      this.moveTo(length)
      const here = this.probe(length)
      const { slope } = here
      const hasFallen = here.value <= start.value + 1e-3 * length * start.slope + noise
      // Going on until the slope has flattened lands inside a narrow valley, whose curvature the next step needs.
      if (hasFallen && (long ? Math.abs(slope) <= -0.7 * start.slope : slope <= -0.9 * start.slope)) return true
      if (hasFallen && slope < 0) short = here
      else long = here
      if (!long) return true
      length = nextLength(short, long)
    }
    this.moveTo(short.length)
    return short.length > 0
  }

  returnTo(prices: Float64Array, smoothing: Smoothing): void {
    this.prices.set(prices)
    this.smoothing = smoothing
    this.dual.evaluate(prices, smoothing)
    this.factorise()
  }

  /** After `aim` or `returnTo`: changes the smoothing, and follows the tangent of the path on which the minimum moves. */
  follow(next: Smoothing): void {
    const { direction, dual, prices, smoothing } = this
    const blendChange = next.blend / smoothing.blend - 1
    // While budgets are raised τ falls as their square, and the tangent must count both factors in full.
    const tieChange =
      next.budget < smoothing.budget ? 2 * (Math.sqrt(next.tie / smoothing.tie) - 1) : next.tie / smoothing.tie - 1
    for (let i = 0; i < dual.order; i++) {
      const budgetDrift = i < dual.network.nodes ? (next.budget - smoothing.budget) * prices[i] : 0
      direction[i] = -(dual.gradient[i] + budgetDrift + tieChange * dual.tieDrift[i] + blendChange * dual.blendDrift[i])
    }
    choleskySolve(this.factor, dual.order, direction)
    const leastChange = next.tie / smoothing.tie - 1
    for (let i = 0; i < dual.order; i++) direction[i] = Math.min(Math.max(direction[i], leastChange), MOST_RATIO - 1)
    const expected = dual.bound + dual.blur
    this.origin.set(prices)
    this.smoothing = next
    this.moveTo(1)
    if (dual.bound <= expected) return

    // The tangent ran through a wall that the old minimum did not feel: go only as far as the wall.
    this.moveTo(0)
    if (this.slope() < 0) this.step()
  }

  private slope(): number {
    let slope = 0
    for (let i = 0; i < this.dual.order; i++) slope += this.dual.gradient[i] * this.direction[i]
    return slope
  }

  private probe(length: number): Probe {
    const { direction } = this
    const { gradient, hessian, order, value } = this.dual
    const change = (i: number): number => direction[i] / (1 + length * direction[i])
    let slope = 0
    let curvature = 0
    for (let i = 0; i < order; i++) {
      let row = (hessian[i * order + i] + this.smoothing.tie) * change(i)
      for (let j = 0; j < i; j++) row += 2 * hessian[i * order + j] * change(j)
      slope += gradient[i] * change(i)
      curvature += row * change(i)
    }
    return { length, value, slope, curvature }
  }

  private moveTo(length: number): void {
    const { direction, origin, prices } = this
    for (let i = 0; i < prices.length; i++) prices[i] = origin[i] * (1 + length * direction[i])
    this.dual.evaluate(prices, this.smoothing)
  }

  private factorise(): void {
    const { factor, smoothing } = this
    const { gradient, hessian, order } = this.dual
    for (let ridge = 1e-14; ridge < 1e3; ridge *= 100) {
      factor.set(hessian)
      for (let i = 0; i < order; i++) {
        // The primal-dual form of the barrier takes a price with spare budget straight to τ/spare.
        const barrier = smoothing.tie + Math.max(gradient[i], 0)
        factor[i * order + i] += barrier + ridge * Math.abs(hessian[i * order + i])
      }
      if (choleskyFactor(factor, order)) return
    }
    throw new Error('the Hessian of the dual function is not finite')
  }
}

/**
 * A guess at the minimum between two probes. Newton's step from the far one is exact on a quadratic wall,
 * and the meeting of the two tangents is exact on a kink.
 */
function nextLength(short: Probe, long: Probe): number {
  const width = long.length - short.length
  const meeting = (long.slope - (long.value - short.value) / width) / (long.slope - short.slope)
  if (!(meeting > 0 && meeting < 1)) return short.length + width / 2
  const newton = 1 - long.slope / long.curvature / width
  return short.length + width * (newton > 0 && newton < meeting ? newton : meeting)
}
