/**
 * The geometric program's Newton system:   H·Δy − JᵀΔλ = dual,   J·Δy + diag(s/λ)·Δλ = primal,   with H = −Σ λ_i ∇²f_i.
 *
 * Each subcarrier is one block B of 2N log powers, and it touches 2N rows A of J: one user and one budget in each cell.
 * Eliminating the blocks onto the Schur complement S = diag(s/λ) + Σ A·B⁻¹·Aᵀ takes time linear in their number.
 */
import { Doubles, Integers, Vectors } from '../../../numerics/kernel/arrays'
import { less, plus } from '../../../numerics/kernel/lanes'
import { solveTwins, solveTwinsOfSix } from '../../../numerics/kernel/twin-cholesky'
import { layOutBorder, PIVOT_RAISE, schur, solveBorder, stride } from './border'
import { addHops, eliminateHops, followStep, hopWeights, layOutHops, recoverHops } from './hops'
import {
  budgetsAt,
  cells,
  exponents,
  hopsAt,
  links,
  owner,
  shares,
  slopes,
  twinPower,
  twins,
  weightOf
} from './program'

/** One twin's B. */
let block = Vectors.none()
/** Its right-hand sides: the rows of A, users first, and then its part of `dual`. */
let sides = Vectors.none()
/** By twin, B⁻¹ times each of those. */
let solved = Vectors.none()
/** The row of S for each row of A: the first subcarrier's, then the second's. */
let rows = Integers.none()
let steps = Vectors.none()

export function layOutNewton(): void {
  const order = 2 * cells
  layOutBorder()
  layOutHops()
  block = Vectors.zeros(order * order)
  sides = Vectors.zeros((order + 1) * order)
  solved = Vectors.zeros(twins * (order + 1) * order)
  rows = Integers.zeros(2 * order)
  steps = Vectors.zeros(order)
  for (let cell = 0; cell < cells; cell++) {
    rows[cells + cell] = budgetsAt + cell
    rows[order + cells + cell] = budgetsAt + cell
  }
}

/** Δy overwrites `dual` and Δλ overwrites `primal`. Returns false where the system is singular. */
export function solveNewton(multipliers: Doubles, slackRatios: Doubles, dual: Doubles, primal: Doubles): bool {
  schur.clear(hopsAt * stride)
  for (let row = 0; row < hopsAt; row++) schur[row * stride + row] = slackRatios[row]
  eliminateHops(slackRatios, dual, primal)
  for (let twin = 0; twin < twins; twin++) {
    const result = solved.from(twin * (2 * cells + 1) * 2 * cells)
    if (cells === 3) {
      inline.always(buildBlock(twin, multipliers, dual, 3))
      if (!solveTwinsOfSix(block, sides, 7, result)) return false
      inline.always(addToSchur(twin, result, primal, 3))
    } else {
      buildBlock(twin, multipliers, dual, cells)
      if (!solveTwins(block, 2 * cells, sides, 2 * cells + 1, result)) return false
      addToSchur(twin, result, primal, cells)
    }
  }
  if (!solveBorder(primal, dual.from(links))) return false
  if (cells === 3) inline.always(substitute(dual, primal, 3))
  else substitute(dual, primal, cells)
  recoverHops(slackRatios, dual, primal)
  return true
}

