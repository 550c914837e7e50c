/** The numbers of a pasted or imported table, from which the user picks an x and a y column. */
export interface PointTable {
  columns: string[]
  /** One for each set of values in the table's text columns, such as a scheme and a metric. Null is a missing value. */
  series: { name: string; rows: (number | null)[][] }[]
}

/** The first two columns, unless they are named y and x; the first and the mean of a table that RelayLab exported. */
export function usualColumns({ columns }: PointTable): [x: number, y: number] {
  if (columns.join().toLowerCase() === 'y,x') return [1, 0]
  return [0, Math.max(1, columns.indexOf('mean'))]
}

/** By rising x, since a digitiser lists points as they were clicked. Rows that lack either value are left out. */
export function pointsOf({ rows }: PointTable['series'][number], [x, y]: [number, number]): [x: number, y: number][] {
  return rows
    .flatMap((row): [number, number][] => (row[x] === null || row[y] === null ? [] : [[row[x], row[y]]]))
    .sort((a, b) => a[0] - b[0])
}
