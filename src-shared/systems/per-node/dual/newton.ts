import { choleskyFactor, choleskySolve } from '../../../numerics/cholesky'
import type { DualFunction } from './dual-function'
import type { Smoothing } from './smoothing'

const MAX_LINE_SEARCH_STEPS = 30
/** One step may take a price down to this part of itself, or up to this multiple. */
const MIN_PRICE_RATIO = 0.05
const MAX_PRICE_RATIO = 20

/** The dual along the search direction. */
interface LinePoint {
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
    private readonly dual: DualFunction,
    readonly prices: Float64Array,
    public smoothing: Smoothing
  ) {
    this.direction = new Float64Array(dual.order)
    this.origin = new Float64Array(dual.order)
    this.factor = new Float64Array(dual.order * dual.order)
    dual.evaluate(prices, smoothing)
  }

  /** Solves for the Newton direction, and returns the squared Newton decrement gᵀH⁻¹g, in nats. */
  findDirection(): number {
    const { direction, dual } = this
    this.factorise()
    for (let i = 0; i < dual.order; i++) direction[i] = -dual.gradient[i]
    choleskySolve(this.factor, dual.order, direction)
    return -this.slope()
  }

  /** Moves along the direction to a point that meets the Wolfe conditions. False if the value never falls. */
  lineSearch(): boolean {
    const { direction, origin, prices } = this
    origin.set(prices)
    let length = 1
    for (const change of direction) {
      length = Math.min(length, change < 0 ? (MIN_PRICE_RATIO - 1) / change : (MAX_PRICE_RATIO - 1) / Math.abs(change))
    }
    const start = this.linePoint(0)
    const roundOff = 1e-13 * Math.abs(start.value)
    let short = start
    let long: LinePoint | null = null
    for (let trial = 0; trial < MAX_LINE_SEARCH_STEPS; trial++) {
      this.moveTo(length)
      const here = this.linePoint(length)
      const { slope } = here
      const meetsArmijo = here.value <= start.value + 1e-3 * length * start.slope + roundOff
      // Going on until the slope has flattened lands inside a narrow valley, whose curvature the next step needs.
      if (meetsArmijo && (long ? Math.abs(slope) <= -0.7 * start.slope : slope <= -0.9 * start.slope)) return true
      if (meetsArmijo && slope < 0) short = here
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

  /** The predictor: changes the smoothing, and moves along the path's tangent. Needs `findDirection` or `returnTo` first. */
  predict(next: Smoothing): void {
    const { direction, dual, prices, smoothing } = this
    const sigmaChange = next.sigma / smoothing.sigma - 1
    // While budgets are raised τ falls as their square, and the tangent must count both factors in full.
    const tauChange =
      next.budget < smoothing.budget ? 2 * (Math.sqrt(next.tau / smoothing.tau) - 1) : next.tau / smoothing.tau - 1
    for (let i = 0; i < dual.order; i++) {
      const byBudget = i < dual.network.nodes ? (next.budget - smoothing.budget) * prices[i] : 0
      direction[i] = -(
        dual.gradient[i] +
        byBudget +
        tauChange * dual.gradientByLogTau[i] +
        sigmaChange * dual.gradientByLogSigma[i]
      )
    }
    choleskySolve(this.factor, dual.order, direction)
    const leastChange = next.tau / smoothing.tau - 1
    for (let i = 0; i < dual.order; i++)
      direction[i] = Math.min(Math.max(direction[i], leastChange), MAX_PRICE_RATIO - 1)
    const expected = dual.bound + dual.smoothingError
    this.origin.set(prices)
    this.smoothing = next
    this.moveTo(1)
    if (dual.bound <= expected) return

    // The tangent crossed a kink that the old Hessian did not show, so search along it instead.
    this.moveTo(0)
    if (this.slope() < 0) this.lineSearch()
  }

  private slope(): number {
    let slope = 0
    for (let i = 0; i < this.dual.order; i++) slope += this.dual.gradient[i] * this.direction[i]
    return slope
  }

  private linePoint(length: number): LinePoint {
    const { direction } = this
    const { gradient, hessian, order, value } = this.dual
    const change = (i: number): number => direction[i] / (1 + length * direction[i])
    let slope = 0
    let curvature = 0
    for (let i = 0; i < order; i++) {
      let row = (hessian[i * order + i] + this.smoothing.tau) * change(i)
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
        const barrier = smoothing.tau + Math.max(gradient[i], 0)
        factor[i * order + i] += barrier + ridge * Math.abs(hessian[i * order + i])
      }
      if (choleskyFactor(factor, order)) return
    }
    throw new Error('the Hessian of the dual function is not finite')
  }
}

/**
 * A guess at the minimum between two points of the line. Newton's step from the far one is exact on a quadratic,
 * and the meeting of the two tangents is exact on a kink.
 */
function nextLength(short: LinePoint, long: LinePoint): number {
  const interval = long.length - short.length
  const meeting = (long.slope - (long.value - short.value) / interval) / (long.slope - short.slope)
  if (!(meeting > 0 && meeting < 1)) return short.length + interval / 2
  const newton = 1 - long.slope / long.curvature / interval
  return short.length + interval * (newton > 0 && newton < meeting ? newton : meeting)
}
