/** Up to this size, a cold start is as quick as a seeded one. */
const SMALL = 12
/** Old prices this much larger than the values would swallow their digits. */
const STALE = 1e3

/**
 * Gives each row of a square matrix its own column, for the largest sum, by shortest augmenting paths
 * (Jonker and Volgenant, "A shortest augmenting path algorithm for dense and sparse linear assignment
 * problems", 1987). The column prices, which are the dual variables, outlive a solve, so a slightly changed matrix
 * is solved quickly.
 */
export class Assignment {
  /** [row][column], filled by the caller. −∞ forbids an entry. */
  readonly values: Float64Array
  readonly columnOf: Int32Array
  /** Each row holds a column at which value − price is largest. */
  private readonly prices: Float64Array
  private readonly rowOf: Int32Array
  private readonly distances: Float64Array
  private readonly reachedFrom: Int32Array
  private readonly queue: Int32Array
  private isWarm = false

  constructor(readonly size: number) {
    // One buffer, since allocating it costs more than solving a small problem.
    const buffer = new ArrayBuffer(8 * size * (size + 4))
    const doubles = new Float64Array(buffer, 0, size * (size + 2))
    const integers = new Int32Array(buffer, doubles.byteLength).fill(-1)
    this.prices = doubles.subarray(0, size)
    this.distances = doubles.subarray(size, 2 * size)
    this.values = doubles.subarray(2 * size)
    this.columnOf = integers.subarray(0, size)
    this.rowOf = integers.subarray(size, 2 * size)
    this.reachedFrom = integers.subarray(2 * size, 3 * size)
    this.queue = integers.subarray(3 * size)
  }

  /** Starts from another problem's prices. Columns that it lacks start as cheap as its cheapest. */
  warmStartFrom(other: Assignment, columns: number): void {
    const known = other.prices.subarray(0, columns)
    this.prices.fill(Math.min(...known)).set(known)
    this.isWarm = other.isWarm
  }

  /** After a large change, prices seeded afresh are a better start than the old ones. */
  discardPrices(): void {
    this.isWarm = false
  }

  /** Fills `columnOf`. False where the forbidden entries leave no assignment. */
  solve(): boolean {
    if (!this.isWarm) this.initialisePrices()
    if (!this.match()) return false
    if (this.pricesAreSound()) return true
    this.prices.fill(0)
    return this.match()
  }

  private match(): boolean {
    this.isWarm = true
    this.matchGreedily()
    for (let row = 0; row < this.size; row++) if (this.columnOf[row] < 0 && !this.augment(row)) return false
    return true
  }

  private pricesAreSound(): boolean {
    const { size, prices, values, columnOf } = this
    let largestPrice = 0
    let total = 0
    for (let row = 0; row < size; row++) {
      largestPrice = Math.max(largestPrice, Math.abs(prices[row]))
      total += Math.abs(values[row * size + columnOf[row]])
    }
    return largestPrice <= STALE * total
  }

  /**
   * Neighbouring subcarriers are alike, and so want the same partners, which makes paths from zero prices
   * long. The problem on every second row and column gives prices that are nearly right.
   */
  private initialisePrices(): void {
    const { size, values, prices } = this
    if (size <= SMALL) return
    const half = size >> 1
    const coarse = new Assignment(half)
    for (let row = 0; row < half; row++) {
      for (let column = 0; column < half; column++)
        coarse.values[row * half + column] = values[2 * (row * size + column)]
    }
    if (!coarse.solve()) return
    prices.fill(-Infinity)
    for (let row = 0; row < half; row++) {
      const held = coarse.columnOf[row]
      const profit = coarse.values[row * half + held] - coarse.prices[held]
      for (let column = 0, at = 2 * row * size; column < size; column++, at++) {
        if (values[at] - profit > prices[column]) prices[column] = values[at] - profit
      }
    }
    if (prices.includes(-Infinity)) prices.fill(0)
  }

  /** Gives each row its best column at the present prices, where that is still free. */
  private matchGreedily(): void {
    const { size, values, prices, columnOf, rowOf } = this
    rowOf.fill(-1)
    for (let row = 0; row < size; row++) {
      let most = -Infinity
      let best = -1
      for (let column = 0, at = row * size; column < size; column++, at++) {
        const profit = values[at] - prices[column]
        if (profit < most) continue
        if (profit > most || (best >= 0 && rowOf[best] >= 0)) best = column
        most = profit
      }
      columnOf[row] = best >= 0 && rowOf[best] < 0 ? best : -1
      if (columnOf[row] >= 0) rowOf[best] = row
    }
  }

  /** Dijkstra's search from a row without a column to the nearest free column. */
  private augment(start: number): boolean {
    const { size, values, prices, columnOf, rowOf, distances, reachedFrom, queue } = this
    for (let column = 0; column < size; column++) {
      queue[column] = column
      distances[column] = Infinity
    }
    let waiting = size
    let row = start
    let offset = 0
    let end: number
    for (;;) {
      const first = row * size
      let nearest = 0
      let least = Infinity
      for (let place = 0; place < waiting; place++) {
        const column = queue[place]
        const through = offset + prices[column] - values[first + column]
        let distance = distances[column]
        if (through < distance) {
          distances[column] = distance = through
          reachedFrom[column] = row
        }
        // Among equals a free column ends the search at once.
        if (distance <= least && (distance < least || rowOf[column] < 0)) {
          least = distance
          nearest = place
        }
      }
      if (least === Infinity) return false
      end = queue[nearest]
      queue[nearest] = queue[--waiting]
      queue[waiting] = end
      row = rowOf[end]
      if (row < 0) break
      offset = least + values[row * size + end] - prices[end]
    }

    // Raise the prices of the columns that were passed, then shift the rows along the path.
    for (let place = waiting + 1; place < size; place++)
      prices[queue[place]] += distances[end] - distances[queue[place]]
    for (let column = end; column >= 0;) {
      const holder = reachedFrom[column]
      const released = columnOf[holder]
      rowOf[column] = holder
      columnOf[holder] = column
      column = released
    }
    return true
  }
}
