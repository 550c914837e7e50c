import type { Corner } from './slot-relaxation'

/** What one slot does at one vertex. At hop prices w it is worth intercept + slopes·w. */
export interface Cut {
  slot: 0 | 1
  intercept: number
  slopes: number[]
  corner: Corner
}

interface Column {
  cost: number
  entries: number[]
  cut?: Cut
}

const MAX_PIVOTS = 30
const MIN_PIVOT = 1e-9

/**
 * Kelley's cutting-plane model for the hop prices: minimise, over 0 ≤ w ≤ upper, the sum of each slot's highest cut.
 * Its dual mixes the cuts of each slot so that both hops of each relay carry the same mean rate. That has a row for
 * each slot and each relay, so a dense revised simplex method solves it in microseconds. Any w gives a valid bound,
 * so no proof rests on its accuracy.
 */
export class HopPriceModel {
  private readonly columns: Column[] = []
  private readonly basis: Column[]
  private readonly inverse: number[][]
  private readonly levels: number[]
  /** The relays' rows count rates in this unit, so that their entries are near 1 at any SNR. */
  private readonly unit: number

  /** Starts from one cut of each slot. Each relay's row is balanced by a surplus of its first hop, or a deficit. */
  constructor(
    private readonly upper: readonly number[],
    first: Cut,
    second: Cut
  ) {
    this.unit = Math.max(...first.slopes, ...second.slopes.map(Math.abs)) || 1
    const rows = 2 + upper.length
    const unitVector = (row: number, sign: number): number[] =>
      Array.from({ length: rows }, (_, i) => (i === row ? sign : 0))
    const slacks = upper.map((price, relay) => {
      const surplus = { cost: 0, entries: unitVector(2 + relay, -1) }
      const deficit = { cost: -price * this.unit, entries: unitVector(2 + relay, 1) }
      this.columns.push(surplus, deficit)
      return first.slopes[relay] + second.slopes[relay] > 0 ? surplus : deficit
    })
    this.basis = [this.add(first), this.add(second), ...slacks]
    this.inverse = this.basis.map(({ entries }, row) => {
      if (row < 2) return unitVector(row, 1)
      const sign = entries[row]
      return unitVector(row, sign)
        .fill(-sign * this.basis[0].entries[row], 0, 1)
        .fill(-sign * this.basis[1].entries[row], 1, 2)
    })
    this.levels = this.inverse.map((row) => row[0] + row[1])
  }

  add(cut: Cut): Column {
    const column = {
      cost: cut.intercept,
      entries: [1 - cut.slot, cut.slot, ...cut.slopes.map((slope) => slope / this.unit)],
      cut
    }
    this.columns.push(column)
    return column
  }

  /** The model's best prices, and its value there: no prices give a lower bound than that. */
  solve(tolerance: number): { prices: number[]; value: number } {
    for (let pivots = 0; ; pivots++) {
      const duals = this.levels.map((_, i) =>
        this.basis.reduce((sum, { cost }, row) => sum + cost * this.inverse[row][i], 0)
      )
      let entering: Column | null = null
      let largest = tolerance
      for (const column of this.columns) {
        const reduced = column.cost - dot(duals, column.entries)
        if (reduced > largest) [entering, largest] = [column, reduced]
      }
      if (entering && pivots < MAX_PIVOTS && this.pivot(entering)) continue
      const prices = this.upper.map((upper, relay) =>
        duals[2 + relay] < 0 ? Math.min(upper, -duals[2 + relay] / this.unit) : 0
      )
      return { prices, value: duals[0] + duals[1] }
    }
  }

  /** The cuts that the last solution mixes. */
  mixture(): { cut: Cut; share: number }[] {
    return this.basis.flatMap(({ cut }, row) => (cut && this.levels[row] > 0 ? [{ cut, share: this.levels[row] }] : []))
  }

  private pivot(entering: Column): boolean {
    const { inverse, levels } = this
    const direction = inverse.map((row) => dot(row, entering.entries))
    const least = MIN_PIVOT * Math.max(...direction)
    let leaving = -1
    let step = Infinity
    direction.forEach((rate, row) => {
      if (rate > least && rate > 0 && levels[row] / rate < step) [leaving, step] = [row, levels[row] / rate]
    })
    if (leaving < 0) return false
    const pivotRow = inverse[leaving].map((entry) => entry / direction[leaving])
    inverse.forEach((entries, row) => {
      for (let i = 0; i < entries.length; i++) entries[i] -= direction[row] * pivotRow[i]
      levels[row] = Math.max(0, levels[row] - step * direction[row])
    })
    inverse[leaving] = pivotRow
    levels[leaving] = step
    this.basis[leaving] = entering
    return true
  }
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}
