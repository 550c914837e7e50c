import type { Expansion, SearchTree } from '../../../numerics/branch-and-bound'
import { DualSimplex } from './dual-simplex'
import { improveByLocalSearch } from './local-search'
import { minimumRate, type RateTable } from './rate-table'
import { largestShares } from './rounding'

/** A node is a chain of tightened bounds, back to the root. */
interface Node {
  parent: Node | null
  variable: number
  lower: number
  upper: number
}

/** A value this near to a whole number is one. */
const WHOLE = 1e-6
const MAX_PIVOTS_PER_ROW = 20
/** The tableau is built afresh after so many nodes, before its rounding errors add up. */
const NODES_PER_TABLEAU = 100
/** The crash takes no smaller pivot. */
const LEAST_PIVOT = 1e-4

/** The entries of the dense tableau that a search of this table needs. */
export const tableauSize = ({ users, carriers }: RateTable): number => (carriers + 2 * users) * carriers * users

/**
 * Branch and bound for `assignmentProgram` with x ∈ {0, 1}. Beside the shares, each user's count n_u = Σ_k x_ku is a
 * whole number to branch on. Neighbouring subcarriers fade alike, so the gap depends more on how many a user gets than
 * on which. Every node's solution is also rounded and improved by local search.
 *
 * The variables are x, [k][user], then n, then the users' slacks, then ξ. Rates must be scaled so that neither they
 * nor the optimum exceed 1.
 */
export class AssignmentTree implements SearchTree<Node> {
  readonly root: Node = { parent: null, variable: 0, lower: 0, upper: 1 }
  private program: DualSimplex
  private readonly rootLower: Float64Array
  private readonly rootUpper: Float64Array
  private incumbentRate = 0
  private nodes = 0

  /** `shares` solve the relaxation. */
  constructor(
    private readonly table: RateTable,
    private readonly shares: Float64Array,
    public incumbent: Int32Array,
    private readonly gapTolerance: number
  ) {
    const { users, carriers, rates } = table
    const variables = rates.length + 2 * users + 1
    this.program = tableauNear(table, shares)
    this.rootLower = new Float64Array(variables)
    this.rootUpper = new Float64Array(variables).fill(1).fill(carriers, rates.length, variables - 1)
    this.offer(incumbent)
  }

  incumbentObjective(): number {
    return this.incumbentRate
  }

  canPrune(bound: number): boolean {
    return bound <= this.cutoff
  }

  expand(node: Node, parentBound: number): Expansion<Node> {
    if (++this.nodes % NODES_PER_TABLEAU === 0) this.program = tableauNear(this.table, this.shares)
    const { program, table } = this
    const { lower, upper, values } = program
    lower.set(this.rootLower)
    upper.set(this.rootUpper)
    for (let link: Node | null = node; link; link = link.parent) {
      lower[link.variable] = Math.max(lower[link.variable], link.lower)
      upper[link.variable] = Math.min(upper[link.variable], link.upper)
      if (lower[link.variable] > upper[link.variable]) return { bound: -Infinity, children: [] }
    }
    const bound = Math.min(parentBound, program.solve(this.cutoff, MAX_PIVOTS_PER_ROW * program.basic.length))
    if (!this.canPrune(bound)) this.offer(improveByLocalSearch(table, largestShares(table, values)))

    const variable = this.canPrune(bound) ? -1 : this.branchingVariable(bound - this.cutoff)
    if (variable < 0) return { bound, children: [] }
    const below = Math.floor(values[variable])
    return {
      bound,
      children: [
        { parent: node, variable, lower: 0, upper: below },
        { parent: node, variable, lower: below + 1, upper: Infinity }
      ]
    }
  }

  private get cutoff(): number {
    return this.incumbentRate / (1 - this.gapTolerance)
  }

  /** The fractional share or count with the highest product of the losses that one pivot proves for its two branches. */
  private branchingVariable(gap: number): number {
    const { program, table } = this
    const { basic, values } = program
    let variable = -1
    let highest = 0
    for (let row = 0; row < basic.length; row++) {
      const part = values[basic[row]] - Math.floor(values[basic[row]])
      if (basic[row] >= table.rates.length + table.users || part < WHOLE || part > 1 - WHOLE) continue
      const down = Math.min(gap, part * program.penalty(row, -1)) + WHOLE * part
      const up = Math.min(gap, (1 - part) * program.penalty(row, 1)) + WHOLE * (1 - part)
      if (down * up <= highest) continue
      highest = down * up
      variable = basic[row]
    }
    return variable
  }

  /** Keeps a better assignment. To beat it, each user needs at least as many subcarriers as its best ones take. */
  private offer(assignment: Int32Array): void {
    const { users, carriers, rates } = this.table
    const rate = minimumRate(this.table, assignment)
    if (rate <= this.incumbentRate) return
    this.incumbentRate = rate
    this.incumbent = assignment
    const own = new Float64Array(carriers)
    for (let user = 0; user < users; user++) {
      for (let k = 0; k < carriers; k++) own[k] = rates[k * users + user]
      own.sort()
      let count = 0
      for (let total = 0; count < carriers && total < rate;) total += own[carriers - ++count]
      this.rootLower[rates.length + user] = count
    }
  }
}

/** The program at a basis near these shares. Its rows are the subcarriers' largest shares, the counts and the slacks. */
function tableauNear(table: RateTable, shares: Float64Array): DualSimplex {
  const { users, carriers, rates } = table
  const [countRows, slackRows, rows] = [carriers, carriers + users, carriers + 2 * users]
  const columns = rates.length - carriers + 1
  const width = columns + 1
  const program = new DualSimplex(rows, columns)
  const { entries, basic, nonbasic } = program
  const addShare = (column: number, k: number, user: number, sign: number): void => {
    entries[(countRows + user) * width + column] += sign
    entries[(slackRows + user) * width + column] += sign * rates[k * users + user]
  }
  let column = 0
  largestShares(table, shares).forEach((key, k) => {
    basic[k] = k * users + key
    entries[k * width + columns] = 1
    addShare(columns, k, key, 1)
    for (let user = 0; user < users; user++) {
      if (user === key) continue
      entries[k * width + column] = -1
      addShare(column, k, user, 1)
      addShare(column, k, key, -1)
      nonbasic[column++] = k * users + user
    }
  })
  for (let row = countRows; row < rows; row++) basic[row] = rates.length + row - countRows
  nonbasic[column] = rates.length + 2 * users
  for (let row = slackRows; row <= rows; row++) entries[row * width + column] = row < rows ? -1 : 1

  // The other positive shares, and ξ, take the slacks' places.
  const slacks = new Set(Array.from({ length: users }, (_, user) => slackRows + user))
  for (let j = 0; j < columns; j++) {
    if (j < column && !(shares[nonbasic[j]] > 0)) continue
    const size = (row: number): number => Math.abs(entries[row * width + j])
    const [row] = [...slacks].filter((other) => size(other) > LEAST_PIVOT).sort((a, b) => size(b) - size(a))
    if (slacks.delete(row)) program.pivot(row, j)
  }
  return program
}
