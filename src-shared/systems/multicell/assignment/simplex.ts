import { assignedRates, type RateTable } from './rate-table'

/** Past this many users a dense working basis is slower than HiGHS. */
const MAX_USERS = 48
const MAX_PIVOTS_PER_ROW = 10
const LEAST_PIVOT = 1e-9
/** Reduced costs and shares that differ by less than this count as tied. It is ten times HiGHS's own tolerance. */
const TIE = 1e-6
/** In the working basis, ξ comes first. Any other column is a share, k·U + u, or user u's slack, −1 − u. */
const slackOf = (user: number): number => -1 - user

/**
 * Solves `assignmentProgram` from a whole assignment, for rates in the program's unit. Gives the shares, [k][user], and ξ only
 * where the optimum is unique and free of ties, so that any exact method would give the same. Otherwise it gives null.
 */
export function uniqueOptimum(table: RateTable, start: Int32Array): { shares: Float64Array; value: number } | null {
  if (table.users > MAX_USERS) return null
  const simplex = new KeyedSimplex(table, start)
  for (let count = 0; count < MAX_PIVOTS_PER_ROW * (table.users + table.carriers); count++) {
    if (!simplex.factorise()) return null
    const { column, reducedCost } = simplex.price()
    if (reducedCost < -TIE) return simplex.untiedSolution()
    if (reducedCost <= TIE || !simplex.pivot(column)) return null
  }
  return null
}

/**
 * The primal simplex method with generalised upper bounds. One basic share of each subcarrier, its key, takes what the
 * others leave. That removes the subcarriers' rows, and leaves a working basis with one row for each user.
 *
 * Dantzig and Van Slyke, "Generalized upper bounding techniques", 1967.
 */
class KeyedSimplex {
  /** Each subcarrier's key user. */
  private readonly keys: Int32Array
  private readonly basis: Int32Array
  /** The working basis beside its inverse, [row][2U]. */
  private readonly tableau: Float64Array
  private readonly levels: Float64Array
  private readonly direction: Float64Array
  private readonly prices: Float64Array
  private readonly keyRates: Float64Array
  /** Whether each column is basic, or belongs to a subcarrier that carries nothing. */
  private readonly isSettled: Uint8Array

  constructor(
    private readonly table: RateTable,
    start: Int32Array
  ) {
    const { users, carriers, rates } = table
    const sums = assignedRates(table, start)
    const worst = sums.indexOf(Math.min(...sums))
    this.keys = start.slice()
    this.basis = new Int32Array(users)
    for (let user = 0, at = 1; user < users; user++) if (user !== worst) this.basis[at++] = slackOf(user)
    this.tableau = new Float64Array(2 * users * users)
    this.levels = new Float64Array(users)
    this.direction = new Float64Array(users)
    this.prices = new Float64Array(users)
    this.keyRates = sums
    this.isSettled = new Uint8Array(rates.length)
    for (let k = 0; k < carriers; k++) {
      let total = 0
      for (let user = 0; user < users; user++) total += rates[k * users + user]
      if (total === 0) this.isSettled.fill(1, k * users, (k + 1) * users)
      this.isSettled[k * users + start[k]] = 1
    }
  }

  /** Inverts the working basis afresh, so that no error builds up, and finds its levels and prices. */
  factorise(): boolean {
    const { tableau, basis, keys, keyRates, levels, prices } = this
    const { users, carriers, rates } = this.table
    const width = 2 * users
    tableau.fill(0)
    for (let at = 0; at < users; at++) {
      tableau[at * width] = -1
      tableau[at * width + users + at] = 1
      keyRates[at] = 0
      if (at === 0) continue
      const column = basis[at]
      if (column < 0) {
        tableau[slackOf(column) * width + at] = -1
        continue
      }
      const user = column % users
      const key = keys[(column - user) / users]
      tableau[user * width + at] = rates[column]
      tableau[key * width + at] = -rates[column - user + key]
    }
    if (!eliminate(tableau, users)) return false
    for (let k = 0; k < carriers; k++) keyRates[keys[k]] += rates[k * users + keys[k]]
    for (let at = 0; at < users; at++) {
      let level = 0
      for (let user = 0; user < users; user++) level -= tableau[at * width + users + user] * keyRates[user]
      levels[at] = level
      prices[at] = -tableau[users + at]
    }
    return true
  }

