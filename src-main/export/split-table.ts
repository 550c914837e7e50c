import { sum } from '../../src-shared/numerics/statistics'
import type { Table } from '../../src-shared/analysis/tables'

export interface KeyedTable extends Table {
  /** How many leading columns name a row. Every part of a split table repeats them. */
  keys: number
}

/** The columns of each part, for a table whose columns need these widths. */
export function columnGroups(widths: readonly number[], keys: number, room: number): number[][] {
  const leading = widths.slice(0, keys).map((_, column) => column)
  const groups = [[...leading]]
  for (let column = keys; column < widths.length; column++) {
    const group = groups[groups.length - 1]
    const fits = sum([...group, column].map((each) => widths[each])) <= room
    if (fits || group.length === keys) group.push(column)
    else groups.push([...leading, column])
  }
  return groups
}

/** Numbers stand on the right of their column. */
export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => /^[−–>∞\d]/.test(row[column]))
}
