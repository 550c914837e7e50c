const LEAST_PIVOT = 1e-7
/** How far a variable may pass its bounds. */
const FEASIBLE = 1e-8
/** A row proves infeasibility only past this, since rounding or an ignored pivot could explain less. */
const INFEASIBLE = 1e-4
/** A smaller entry is rounding error. */
const ZERO = 1e-13

/**
 * The dual simplex method on a dense tableau, for a small linear program in which every variable has two finite bounds.
 * Any basis of such a program is dual feasible, so a search can change bounds at will and go on from where it was.
 *
 * Row i says   basic[i] = Σ_j entries[i][j]·nonbasic[j] + entries[i][last],   and the last row is the objective.
 */
export class DualSimplex {
  readonly entries: Float64Array
  readonly basic: Int32Array
  readonly nonbasic: Int32Array
  /** By variable. */
  readonly lower: Float64Array
  readonly upper: Float64Array
  readonly values: Float64Array
  /** The objective, which is to be maximised. At every step it bounds the optimum. */
  private objective = 0
  private readonly width: number
  /** By column: +1 where its variable can rise from its bound, −1 where it can fall, and 0 where it is fixed. */
  private readonly freedom: Float64Array
  private readonly nonzeros: Int32Array

  constructor(
    private readonly rows: number,
    private readonly columns: number
  ) {
    this.width = columns + 1
    this.entries = new Float64Array((rows + 1) * this.width)
    this.basic = new Int32Array(rows)
    this.nonbasic = new Int32Array(columns)
    this.lower = new Float64Array(rows + columns)
    this.upper = new Float64Array(rows + columns)
    this.values = new Float64Array(rows + columns)
    this.freedom = new Float64Array(columns)
    this.nonzeros = new Int32Array(this.width)
  }

  /** Solves at the present bounds, or stops at `cutoff` or after `maxPivots`. Gives the bound: −∞ if infeasible. */
  solve(cutoff: number, maxPivots: number): number {
    const { basic, values, lower, upper, rows } = this
    this.placeAtBounds()
    for (let count = 0; count < maxPivots && this.objective > cutoff; count++) {
      let row = -1
      let worst = FEASIBLE
      for (let i = 0; i < rows; i++) {
        const variable = basic[i]
        const excess = Math.max(lower[variable] - values[variable], values[variable] - upper[variable])
        if (excess <= worst) continue
        worst = excess
        row = i
      }
      if (row < 0) break
      const sign = values[basic[row]] < lower[basic[row]] ? 1 : -1
      const column = this.ratioTest(row, sign)
      if (column < 0) return worst > INFEASIBLE ? -Infinity : this.objective
      this.step(row, column, sign)
    }
    return this.objective
  }

  /** The least that the objective loses for each unit by which a row's variable is pushed up (+1) or down (−1). */
  penalty(row: number, sign: number): number {
    const { entries, width } = this
    const column = this.ratioTest(row, sign)
    return column < 0 ? Infinity : Math.abs(entries[this.rows * width + column] / entries[row * width + column])
  }

  /** Exchanges a basic variable for a nonbasic one. */
  pivot(row: number, column: number): void {
    const { entries, width, rows, nonzeros, basic, nonbasic } = this
    const from = row * width
    const scale = -1 / entries[from + column]
    entries[from + column] = -1
    let count = 0
    for (let j = 0; j < width; j++) {
      if (Math.abs(entries[from + j]) < ZERO) entries[from + j] = 0
      else {
        entries[from + j] *= scale
        nonzeros[count++] = j
      }
    }
    for (let i = 0, to = 0; i <= rows; i++, to += width) {
      const factor = entries[to + column]
      if (i === row) continue
      entries[to + column] = 0
      if (Math.abs(factor) < ZERO) continue
      for (let at = 0; at < count; at++) entries[to + nonzeros[at]] += factor * entries[from + nonzeros[at]]
    }
    const leaving = basic[row]
    basic[row] = nonbasic[column]
    nonbasic[column] = leaving
  }

  /** Puts each nonbasic variable at the bound that its reduced cost favours. */
  private placeAtBounds(): void {
    const { entries, width, rows, columns, nonbasic, basic, values, lower, upper, freedom } = this
    for (let i = 0; i < rows; i++) values[basic[i]] = entries[i * width + columns]
    this.objective = entries[rows * width + columns]
    for (let j = 0; j < columns; j++) {
      const variable = nonbasic[j]
      const isHigh = entries[rows * width + j] > 10 * ZERO
      freedom[j] = lower[variable] === upper[variable] ? 0 : isHigh ? -1 : 1
      values[variable] = 0
      this.move(j, isHigh ? upper[variable] : lower[variable])
    }
  }

  private move(column: number, change: number): void {
    if (change === 0) return
    const { entries, width, rows, basic, values } = this
    values[this.nonbasic[column]] += change
    for (let i = 0; i < rows; i++) values[basic[i]] += entries[i * width + column] * change
    this.objective += entries[rows * width + column] * change
  }

  /** The column that moves a row's variable in this direction at the least loss. Among equals, the largest pivot. */
  private ratioTest(row: number, sign: number): number {
    const { entries, columns, freedom } = this
    const from = row * this.width
    const costs = this.rows * this.width
    let column = -1
    let least = Infinity
    for (let j = 0; j < columns; j++) {
      const rate = sign * freedom[j] * entries[from + j]
      if (rate <= LEAST_PIVOT) continue
      const loss = Math.abs(entries[costs + j]) + ZERO
      if (loss >= least * rate) continue
      least = loss / rate
      column = j
    }
    return column
  }

  private step(row: number, column: number, sign: number): void {
    const { values, lower, upper } = this
    const leaving = this.basic[row]
    const target = sign > 0 ? lower[leaving] : upper[leaving]
    this.move(column, (target - values[leaving]) / this.entries[row * this.width + column])
    values[leaving] = target
    this.freedom[column] = lower[leaving] === upper[leaving] ? 0 : sign
    this.pivot(row, column)
  }
}