  /** The column outside the basis that raises ξ fastest. */
  price(): { column: number; reducedCost: number } {
    const { keys, prices, isSettled, basis } = this
    const { users, carriers, rates } = this.table
    let column = 0
    let reducedCost = -Infinity
    for (let k = 0; k < carriers; k++) {
      const keyValue = prices[keys[k]] * rates[k * users + keys[k]]
      for (let user = 0, at = k * users; user < users; user++, at++) {
        const gain = prices[user] * rates[at] - keyValue
        if (gain <= reducedCost || isSettled[at]) continue
        reducedCost = gain
        column = at
      }
    }
    for (let user = 0; user < users; user++) {
      if (-prices[user] <= reducedCost || basis.includes(slackOf(user))) continue
      reducedCost = -prices[user]
      column = slackOf(user)
    }
    return { column, reducedCost }
  }

  /** Raises a column until a basic one, or a key, falls to 0. Returns false if none does. */
  pivot(entering: number): boolean {
    const { tableau, basis, keys, levels, direction, isSettled } = this
    const { users, rates } = this.table
    const carrier = this.carrierOf(entering)
    const user = carrier < 0 ? slackOf(entering) : entering % users
    let step = Infinity
    let leaving = -1
    for (let at = 1; at < users; at++) {
      const row = (2 * at + 1) * users
      direction[at] =
        carrier < 0
          ? -tableau[row + user]
          : tableau[row + user] * rates[entering] -
            tableau[row + keys[carrier]] * rates[entering - user + keys[carrier]]
      if (direction[at] <= LEAST_PIVOT || levels[at] >= step * direction[at]) continue
      step = levels[at] / direction[at]
      leaving = at
    }

    // Place 0 stands for the entering column here, since ξ never leaves.
    let isKeyLeaving = false
    for (let at = 0; at < users; at++) {
      const k = at === 0 ? carrier : this.carrierOf(basis[at])
      if (k < 0) continue
      let level = 1
      let fall = Number(k === carrier)
      for (let other = 1; other < users; other++) {
        if (this.carrierOf(basis[other]) !== k) continue
        level -= levels[other]
        fall -= direction[other]
      }
      if (fall <= LEAST_PIVOT || level >= step * fall) continue
      step = level / fall
      leaving = at
      isKeyLeaving = true
    }
    if (leaving < 0) return false

    if (carrier >= 0) isSettled[entering] = 1
    const moved = leaving === 0 ? entering : basis[leaving]
    if (isKeyLeaving) {
      const k = this.carrierOf(moved)
      isSettled[k * users + keys[k]] = 0
      keys[k] = moved % users
    } else if (moved >= 0) isSettled[moved] = 0
    if (leaving > 0) basis[leaving] = entering
    return true
  }

  /** Null if a basic share or slack is all but 0, or if two shares of one subcarrier are all but equal. */
  untiedSolution(): { shares: Float64Array; value: number } | null {
    const { keys, basis, levels } = this
    const { users, carriers } = this.table
    const shares = new Float64Array(carriers * users)
    for (let k = 0; k < carriers; k++) shares[k * users + keys[k]] = 1
    for (let at = 1; at < users; at++) {
      if (!(levels[at] > TIE)) return null
      const k = this.carrierOf(basis[at])
      if (k < 0) continue
      shares[basis[at]] = levels[at]
      shares[k * users + keys[k]] -= levels[at]
    }
    for (let at = 1; at < users; at++) {
      const k = this.carrierOf(basis[at])
      if (k < 0) continue
      if (!(shares[k * users + keys[k]] > TIE)) return null
      for (let other = k * users; other < (k + 1) * users; other++) {
        if (other !== basis[at] && Math.abs(shares[other] - levels[at]) <= TIE) return null
      }
    }
    return { shares, value: levels[0] }
  }

  /** −1 for a slack. */
  private carrierOf(column: number): number {
    return column < 0 ? -1 : Math.floor(column / this.table.users)
  }
}

/** Gauss–Jordan elimination with row pivoting: turns [B, I] into [I, B⁻¹]. */
function eliminate(tableau: Float64Array, order: number): boolean {
  const width = 2 * order
  // ξ's column is full, so it goes last.
  for (let j = order - 1; j >= 0; j--) {
    let best = j
    for (let i = 0; i < j; i++) if (Math.abs(tableau[i * width + j]) > Math.abs(tableau[best * width + j])) best = i
    const pivot = tableau[best * width + j]
    if (!(Math.abs(pivot) > LEAST_PIVOT)) return false
    const scale = 1 / pivot
    for (let at = 0; at < width; at++) {
      const entry = tableau[best * width + at]
      tableau[best * width + at] = tableau[j * width + at]
      tableau[j * width + at] = entry * scale
    }
    for (let i = 0; i < order; i++) {
      const factor = tableau[i * width + j]
      if (i === j || factor === 0) continue
      for (let at = 0; at < width; at++) tableau[i * width + at] -= factor * tableau[j * width + at]
    }
  }
  return true
}
