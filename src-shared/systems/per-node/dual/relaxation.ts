import type { ModeRestriction } from '../primal/modes'
import type { DualFunction } from './dual-function'
import { Newton } from './newton'
import type { Smoothing, SmoothingSchedule } from './smoothing'

export interface RelaxationSettings {
  schedule: SmoothingSchedule
  /** Prices near the answer, if any are known. */
  warmStart?: Float64Array
  /** The relative accuracy wanted of the bound. */
  tolerance: number
  /** Stop as soon as the bound is no more than this, in nats. */
  cutoff: number
}

export interface DualSolution {
  /** No allocation that the restriction allows has a higher rate, in nats. */
  bound: number
  /** In nats: for each node's whole budget, then for each cardinality constraint. */
  prices: Float64Array
  smoothing: Smoothing
}

/**
 * The Lagrangian relaxation: minimises the dual function D(μ) over μ ≥ 0, and leaves it evaluated at the result.
 *
 * D has kinks, so this is a predictor-corrector path-following method: it tracks the minimum of the smoothed D while
 * the path parameter t takes the smoothing to 0. The method is ours; the paper takes subgradient steps.
 */
export function solveRelaxation(
  dual: DualFunction,
  restriction: ModeRestriction,
  settings: RelaxationSettings
): DualSolution {
  dual.restrict(restriction)
  const path = new CentralPath(dual, settings)
  path.centre()
  for (let iteration = 0; iteration < MAX_ITERATIONS && !path.shouldStop(); iteration++) {
    const step = path.chooseStep()
    path.predict(step)
    const newtonSteps = path.correct()
    if (newtonSteps < Infinity) path.accept(step, newtonSteps)
    else path.reject(step)
  }
  path.polish()
  return path.solution()
}

const MAX_ITERATIONS = 60
const MAX_NEWTON_STEPS = { centre: 60, correct: 20, polish: 60 }
/** A point counts as centred when its squared Newton decrement is at most this multiple of τ. */
const DECREMENT = { centred: 0.1, polished: 1e-3 }
/** One step multiplies t by a factor: the usual one, that of the longest step, and that at which the path has stalled. */
const REDUCTION = { usual: 0.1, longest: 0.01, stalled: 0.7 }
const WARM_START_T = 0.01

/** A step from t to reduction·t, with the point to return to if it fails. */
interface PathStep {
  reduction: number
  from: { prices: Float64Array; smoothing: Smoothing }
}

/** The minima of the smoothed dual as t falls, and the current point near them. */
class CentralPath {
  private t: number
  /** The factor that the next step tries. */
  private reduction = REDUCTION.usual
  /** The lowest so far, since any prices give a bound. */
  private bound = Infinity
  /** The tolerance in nats. */
  private readonly accuracy: number
  private readonly cutoff: number
  private readonly schedule: SmoothingSchedule
  private readonly newton: Newton

  constructor(
    private readonly dual: DualFunction,
    { schedule, warmStart, tolerance, cutoff }: RelaxationSettings
  ) {
    this.t = warmStart ? WARM_START_T : 1
    this.accuracy = tolerance * schedule.rateEstimate
    this.cutoff = cutoff
    this.schedule = schedule
    const prices = warmStart ? schedule.warmStartPrices(warmStart, this.t) : schedule.initialPrices(this.t)
    this.newton = new Newton(dual, prices, schedule.smoothingAt(this.t))
  }

  centre(): void {
    this.minimise(MAX_NEWTON_STEPS.centre, DECREMENT.centred)
  }

  shouldStop(): boolean {
    const isAccurate = this.schedule.hasFinalBudget(this.newton.smoothing) && this.dual.smoothingError <= this.accuracy
    return !(this.bound > this.cutoff && this.reduction < REDUCTION.stalled) || isAccurate
  }

  chooseStep(): PathStep {
    const { prices, smoothing } = this.newton
    // At the final budgets the smoothing error falls in proportion to t, so there is no need to overshoot.
    const sufficient = this.schedule.hasFinalBudget(smoothing)
      ? Math.min(this.accuracy / this.dual.smoothingError / 2, REDUCTION.usual)
      : REDUCTION.usual
    return { reduction: Math.max(this.reduction, sufficient), from: { prices: prices.slice(), smoothing } }
  }

  predict({ reduction, from }: PathStep): void {
    const next = this.schedule.smoothingAt(this.t * reduction)
    // σ stays as large as it can without causing more error than τ does: a weak relay needs all of it.
    const sigmaFactor = Math.min(Math.max((this.dual.order * next.tau) / this.dual.sigmaError, reduction), 1)
    this.newton.predict({ ...next, sigma: Math.max(next.sigma, sigmaFactor * from.smoothing.sigma) })
  }

  /** Returns how many Newton steps led back to the path; Infinity if they ran out. */
  correct(): number {
    return this.minimise(MAX_NEWTON_STEPS.correct, DECREMENT.centred)
  }

  /** After a step that needed next to no correction, the next is twice as long in ln t. */
  accept({ reduction }: PathStep, newtonSteps: number): void {
    this.t *= reduction
    this.reduction =
      newtonSteps <= 1 ? Math.max(reduction * reduction, REDUCTION.longest) : Math.max(this.reduction, REDUCTION.usual)
  }

  /** Goes back, to try a step half as long in ln t. */
  reject({ reduction, from }: PathStep): void {
    this.newton.returnTo(from.prices, from.smoothing)
    this.reduction = Math.sqrt(reduction)
  }

  /** The gradient is each budget's slack times its price, so the powers are only as accurate as it is small. */
  polish(): void {
    this.minimise(MAX_NEWTON_STEPS.polish, DECREMENT.polished, this.accuracy)
  }

  solution(): DualSolution {
    return { bound: this.bound, prices: this.newton.prices, smoothing: this.newton.smoothing }
  }

  /** Newton's method at the current smoothing. Returns its steps to the minimum or the cutoff; Infinity if it fails. */
  private minimise(maxSteps: number, maxDecrement: number, maxGradient = Infinity): number {
    const { dual, newton } = this
    for (let steps = 0; ; steps++) {
      this.bound = Math.min(this.bound, this.schedule.trueBound(dual.bound, newton.smoothing))
      if (this.bound <= this.cutoff) return steps
      const decrement = newton.findDirection() / newton.smoothing.tau
      if (decrement <= maxDecrement && dual.gradient.every((slope) => Math.abs(slope) <= maxGradient)) return steps
      if (steps === maxSteps || !newton.lineSearch()) return Infinity
    }
  }
}
