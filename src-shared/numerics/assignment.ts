// The linear assignment problem of `kernel/assignment.ts`, for a matrix that is given entry by entry.
import binary from './kernel/plain-assignment?kernel'
import { kernelWorkspace, type KernelArrays } from './workspace'

interface Solvers {
  solve(): number
  solveWarm(workLimit: number): number
}

interface Side {
  count: number
  unmatched: Float64Array
  duals: Float64Array
  partners: Int32Array
}

const sideOf = (arrays: KernelArrays, name: string, count: number): Side => ({
  count,
  unmatched: arrays.doubles(`${name}Unmatched`, count),
  duals: arrays.doubles(`${name}Duals`, count),
  partners: arrays.integers(`${name}Partners`, count)
})

/** The caller fills `values`, [row][column], and both sides' `unmatched`. */
export const assignmentOf = kernelWorkspace(binary, (kernel: Solvers, arrays, rows: number, columns: number) => ({
  values: arrays.doubles('values', rows * columns),
  rows: sideOf(arrays, 'rows', rows),
  columns: sideOf(arrays, 'columns', columns),
  solve: (): boolean => kernel.solve() === 1,
  solveWarm: (workLimit: number): boolean => kernel.solveWarm(workLimit) === 1
}))

/** Gives each row of a square matrix, with no negative entry, its own column for the largest sum. */
export function bestPermutation(size: number, valueAt: (row: number, column: number) => number): number[] {
  const { values, rows, columns, solve } = assignmentOf(size, size)
  for (let row = 0, at = 0; row < size; row++) {
    for (let column = 0; column < size; column++) values[at++] = valueAt(row, column)
  }
  rows.unmatched.fill(0)
  columns.unmatched.fill(0)
  solve()
  const permutation: number[] = []
  for (let row = 0, spare = 0; row < size; row++) {
    if (rows.partners[row] < 0) while (columns.partners[spare] >= 0) spare++
    permutation.push(rows.partners[row] < 0 ? spare++ : rows.partners[row])
  }
  return permutation
}
