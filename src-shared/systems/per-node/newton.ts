import { choleskyFactor, choleskySolve } from '../../numerics/cholesky'
import type { Dual } from './dual'
import type { Smoothing } from './market'

const MOST_TRIALS = 30
/** One step may take a price down to this part of itself, or up to this multiple. */
const LEAST_RATIO = 0.05
const MOST_RATIO = 20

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
    this.factor = new Float64Array(dual.order ** 2)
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
    const { direction, dual, origin, prices } = this
    origin.set(prices)
    let length = 1
    for (const change of direction) {
      length = Math.min(length, change < 0 ? (LEAST_RATIO - 1) / change : (MOST_RATIO - 1) / Math.abs(change))
    }
    const start = { length: 0, value: dual.value, slope: this.slope() }
    const noise = 1e-13 * Math.abs(start.value)
    let short = start
    let long: typeof start | null = null
    for (let trial = 0; trial < MOST_TRIALS; trial++) {
      this.moveTo(length)
      let slope = 0
      for (let i = 0; i < dual.order; i++) slope += (dual.gradient[i] * direction[i] * origin[i]) / prices[i]
      const here = { length, value: dual.value, slope }
      const hasFallen = here.value <= start.value + 1e-3 * length * start.slope + noise
      // Going on until the slope has flattened lands inside a narrow valley, whose curvature the next step needs.
      if (hasFallen && (long ? Math.abs(slope) <= -0.7 * start.slope : slope <= -0.9 * start.slope)) return true
      if (hasFallen && slope < 0) short = here
      else long = here
      if (!long) return true

      // Where the two tangents meet: the very spot, if a kink lies between them.
      const width = long.length - short.length
      const meeting = (long.slope * width - (long.value - short.value)) / (long.slope - short.slope) / width
      length = short.length + width * (meeting >= 0 && meeting <= 1 ? Math.min(Math.max(meeting, 0.01), 0.99) : 0.5)
    }
    this.moveTo(short.length)
    return short.length > 0
  }

  /** After `aim`: changes the smoothing, and follows the tangent of the path on which the minimum moves. */
  follow(next: Smoothing): void {
    const { direction, dual, prices, smoothing } = this
    const blendChange = next.blend / smoothing.blend - 1
    // τ is a product of two factors that both shrink while budgets are raised; each counts to first order.
    const tieChange = blendChange + (next.tie / smoothing.tie / (1 + blendChange) - 1)
    for (let i = 0; i < dual.order; i++) {
      const budgetDrift = i < dual.network.nodes ? (next.budget - smoothing.budget) * prices[i] : 0
      direction[i] = -(dual.gradient[i] + budgetDrift + tieChange * dual.tieDrift[i] + blendChange * dual.blendDrift[i])
    }
    choleskySolve(this.factor, dual.order, direction)
    const leastRatio = next.tie / smoothing.tie
    for (let i = 0; i < dual.order; i++) prices[i] *= Math.min(Math.max(1 + direction[i], leastRatio), MOST_RATIO)
    this.smoothing = next
    dual.evaluate(prices, next)
  }

  private slope(): number {
    let slope = 0
    for (let i = 0; i < this.dual.order; i++) slope += this.dual.gradient[i] * this.direction[i]
    return slope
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
