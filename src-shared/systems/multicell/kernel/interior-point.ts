/**
 * An infeasible primal-dual interior-point method for the geometric program: maximise c·y subject to f(y) ≥ 0, where
 * each f_i is concave and J is the Jacobian of f. Slacks and multipliers are positive. The point need not be feasible.
 *
 * Nocedal and Wright, "Numerical optimization", 2nd edition, 2006, chapter 19.
 */
import { Doubles } from '../../../numerics/kernel/arrays'
import { less } from '../../../numerics/kernel/lanes'
import { layOutNewton, solveNewton } from './newton-system'
import { advance, cells, evaluate, hopRatesAt, hops, hopsAt, layOutProgram, writeGradient } from './program'

export { exponents, firstHops, gains, intercepts, owner, power, rowOf, slopes, useAllSenders } from './program'

/** A step goes at most this share of the way to a zero slack or multiplier. */
const TO_BOUNDARY = 0.99
/** Added to each slack in the Newton system. It bounds the condition number and leaves the solution as it is. */
const REGULARISATION = 1e-7
/** The duality gap is aimed no lower than these shares of the tolerance, of itself and of the residuals. */
const TOLERANCE_FLOOR = 0.3
const GAP_FLOOR = 0.02
const RESIDUAL_FLOOR = 0.1

/** The entries of c for t, by cell. */
export let objective = Doubles.none()
export let point = Doubles.none()
export let pointStep = Doubles.none()
/** By constraint. */
export let slacks = Doubles.none()
export let multipliers = Doubles.none()
export let values = Doubles.none()
export let slackRatios = Doubles.none()
export let multiplierStep = Doubles.none()
let slackStep = Doubles.none()

export function layOut(cellCount: i32, users: i32, carriers: i32, hopCount: i32): void {
  heap.reset()
  layOutProgram(cellCount, users, carriers, hopCount)
  layOutNewton()
  const count = hopsAt + 2 * hops
  objective = Doubles.zeros(cells)
  point = Doubles.zeros(hopRatesAt + hops)
  pointStep = Doubles.zeros(hopRatesAt + hops)
  slacks = Doubles.zeros(count)
  multipliers = Doubles.zeros(count)
  values = Doubles.zeros(count)
  slackRatios = Doubles.zeros(count)
  multiplierStep = Doubles.zeros(count)
  slackStep = Doubles.zeros(count)
}

/** Writes f(y) into `values`, and c + Jᵀλ into `pointStep`. */
export function linearise(): void {
  evaluate(point, values)
  writeGradient(objective, multipliers, pointStep)
}

/** Turns the right-hand sides in `pointStep` and `multiplierStep` into the steps. */
export function findStep(): bool {
  return solveNewton(multipliers, slackRatios, pointStep, multiplierStep)
}

/**
 * True once the duality gap and the residuals of c + Jᵀλ = 0 and f(y) = s add up to at most `tolerance`, in the
 * objective's unit. False at the step limit, or where the system is singular.
 */
export function solve(tolerance: f64, maxSteps: i32): bool {
  const count = hopsAt + 2 * hops
  for (let step = 0; step <= maxSteps; step++) {
    // Measure how far the optimality conditions are from holding.
    linearise()
    let gap: f64 = 0
    let residual: f64 = 0
    for (let j = 0; j < hopRatesAt + hops; j++) residual += abs(pointStep[j])
    for (let i = 0; i < count; i++) {
      gap += slacks[i] * multipliers[i]
      residual += multipliers[i] * abs(values[i] - slacks[i])
    }
    if (!isFinite(gap + residual)) return false
    if (gap + residual <= tolerance && step > 0) return true
    if (step === maxSteps) break

    // Aim at the central path, where every s_i·λ_i is the same, without running ahead of the residuals.
    const targetGap = max(max(TOLERANCE_FLOOR * tolerance, GAP_FLOOR * gap), min(gap, RESIDUAL_FLOOR * residual))
    const centre = f64x2.splat(targetGap / f64(count))
    for (let i = 0; i < count; i += 2) {
      slackRatios.setTwo(i, f64x2.div(f64x2.add(slacks.two(i), f64x2.splat(REGULARISATION)), multipliers.two(i)))
      multiplierStep.setTwo(i, f64x2.sub(f64x2.div(centre, multipliers.two(i)), values.two(i)))
    }
    if (!findStep()) return false
    for (let i = 0; i < count; i += 2) {
      const centred = f64x2.div(less(centre, slacks.two(i), multiplierStep.two(i)), multipliers.two(i))
      slackStep.setTwo(i, f64x2.sub(centred, slacks.two(i)))
    }

    // Go as far as keeps the slacks and multipliers positive.
    const length = min(longestStep(slacks, slackStep, count), longestStep(multipliers, multiplierStep, count))
    advance(point, pointStep, length)
    for (let i = 0; i < count; i++) {
      slacks[i] += length * slackStep[i]
      multipliers[i] += length * multiplierStep[i]
    }
  }
  return false
}

function longestStep(positive: Doubles, direction: Doubles, count: i32): f64 {
  let length: f64 = 1
  for (let i = 0; i < count; i++) {
    if (length * direction[i] < -TO_BOUNDARY * positive[i]) length = (-TO_BOUNDARY * positive[i]) / direction[i]
  }
  return length
}
