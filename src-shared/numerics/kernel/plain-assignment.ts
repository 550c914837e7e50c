// An assignment whose matrix JavaScript fills.
import { Doubles, Integers } from './arrays'
import { Assignment } from './assignment'

export let values = Doubles.none()
export let rowsUnmatched = Doubles.none()
export let rowsDuals = Doubles.none()
export let rowsPartners = Integers.none()
export let columnsUnmatched = Doubles.none()
export let columnsDuals = Doubles.none()
export let columnsPartners = Integers.none()

let assignment!: Assignment

export function layOut(rows: i32, columns: i32): void {
  heap.reset()
  assignment = new Assignment(max(rows, columns))
  assignment.rows.count = rows
  assignment.columns.count = columns
  values = assignment.rows.entries
  rowsUnmatched = assignment.rows.unmatched
  rowsDuals = assignment.rows.duals
  rowsPartners = assignment.rows.partners
  columnsUnmatched = assignment.columns.unmatched
  columnsDuals = assignment.columns.duals
  columnsPartners = assignment.columns.partners
}

export function solve(): bool {
  return assignment.solve()
}

export function solveWarm(workLimit: f64): bool {
  return assignment.solveWarm(workLimit)
}
