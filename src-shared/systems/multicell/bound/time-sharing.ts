import type { ModelData } from 'highs'
import { MAXIMISE, PRIMAL_SIMPLEX, withModel } from '../../../numerics/highs'
import { sum } from '../../../numerics/statistics'
import type { Network } from '../network'
import type { Multipliers } from '../refine/augmented-lagrangian'
import type { SubcarrierState } from '../refine/subcarrier-state'

/** Entries are held to this range, inside which HiGHS keeps its accuracy. */
const ENTRY_RANGE = { least: 1e-8, most: 1e6 }
/** For each row, in one solve. A warm start takes a few in all. */
const MAX_PIVOTS = 100

export interface TimeSharingProgram {
  add(choice: SubcarrierState): void
  /** The optimum and its multipliers, in nats per two slots, or null if HiGHS did not reach it. */
  solve(): { value: number; prices: Multipliers } | null
}

/**
 * The linear program in which each subcarrier shares its time among known choices j:
 *
 *   maximise Σ w_n·t_n   subject to   t_n − Σ_j x_j·rate_ju ≤ 0   for each user
 *                                     Σ_j x_j·power_jn ≤ 1        for each cell
 *                                     Σ x_j ≤ 1                   for each subcarrier's choices
 *
 * Rates and weights are scaled so that an objective of `scale` becomes 1.
 */
export function withTimeSharing<Result>(
  network: Network,
  scale: number,
  work: (program: TimeSharingProgram) => Result
): Result {
  const { cells, users, carriers, weights } = network
  const totalWeight = sum(weights)
  const budgetsAt = cells * users
  const size = { numCols: cells, numRows: budgetsAt + cells + carriers }
  const data: ModelData = {
    ...size,
    sense: MAXIMISE,
    colCost: weights.map((weight) => weight / totalWeight),
    colLower: new Float64Array(cells),
    colUpper: new Float64Array(cells).fill(Infinity),
    rowLower: new Float64Array(size.numRows).fill(-Infinity),
    rowUpper: new Float64Array(size.numRows).fill(1, budgetsAt),
    matrix: {
      format: 'csc',
      ...size,
      starts: Int32Array.from({ length: cells + 1 }, (_, cell) => cell * users),
      indices: Int32Array.from({ length: budgetsAt }, (_, row) => row),
      values: new Float64Array(budgetsAt).fill(1)
    }
  }
  return withModel(data, (model, { constants }) => {
    model.options.set({
      presolve: 'off',
      simplex_strategy: PRIMAL_SIMPLEX,
      simplex_iteration_limit: MAX_PIVOTS * size.numRows
    })
    return work({
      add({ k, user, rates, power }) {
        const column = { indices: [budgetsAt + cells + k], values: [1] }
        const put = (row: number, sign: number, entry: number): void => {
          if (entry < ENTRY_RANGE.least) return
          column.indices.push(row)
          column.values.push(sign * Math.min(entry, ENTRY_RANGE.most))
        }
        for (let cell = 0; cell < cells; cell++) {
          put(cell * users + user[cell], -1, (rates[cell] * totalWeight) / scale)
          put(budgetsAt + cell, 1, power[cell] + power[cells + cell])
        }
        model.addCol(0, 0, Infinity, column)
      },
      solve() {
        if (model.run().modelStatus !== constants.modelStatus.optimal) return null
        const duals = Float64Array.from(model.getSolution().rowDual, Math.abs)
        const rate = duals.slice(0, budgetsAt).map((dual) => dual * totalWeight)
        const power = duals.slice(budgetsAt, budgetsAt + cells).map((dual) => dual * scale)
        return { value: scale * model.getObjectiveValue(), prices: { rate, power } }
      }
    })
  })
}