function buildBlock(twin: i32, multipliers: Doubles, dual: Doubles, cells: i32): void {
  const order = 2 * cells
  const first = 2 * twin * order
  const zero = f64x2.splat(0)
  const one = f64x2.splat(1)
  const side = sides.from(order * order)
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) block[i * order + j] = zero
    side[i] = dual.gather(first + i, first + order + i)
  }
  inline.always(addHops(twin, block, side, cells))
  for (let column = 0; column < order; column += cells) {
    const square = block.from(column * order + column)
    for (let cell = 0; cell < cells; cell++) {
      const link = first + column + cell
      const at = twin * order + column + cell
      const parts = shares.from(at * cells)
      const linkSlope = slopes.gather(link, link + order)
      // A link that is off has nothing else in its row.
      const curvature = v128.bitselect(
        one,
        f64x2.mul(multipliers.twice(budgetsAt + cell), twinPower[at]),
        f64x2.eq(linkSlope, zero)
      )
      square[cell * order + cell] = f64x2.add(square[cell * order + cell], curvature)
      sides[(cells + cell) * order + column + cell] = f64x2.neg(twinPower[at])
      const weight = inline.always(weightOf(multipliers, link, order))
      const slope = f64x2.mul(hopWeights.gather(link, link + order), linkSlope)
      for (let i = 0; i < cells; i++) {
        sides[cell * order + column + i] = f64x2.mul(slope, f64x2.sub(exponents[at * cells + i], parts[i]))
        if (i === cell) continue
        const row = square.from(i * order)
        const weighted = f64x2.mul(weight, parts[i])
        row[i] = plus(row[i], weighted, f64x2.sub(one, parts[i]))
        for (let j = 0; j < i; j++) row[j] = less(row[j], weighted, parts[j])
      }
    }
  }
  const raise = f64x2.splat(PIVOT_RAISE)
  for (let i = 0; i < order; i++) block[i * order + i] = f64x2.mul(block[i * order + i], raise)
}

/** Adds A·B⁻¹·Aᵀ to S, and takes A·B⁻¹·dual from `primal`. */
function addToSchur(twin: i32, result: Vectors, primal: Doubles, cells: i32): void {
  const order = 2 * cells
  for (let cell = 0; cell < cells; cell++) {
    rows[cell] = owner[2 * twin * order + cell]
    rows[order + cell] = owner[(2 * twin + 1) * order + cell]
  }
  for (let b = 0; b < order; b++) {
    const firstColumn = schur.from(rows[b] * stride)
    const secondColumn = schur.from(rows[order + b] * stride)
    for (let a = b; a < order; a++) {
      const entry = inline.always(rowTimes(b, result.from(a * order), cells))
      firstColumn[rows[a]] += f64x2.extract_lane(entry, 0)
      secondColumn[rows[order + a]] += f64x2.extract_lane(entry, 1)
    }
    const change = inline.always(rowTimes(b, result.from(order * order), cells))
    primal[rows[b]] -= f64x2.extract_lane(change, 0)
    primal[rows[order + b]] -= f64x2.extract_lane(change, 1)
  }
}

/** A budget's row has only its cell's two links. */
function rowTimes(b: i32, x: Vectors, cells: i32): v128 {
  const row = sides.from(2 * b * cells)
  if (b >= cells) return plus(f64x2.mul(row[b - cells], x[b - cells]), row[b], x[b])
  return inline.always(dot(row, x, 2 * cells))
}

function dot(a: Vectors, b: Vectors, length: i32): v128 {
  let sum = plus(f64x2.mul(a[0], b[0]), a[1], b[1])
  if (length === 6) return plus(plus(plus(plus(sum, a[2], b[2]), a[3], b[3]), a[4], b[4]), a[5], b[5])
  for (let i = 2; i < length; i++) sum = plus(sum, a[i], b[i])
  return sum
}

/** Δx = B⁻¹·(dual + Aᵀ·Δλ). */
function substitute(dual: Doubles, primal: Doubles, cells: i32): void {
  const order = 2 * cells
  for (let cell = 0; cell < cells; cell++) steps[cells + cell] = primal.twice(budgetsAt + cell)
  for (let twin = 0, first = 0; twin < twins; twin++, first += 2 * order) {
    const result = solved.from(twin * (order + 1) * order)
    const step = result.from(order * order)
    for (let cell = 0; cell < cells; cell++)
      steps[cell] = primal.gather(owner[first + cell], owner[first + order + cell])
    for (let i = 0; i < order; i++) {
      let sum = step[i]
      for (let a = 0; a < cells; a++) sum = plus(sum, result[a * order + i], steps[a])
      for (let a = cells; a < order; a++) sum = plus(sum, result[a * order + i], steps[a])
      step[i] = sum
      dual.scatter(first + i, first + order + i, sum)
    }
    inline.always(followStep(twin, step, cells))
  }
}
