/**
 * The linear assignment problem, in which a row or a column may also stay unmatched:
 *
 *   max Σ values of the matched entries + Σ `unmatched` of the other rows and columns.
 *
 * It is solved by shortest augmenting paths (Jonker and Volgenant, "A shortest augmenting path algorithm for dense and
 * sparse linear assignment problems", 1987). Each row and column has a dual variable, at least its `unmatched` value. A
 * row's and a column's add up to at least their entry. The matching is optimal once all that it uses are equalities.
 */

/** Up to this many rows or columns, a cold start is as quick as one from a coarser problem. */
const SMALL = 12
/** Columns are copied out of the matrix this many at a time: the doubles in a cache line. */
const STRIP = 8

/** The rows, or the columns. */
export class Side {
  count = 0
  /** [own member][member of the other side]. */
  readonly entries: Float64Array
  /** What each is worth when it has no partner, filled by the caller. −∞ makes it take one. */
  readonly unmatched: Float64Array
  readonly duals: Float64Array
  /** Each one's partner on the other side, or −1. */
  readonly partners: Int32Array

  constructor(capacity: number) {
    // Pages that are never written take no memory.
    this.entries = new Float64Array(capacity * capacity)
    this.unmatched = new Float64Array(capacity)
    this.duals = new Float64Array(capacity)
    this.partners = new Int32Array(capacity)
  }
}

export class Assignment {
  /** [row][column], filled by the caller. −∞ forbids an entry. */
  readonly values: Float64Array
  readonly rows: Side
  readonly columns: Side
  /** How many entries the last solve's searches read. */
  work = 0
  private workLimit = Infinity
  /** The state of one search. A distance is NaN, which fails every comparison, once it is final and in `reached`. */
  private readonly distances: Float64Array
  private readonly reachedFrom: Int32Array
  private readonly reached: Int32Array
  private readonly reachedAt: Float64Array
  /** Few searches start from a column, so the columns' entries are copied only as they are needed. */
  private readonly isStripCopied: Uint8Array
  /** The problem on every second row and column. */
  private coarse: Assignment | undefined

  /** Holds up to `capacity` rows and as many columns. */
  constructor(private readonly capacity: number) {
    this.rows = new Side(capacity)
    this.values = this.rows.entries
    this.isStripCopied = new Uint8Array(Math.ceil(capacity / STRIP))
    this.columns = new Side(capacity)
    this.distances = new Float64Array(capacity)
    this.reachedFrom = new Int32Array(capacity)
    this.reached = new Int32Array(capacity)
    this.reachedAt = new Float64Array(capacity)
  }

  resize(rows: number, columns: number): void {
    this.rows.count = rows
    this.columns.count = columns
  }

  /**
   * Fills both sides' `partners`; false where there is no solution. It solves ever finer samples of the problem.
   * Neighbouring subcarriers are alike and want the same partners, so every second row and column give duals that are
   * nearly right, and the paths stay short.
   */
  solve(): boolean {
    const { rows, columns } = this
    this.work = 0
    this.workLimit = Infinity
    columns.duals.fill(-Infinity, 0, columns.count)
    if (Math.min(rows.count, columns.count) > SMALL) {
      const coarse = this.sample()
      if (coarse.solve())
        for (let row = 0; row < coarse.rows.count; row++) this.raiseColumnDuals(2 * row, coarse.rows.duals)
      this.work = coarse.work
    }
    return this.solveFromDuals()
  }

  /** The same from `columns.duals`, which must be of the size of the values. False also once `work` passes the limit. */
  solveWarm(workLimit: number): boolean {
    this.work = 0
    this.workLimit = workLimit
    return this.solveFromDuals()
  }

  private sample(): Assignment {
    const { values, rows, columns } = this
    const coarse = (this.coarse ??= new Assignment(Math.ceil(this.capacity / 2)))
    coarse.resize(Math.ceil(rows.count / 2), Math.ceil(columns.count / 2))
    const sampled = coarse.values
    for (let column = 0; column < columns.count; column += 2)
      coarse.columns.unmatched[column >> 1] = columns.unmatched[column]
    for (let row = 0, to = 0; row < rows.count; row += 2) {
      coarse.rows.unmatched[row >> 1] = rows.unmatched[row]
      for (let at = row * columns.count, end = at + columns.count; at < end; at += 2) sampled[to++] = values[at]
    }
    return coarse
  }

  private solveFromDuals(): boolean {
    const { rows, columns } = this
    this.isStripCopied.fill(0)
    for (let column = 0; column < columns.count; column++) {
      const dual = Math.max(columns.duals[column], columns.unmatched[column])
      columns.duals[column] = dual > -Infinity ? dual : 0
      columns.partners[column] = -1
    }
    for (let row = 0; row < rows.count; row++) if (!this.matchGreedily(row)) return false
    return this.complete(rows, columns) && this.complete(columns, rows)
  }

  private raiseColumnDuals(row: number, coarseRowDuals: Float64Array): void {
    const { values } = this
    const { count, duals } = this.columns
    const rowDual = coarseRowDuals[row >> 1]
    const first = row * count
    for (let column = 0; column < count; column++) {
      const dual = values[(first + column) | 0] - rowDual
      if (dual > duals[column]) duals[column] = dual
    }
  }

