/**
 * The linear assignment problem, in which a row or a column may also stay unmatched:
 *
 *   max Σ values of the matched entries + Σ `unmatched` of the other rows and columns.
 *
 * It is solved by shortest augmenting paths (Jonker and Volgenant, "A shortest augmenting path algorithm for dense and
 * sparse linear assignment problems", 1987). Each row and column has a dual variable, at least its `unmatched` value. A
 * row's and a column's add up to at least their entry. The matching is optimal once all that it uses are equalities.
 */
import { Bytes, Doubles, Integers } from './arrays'
import { largestProfit, nextEqual, raiseToDifference, shortenDistances } from './row-scans'

/** Up to this many rows or columns, a cold start is as quick as one from a coarser problem. */
const SMALL = 12
/** Columns are copied out of the matrix this many at a time: the doubles in a cache line. */
const STRIP = 8

/** The rows, or the columns. */
export class Side {
  count: i32 = 0
  /** [own member][member of the other side]. */
  readonly entries: Doubles
  /** What each is worth when it has no partner, filled by the caller. −∞ makes it take one. */
  readonly unmatched: Doubles
  readonly duals: Doubles
  /** Each one's partner on the other side, or −1. */
  readonly partners: Integers

  constructor(capacity: i32) {
    this.entries = Doubles.allocate(capacity * capacity)
    this.unmatched = Doubles.zeros(capacity)
    this.duals = Doubles.zeros(capacity)
    this.partners = Integers.zeros(capacity)
  }
}

export class Assignment {
  /** The caller fills the rows' entries. −∞ forbids one. */
  readonly rows: Side
  readonly columns: Side
  /** How many entries the last solve's searches read. */
  work: f64 = 0
  private workLimit: f64 = Infinity
  /** The state of one search. A distance is NaN, which fails every comparison, once it is final and in `reached`. */
  private readonly distances: Doubles
  private readonly reachedFrom: Integers
  private readonly reached: Integers
  private readonly reachedAt: Doubles
  /** Few searches start from a column, so the columns' entries are copied only as they are needed. */
  private readonly isStripCopied: Bytes
  /** The problem on every second row and column. */
  private readonly coarse: Assignment | null

  /** Holds up to `capacity` rows and as many columns. */
  constructor(capacity: i32) {
    this.rows = new Side(capacity)
    this.columns = new Side(capacity)
    this.isStripCopied = Bytes.zeros(capacity / STRIP + 1)
    this.distances = Doubles.zeros(capacity)
    this.reachedFrom = Integers.zeros(capacity)
    this.reached = Integers.zeros(capacity)
    this.reachedAt = Doubles.zeros(capacity)
    this.coarse = capacity > SMALL ? new Assignment((capacity + 1) >> 1) : null
  }

  /**
   * Fills both sides' `partners`; false where there is no solution. It solves ever finer samples of the problem.
   * Neighbouring subcarriers are alike and want the same partners, so every second row and column give duals that are
   * nearly right, and the paths stay short.
   */
  solve(): bool {
    const rows = this.rows
    const columns = this.columns
    const coarse = this.coarse
    this.work = 0
    this.workLimit = Infinity
    columns.duals.fill(-Infinity, columns.count)
    if (coarse && min(rows.count, columns.count) > SMALL) {
      this.sampleInto(coarse)
      if (coarse.solve()) {
        for (let row = 0; row < rows.count; row += 2)
          raiseToDifference(
            columns.duals,
            rows.entries.from(row * columns.count),
            coarse.rows.duals[row >> 1],
            columns.count
          )
      }
      this.work = coarse.work
    }
    return this.solveFromDuals()
  }

  /** The same from `columns.duals`, which must be of the size of the values. False also once `work` passes the limit. */
  solveWarm(workLimit: f64): bool {
    this.work = 0
    this.workLimit = workLimit
    return this.solveFromDuals()
  }

  private sampleInto(coarse: Assignment): void {
    const rows = this.rows
    const columns = this.columns
    const width = (columns.count + 1) >> 1
    coarse.rows.count = (rows.count + 1) >> 1
    coarse.columns.count = width
    for (let column = 0; column < width; column++) coarse.columns.unmatched[column] = columns.unmatched[2 * column]
    for (let row = 0; row < coarse.rows.count; row++) {
      coarse.rows.unmatched[row] = rows.unmatched[2 * row]
      const whole = rows.entries.from(2 * row * columns.count)
      const sampled = coarse.rows.entries.from(row * width)
      for (let column = 0; column < width; column += 2) sampled.setTwo(column, whole.gather(2 * column, 2 * column + 2))
    }
  }

