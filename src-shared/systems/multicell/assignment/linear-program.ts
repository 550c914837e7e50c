import type { ModelData } from 'highs'
import { MAXIMISE, PRIMAL_SIMPLEX, withModel } from '../../../numerics/highs'
import { basisOf, crashAssignment } from './crash-basis'
import type { RateTable } from './rate-table'
import { uniqueOptimum } from './simplex'

/** Rates are held to this range around the program's unit, inside which HiGHS keeps its accuracy. */
const RATE_RANGE = { least: 1e-8, most: 1e6 }

const withinRange = (rate: number): number => (rate >= RATE_RANGE.least ? Math.min(rate, RATE_RANGE.most) : 0)

/**
 * The max-min subcarrier assignment of one cell (Jin et al., 2014), with x_ku ≥ 0 as user u's share of subcarrier k.
 * Maximise ξ subject to Σ_k r_ku·x_ku ≥ ξ for each user and Σ_u x_ku = 1 for each subcarrier, with r in `unit`s.
 * The columns are x, [k][user], then ξ; the rows are the users, then the subcarriers.
 */
export function assignmentProgram({ users, carriers, rates }: RateTable, unit: number): ModelData {
  const shares = rates.length
  const starts = new Int32Array(shares + 2)
  const indices = new Int32Array(2 * shares + users)
  const values = new Float64Array(2 * shares + users)
  let entries = 0
  const put = (row: number, value: number): void => {
    indices[entries] = row
    values[entries++] = value
  }
  for (let column = 0; column < shares; column++) {
    const rate = withinRange(rates[column] / unit)
    if (rate > 0) put(column % users, rate)
    put(users + Math.floor(column / users), 1)
    starts[column + 1] = entries
  }
  for (let user = 0; user < users; user++) put(user, -1)
  starts[shares + 1] = entries

  const size = { numCols: shares + 1, numRows: users + carriers }
  return {
    ...size,
    sense: MAXIMISE,
    colCost: new Float64Array(shares + 1).fill(1, shares),
    colLower: new Float64Array(shares + 1),
    colUpper: new Float64Array(shares + 1).fill(Infinity),
    rowLower: new Float64Array(size.numRows).fill(1, users),
    rowUpper: new Float64Array(size.numRows).fill(1).fill(Infinity, 0, users),
    matrix: {
      format: 'csc',
      ...size,
      starts,
      indices: indices.subarray(0, entries),
      values: values.subarray(0, entries)
    }
  }
}

export interface Relaxation {
  /** Each user's share of each subcarrier, [k][user]. */
  shares: Float64Array
  /** No assignment has a higher minimum rate. */
  bound: number
}

/**
 * Solves the linear program in which users may share a subcarrier. Every user needs some rate above 0.
 * Where optima tie, the choice is left to HiGHS, because stored results depend on it.
 */
export function solveRelaxation(table: RateTable): Relaxation {
  const { users, rates } = table
  const totals = new Float64Array(users)
  for (let at = 0; at < rates.length; at++) totals[at % users] += rates[at]
  // The optimum lies between this and `users` times as much.
  const unit = Math.min(...totals) / users
  const assignment = crashAssignment(table, totals)
  const scaled = new Float64Array(rates.length)
  for (let at = 0; at < rates.length; at++) scaled[at] = withinRange(rates[at] / unit)
  const unique = uniqueOptimum({ ...table, rates: scaled }, assignment)
  if (unique) return { shares: unique.shares, bound: unit * unique.value }

  return withModel(assignmentProgram(table, unit), (model, { constants }) => {
    model.options.set({ presolve: 'off', simplex_strategy: PRIMAL_SIMPLEX })
    model.setBasis(basisOf(table, assignment))
    const { modelStatus } = model.run()
    if (modelStatus !== constants.modelStatus.optimal) {
      throw new Error(`HiGHS ended an assignment’s linear program with status ${modelStatus}`)
    }
    return { shares: model.getSolution().colValue, bound: unit * model.getObjectiveValue() }
  })
}