  /** Sets a row's dual, and gives it its best column where that is free. False where it has no option at all. */
  private matchGreedily(row: number): boolean {
    const { values, rows } = this
    const { count, duals, partners } = this.columns
    const first = row * count
    let most = rows.unmatched[row]
    let best = -1
    for (let column = 0; column < count; column++) {
      const profit = values[(first + column) | 0] - duals[column]
      if (profit < most) continue
      if (profit > most || (best >= 0 && partners[best] >= 0)) best = column
      most = profit
    }
    rows.duals[row] = most
    rows.partners[row] = best >= 0 && partners[best] < 0 ? best : -1
    if (rows.partners[row] >= 0) partners[best] = row
    return most > -Infinity
  }

  /**
   * Leaves unmatched only those of a side whose dual has come down to their `unmatched` value. Taken in order, each
   * search would cross all that its neighbours have just made tight. Fibonacci steps spread them evenly instead.
   */
  private complete(side: Side, other: Side): boolean {
    const { count, partners, duals, unmatched } = side
    let leap = 1
    let period = 1
    while (period < count) {
      period += leap
      leap = period - leap
    }
    for (let turn = 0; turn < period; turn++) {
      const start = (turn * leap) % period
      const isOpen = start < count && partners[start] < 0 && duals[start] > unmatched[start]
      if (isOpen && (this.work > this.workLimit || !this.augment(side, other, start))) return false
    }
    return true
  }

  /**
   * Dijkstra's search along alternating paths, with the duals' slacks as lengths. A path ends at a free member of the
   * other side, or at one of this side that it leaves unmatched.
   */
  private augment(side: Side, other: Side, start: number): boolean {
    const { distances, reachedFrom, reached, reachedAt } = this
    for (let index = 0; index < other.count; index++) distances[index] = Infinity
    let length = side.duals[start] - side.unmatched[start]
    let leaver = start
    let end = -1
    let count = 0
    for (let from = start; ; count++) {
      if (side === this.columns) this.copyStripOf(from)
      const nearest = this.relax(side, other, from, count - 1)
      if (nearest < 0 || !(distances[nearest] < length)) break
      const distance = distances[nearest]
      from = other.partners[nearest]
      if (from < 0) {
        length = distance
        end = nearest
        break
      }
      distances[nearest] = NaN
      reached[count] = nearest
      reachedAt[count] = distance
      const leaving = distance + (side.duals[from] - side.unmatched[from])
      if (leaving < length) {
        length = leaving
        leaver = from
      }
    }
    this.work += (count + 1) * other.count
    if (length === Infinity) return false

    side.duals[start] -= length
    for (let place = 0; place < count; place++) {
      other.duals[reached[place]] += length - reachedAt[place]
      side.duals[other.partners[reached[place]]] -= length - reachedAt[place]
    }
    if (end < 0) {
      end = side.partners[leaver]
      side.partners[leaver] = -1
      side.duals[leaver] = side.unmatched[leaver]
    }
    while (end >= 0) {
      const taker = reachedFrom[end]
      const released = side.partners[taker]
      side.partners[taker] = end
      other.partners[end] = taker
      end = released
    }
    return true
  }

  private copyStripOf(column: number): void {
    const strip = Math.floor(column / STRIP)
    if (this.isStripCopied[strip]) return
    this.isStripCopied[strip] = 1
    const { values, rows, columns } = this
    const { entries } = columns
    const end = Math.min(columns.count, (strip + 1) * STRIP)
    for (let row = 0; row < rows.count; row++) {
      for (let at = strip * STRIP; at < end; at++) entries[at * rows.count + row] = values[row * columns.count + at]
    }
  }

  /** Shortens the distances through `from`, whose partner is `reached[place]`, and returns the nearest not yet final. */
  private relax(side: Side, other: Side, from: number, place: number): number {
    const { distances, reachedFrom } = this
    const { entries } = side
    const { count, duals, partners } = other
    const offset = (place < 0 ? 0 : this.reachedAt[place]) + side.duals[from]
    const first = from * count
    let nearest = -1
    let least = Number.MAX_VALUE
    for (let index = 0; index < count; index++) {
      const through = offset + duals[index] - entries[(first + index) | 0]
      let distance = distances[index]
      if (through < distance) {
        distances[index] = distance = through
        reachedFrom[index] = from
      }
      // Among equals a free one ends the search at once.
      if (distance <= least && (distance < least || partners[index] < 0)) {
        least = distance
        nearest = index
      }
    }
    return nearest
  }
}

/** Sizes up to this share one workspace, since allocating it costs as much as solving. No result depends on its past. */
const SHARED_CAPACITY = 256
let shared: Assignment | undefined

export function assignmentWorkspace(capacity: number): Assignment {
  return capacity > SHARED_CAPACITY ? new Assignment(capacity) : (shared ??= new Assignment(SHARED_CAPACITY))
}

/** Gives each row of a square matrix, with no negative entry, its own column for the largest sum. */
export function bestPermutation(size: number, valueAt: (row: number, column: number) => number): number[] {
  const assignment = assignmentWorkspace(size)
  assignment.resize(size, size)
  const { values, rows, columns } = assignment
  for (let row = 0, at = 0; row < size; row++) {
    for (let column = 0; column < size; column++) values[at++] = valueAt(row, column)
  }
  rows.unmatched.fill(0)
  columns.unmatched.fill(0)
  assignment.solve()
  const permutation: number[] = []
  for (let row = 0, spare = 0; row < size; row++) {
    if (rows.partners[row] < 0) while (columns.partners[spare] >= 0) spare++
    permutation.push(rows.partners[row] < 0 ? spare++ : rows.partners[row])
  }
  return permutation
}
