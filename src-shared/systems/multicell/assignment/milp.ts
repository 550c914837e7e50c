import { branchAndBound } from '../../../numerics/branch-and-bound'
import { withModel } from '../../../numerics/highs'
import type { Random } from '../../../numerics/random'
import { improveByLocalSearch } from './local-search'
import { assignmentProgram, solveRelaxation } from './linear-program'
import { largestShares, roundRandomly } from './rounding'
import { minimumRate, type RateTable } from './rate-table'
import { AssignmentTree, tableauSize } from './search-tree'

export interface MilpLimits {
  samples: number
  nodeLimit: number
  /** The relative gap at which the search ends. */
  gapTolerance: number
}

export interface MilpResult {
  assignment: Int32Array
  /** How far its minimum rate lies below the proven bound, as a share of the bound. */
  gap: number
  hitLimit: boolean
}

/** Single roundings that are improved by local search, beside the best of many. */
const EXTRA_STARTS = 20
/** Past this many entries, HiGHS's sparse algebra takes over from our dense tableau. */
const MAX_TABLEAU = 2_000_000

/** With so good an incumbent, HiGHS's presolve, heuristics and cut pool cost many times what they gain. */
const HIGHS_OPTIONS = {
  presolve: 'off',
  mip_allow_restart: false,
  mip_detect_symmetry: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pool_soft_limit: 1,
  mip_pscost_minreliable: 0
}

/**
 * Solves `assignmentProgram` with x ∈ {0, 1}: the assignment with the highest minimum rate, or the best found within
 * the node limit. This is the MILP method of Jin et al., 2014, started from a rounded and locally improved incumbent.
 */
export function solveMilp(
  table: RateTable,
  current: Int32Array | null,
  limits: MilpLimits,
  random: Random
): MilpResult {
  const { shares, bound } = solveRelaxation(table)
  const incumbent = [
    current?.slice(),
    roundRandomly(table, shares, limits.samples, random),
    ...Array.from({ length: EXTRA_STARTS }, () => roundRandomly(table, shares, 1, random))
  ]
    .flatMap((start) => (start ? [improveByLocalSearch(table, start)] : []))
    .reduce((best, other) => (minimumRate(table, other) > minimumRate(table, best) ? other : best))
  const gap = gapOf(table, incumbent, bound)
  if (gap <= limits.gapTolerance) return { assignment: incumbent, gap, hitLimit: false }

  // No user needs more than the bound, so capping the rates there keeps the optimum and tightens the relaxation.
  const scaled = { ...table, rates: table.rates.map((rate) => Math.min(rate / bound, 1)) }
  if (tableauSize(table) > MAX_TABLEAU) return searchWithHighs(scaled, incumbent, limits)
  const tree = new AssignmentTree(scaled, shares, incumbent, limits.gapTolerance)
  const search = branchAndBound(tree, limits.nodeLimit)
  return { assignment: tree.incumbent, gap: gapOf(scaled, tree.incumbent, search.bound), hitLimit: !search.isComplete }
}

const gapOf = (table: RateTable, assignment: Int32Array, bound: number): number =>
  Math.max(0, 1 - minimumRate(table, assignment) / bound)

/** Branch and cut, for rates in units of the relaxation's bound. */
export function searchWithHighs(table: RateTable, incumbent: Int32Array, limits: MilpLimits): MilpResult {
  const { users, carriers } = table
  const incumbentRate = minimumRate(table, incumbent)
  const program = assignmentProgram(table, 1)
  const shares = users * carriers
  const start = new Float64Array(shares + 1).fill(incumbentRate, shares)
  incumbent.forEach((user, k) => (start[k * users + user] = 1))
  const integrality = new Int32Array(shares + 1).fill(1, 0, shares)

  return withModel(
    { ...program, integrality, colUpper: new Float64Array(shares + 1).fill(1) },
    (model, { constants }) => {
      model.options.set({ ...HIGHS_OPTIONS, mip_max_nodes: limits.nodeLimit, mip_rel_gap: limits.gapTolerance })
      model.setSolution({ colValue: start })
      const { modelStatus } = model.run()
      const hitLimit = modelStatus === constants.modelStatus.solutionLimit
      if (!hitLimit && modelStatus !== constants.modelStatus.optimal) {
        throw new Error(`HiGHS ended an assignment’s integer program with status ${modelStatus}`)
      }
      const found = largestShares(table, model.getSolution().colValue)
      const assignment = minimumRate(table, found) > incumbentRate ? found : incumbent
      const proven = Math.min(1, Number(model.info.get('mip_dual_bound')))
      return { assignment, gap: gapOf(table, assignment, proven), hitLimit }
    }
  )
}
