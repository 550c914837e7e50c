/** Maximise c·y subject to f(y) ≥ 0, where each f_i is concave. J is the Jacobian of f. */
export interface ConvexProgram {
  readonly objective: Float64Array
  readonly constraints: number
  /** Writes f(y). The methods below work at the point last evaluated. */
  evaluate(point: Float64Array, values: Float64Array): void
  /** Adds Jᵀλ to the sum. */
  addGradients(multipliers: Float64Array, sum: Float64Array): void
  /**
   * Solves H·Δy − JᵀΔλ = dual and J·Δy + diag(s/λ)·Δλ = primal, where H = −Σ λ_i ∇²f_i and s/λ is `slackRatios`.
   * Δy overwrites `dual` and Δλ overwrites `primal`. Returns false where the system is singular.
   */
  solveNewton(multipliers: Float64Array, slackRatios: Float64Array, dual: Float64Array, primal: Float64Array): boolean
  /** Moves the point by length·Δy, or along a curve that sets out that way. */
  advance(point: Float64Array, direction: Float64Array, length: number): void
}

/** Slacks and multipliers are positive. The point need not be feasible. */
export interface Iterate {
  point: Float64Array
  slacks: Float64Array
  multipliers: Float64Array
}

export type Outcome = 'solved' | 'limit' | 'singular'

/** A step goes at most this share of the way to a zero slack or multiplier. */
const TO_BOUNDARY = 0.99
/** Added to each slack in the Newton system. It bounds the condition number and leaves the solution as it is. */
const REGULARISATION = 1e-7
/** The duality gap is aimed no lower than these shares of the tolerance, of itself and of the residuals. */
const GAP_FLOOR = { tolerance: 0.3, gap: 0.02, residual: 0.1 }

/**
 * An infeasible primal-dual interior-point method, in place. It ends when the duality gap and the residuals
 * of c + Jᵀλ = 0 and f(y) = s add up to at most `tolerance`, in the objective's unit.
 *
 * Nocedal and Wright, "Numerical optimization", 2nd edition, 2006, chapter 19.
 */
export function solveConvex(program: ConvexProgram, iterate: Iterate, tolerance: number, maxSteps: number): Outcome {
  const { point, slacks, multipliers } = iterate
  const count = program.constraints
  const { values, slackRatios, slackStep, multiplierStep, pointStep } = workspaceOf(program)

  for (let step = 0; ; step++) {
    // Measure how far the optimality conditions are from holding.
    program.evaluate(point, values)
    pointStep.set(program.objective)
    program.addGradients(multipliers, pointStep)
    let gap = 0
    let residual = 0
    for (let j = 0; j < point.length; j++) residual += Math.abs(pointStep[j])
    for (let i = 0; i < count; i++) {
      gap += slacks[i] * multipliers[i]
      residual += multipliers[i] * Math.abs(values[i] - slacks[i])
    }
    if (!Number.isFinite(gap + residual)) return 'singular'
    if (gap + residual <= tolerance && step > 0) return 'solved'
    if (step === maxSteps) return 'limit'

    // Aim at the central path, where every s_i·λ_i is the same, without running ahead of the residuals.
    const targetGap = Math.max(
      GAP_FLOOR.tolerance * tolerance,
      GAP_FLOOR.gap * gap,
      Math.min(gap, GAP_FLOOR.residual * residual)
    )
    const centre = targetGap / count
    for (let i = 0; i < count; i++) {
      slackRatios[i] = (slacks[i] + REGULARISATION) / multipliers[i]
      multiplierStep[i] = centre / multipliers[i] - values[i]
    }
    if (!program.solveNewton(multipliers, slackRatios, pointStep, multiplierStep)) return 'singular'
    for (let i = 0; i < count; i++) slackStep[i] = (centre - slacks[i] * multiplierStep[i]) / multipliers[i] - slacks[i]

    // Go as far as keeps the slacks and multipliers positive.
    const length = Math.min(longestStep(slacks, slackStep), longestStep(multipliers, multiplierStep))
    program.advance(point, pointStep, length)
    for (let i = 0; i < count; i++) {
      slacks[i] += length * slackStep[i]
      multipliers[i] += length * multiplierStep[i]
    }
  }
}

type Workspace = Record<'values' | 'slackRatios' | 'slackStep' | 'multiplierStep' | 'pointStep', Float64Array>

/** A warm start takes about two steps, beside which new arrays would be dear. Every entry is written before it is read. */
const workspaces = new WeakMap<ConvexProgram, Workspace>()

function workspaceOf(program: ConvexProgram): Workspace {
  const byConstraint = (): Float64Array => new Float64Array(program.constraints)
  const workspace = workspaces.get(program) ?? {
    values: byConstraint(),
    slackRatios: byConstraint(),
    slackStep: byConstraint(),
    multiplierStep: byConstraint(),
    pointStep: new Float64Array(program.objective.length)
  }
  workspaces.set(program, workspace)
  return workspace
}

function longestStep(values: Float64Array, direction: Float64Array): number {
  let length = 1
  for (let i = 0; i < values.length; i++) {
    if (length * direction[i] < -TO_BOUNDARY * values[i]) length = (-TO_BOUNDARY * values[i]) / direction[i]
  }
  return length
}