  private solveFromDuals(): bool {
    const rows = this.rows
    const columns = this.columns
    this.isStripCopied.clear(columns.count / STRIP + 1)
    for (let column = 0; column < columns.count; column++) {
      const dual = max(columns.duals[column], columns.unmatched[column])
      columns.duals[column] = dual > -Infinity ? dual : 0
      columns.partners[column] = -1
    }
    // What the scans read past the last column then loses every comparison.
    columns.duals.from(columns.count).fill(NaN, 4)
    for (let row = 0; row < rows.count; row++) if (!this.matchGreedily(row)) return false
    return this.complete(rows, columns) && this.complete(columns, rows)
  }

  /** Sets a row's dual, and gives it the first of its best columns that is free. False where it has no option at all. */
  private matchGreedily(row: i32): bool {
    const rows = this.rows
    const count = this.columns.count
    const partners = this.columns.partners
    const profits = this.distances
    let most = largestProfit(rows.entries.from(row * count), this.columns.duals, count, profits)
    let best = -1
    if (most > rows.unmatched[row]) {
      do best = nextEqual(profits, most, best + 1, count)
      while (best >= 0 && partners[best] >= 0)
    } else most = rows.unmatched[row]
    rows.duals[row] = most
    rows.partners[row] = best
    if (best >= 0) partners[best] = row
    return most > -Infinity
  }

  /**
   * Leaves unmatched only those of a side whose dual has come down to their `unmatched` value. Taken in order, each
   * search would cross all that its neighbours have just made tight. Fibonacci steps spread them evenly instead.
   */
  private complete(side: Side, other: Side): bool {
    let leap = 1
    let period = 1
    while (period < side.count) {
      period += leap
      leap = period - leap
    }
    for (let turn = 0, start = 0; turn < period; turn++) {
      const isOpen = start < side.count && side.partners[start] < 0 && side.duals[start] > side.unmatched[start]
      if (isOpen && (this.work > this.workLimit || !this.augment(side, other, start))) return false
      start += start + leap < period ? leap : leap - period
    }
    return true
  }

  /**
   * Dijkstra's search along alternating paths, with the duals' slacks as lengths. A path ends at a free member of the
   * other side, or at one of this side that it leaves unmatched.
   */
  private augment(side: Side, other: Side, start: i32): bool {
    const distances = this.distances
    const reached = this.reached
    const reachedAt = this.reachedAt
    const width = other.count
    distances.fill(Infinity, width)
    distances.from(width).fill(NaN, 4)
    let length = side.duals[start] - side.unmatched[start]
    let leaver = start
    let end = -1
    let count = 0
    for (let from = start, distance: f64 = 0; ; count++) {
      if (side === this.columns) this.copyStripOf(from)
      const entries = side.entries.from(from * width)
      const offset = distance + side.duals[from]
      distance = shortenDistances(distances, this.reachedFrom, from, offset, other.duals, entries, width)
      if (!(distance < length)) break
      const nearest = this.nearestAt(distance, other)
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
    this.work += f64((count + 1) * width)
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
      const taker = this.reachedFrom[end]
      const released = side.partners[taker]
      side.partners[taker] = end
      other.partners[end] = taker
      end = released
    }
    return true
  }

  /** Of those at this distance the last free one, which ends the search at once, or else the first. */
  private nearestAt(distance: f64, other: Side): i32 {
    let nearest = -1
    for (let next = 0; (next = nextEqual(this.distances, distance, next, other.count)) >= 0; next++) {
      if (nearest < 0 || other.partners[next] < 0) nearest = next
    }
    return nearest
  }

  private copyStripOf(column: i32): void {
    const strip = column / STRIP
    if (this.isStripCopied[strip]) return
    this.isStripCopied[strip] = 1
    const height = this.rows.count
    const width = this.columns.count
    const values = this.rows.entries
    const transposed = this.columns.entries
    const end = min(width, (strip + 1) * STRIP)
    for (let row = 0; row < height; row++) {
      for (let at = strip * STRIP; at < end; at++) transposed[at * height + row] = values[row * width + at]
    }
  }
}
