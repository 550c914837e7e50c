import { pow } from '../elementary'
import {
  dualValue,
  highestLevel,
  optimalPowers,
  totalLagrangian,
  type Constraint,
  type PowerAllocation
} from '../water-filling'
import type { BranchConstraints, ChannelSelection, DualSubproblem } from './subproblem'

/** The search aims well inside the relative gap that counts as optimal. */
const TARGET_GAP = 1e-9
/** A node is branched on once further dual steps could close no more than this share of its gap. */
const LEAST_PROGRESS = 0.01
/** The factor by which the level rises while the selection has only null channels. */
const LEVEL_GROWTH = 1e3
const MOST_ITERATIONS = 100
const MOST_CROSSING_STEPS = 40
const CROSSING_TOLERANCE = 1e-11

/** A feasible solution: a selection with its best powers. */
export interface PrimalSolution extends PowerAllocation {
  selection: ChannelSelection
}

/** The maximisers of the Lagrangian just below and just above the dual optimum. Between them lies the duality gap. */
export interface Bracket {
  below: ChannelSelection
  above: ChannelSelection
}

interface DualSolution {
  /** No selection under the node's constraints has a higher objective. */
  bound: number
  level: number
  /** Null where no branching is needed or possible. */
  bracket: Bracket | null
}

/** The maximiser of the Lagrangian at `level`. Its own dual function is a lower limit on the problem's. */
interface Cut {
  selection: ChannelSelection
  level: number
  /** Where that lower limit is least: the selection's own water level. */
  waterLevel: number
}

/** Minimises the dual function over the water level by cutting planes, and keeps the best primal solution on the way. */
export class DualSearch {
  incumbent: PrimalSolution
  private readonly highestLevel: number

  constructor(
    private readonly subproblem: DualSubproblem,
    private readonly constraint: Constraint
  ) {
    const selection = subproblem.initialSelection()
    this.incumbent = { selection, ...optimalPowers(selection, constraint) }
    this.highestLevel = highestLevel(subproblem.lowestThreshold)
  }

  /** Whether nothing under this bound could beat the incumbent by enough to matter. */
  canPrune(bound: number): boolean {
    return bound <= this.incumbent.objective + TARGET_GAP * Math.abs(bound)
  }

  minimiseDual(branch: BranchConstraints, startLevel: number, parentBound: number): DualSolution {
    const { subproblem, constraint } = this
    let bound = parentBound
    let level = Math.min(startLevel < Infinity ? startLevel : 2 * subproblem.lowestThreshold, this.highestLevel)
    let below: Cut | undefined
    let above: Cut | undefined
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const selection = subproblem.maximiseLagrangian(level, branch)
      if (!selection) return { bound: -Infinity, level, bracket: null }
      bound = Math.min(bound, dualValue(selection, constraint, level))
      if (this.canPrune(bound)) return { bound, level, bracket: null }

      const waterLevel = this.recoverPrimal(selection)
      if (this.canPrune(bound)) return { bound, level, bracket: null }

      if (waterLevel > level) below = { selection, level, waterLevel }
      else above = { selection, level, waterLevel }
      if (below && above) {
        level = minimiseCuts(below, above)
        if (this.needsBranching(bound, below, above, level)) break
      } else {
        // If the selection still maximises the Lagrangian at its own water level, it is optimal.
        const next = Math.min(waterLevel < Infinity ? waterLevel : LEVEL_GROWTH * level, this.highestLevel)
        if (next === level) break
        level = next
      }
    }
    return { bound, level, bracket: below && above ? { below: below.selection, above: above.selection } : null }
  }

  /** Water-fills a selection, keeps it if it beats the incumbent, and returns its water level. */
  private recoverPrimal(selection: ChannelSelection): number {
    const allocation = optimalPowers(selection, this.constraint)
    if (allocation.objective > this.incumbent.objective) this.incumbent = { selection, ...allocation }
    return allocation.level
  }

  /** Whether the bound has come down to the cuts' lower limit, at its minimiser `level`, and a gap remains. */
  private needsBranching(bound: number, below: Cut, above: Cut, level: number): boolean {
    const { constraint, incumbent } = this
    const lowerLimit = Math.max(
      dualValue(below.selection, constraint, level),
      dualValue(above.selection, constraint, level)
    )
    return bound - lowerLimit <= LEAST_PROGRESS * (bound - incumbent.objective) && !this.canPrune(lowerLimit)
  }
}

/** The level at which the larger of two cuts is least: one's own water level, or where they cross. */
function minimiseCuts(below: Cut, above: Cut): number {
  const difference = (level: number): number =>
    totalLagrangian(below.selection, level) - totalLagrangian(above.selection, level)
  let right = Math.min(above.level, below.waterLevel)
  let atRight = difference(right)
  if (atRight >= 0) return right
  let left = Math.max(below.level, above.waterLevel)
  let atLeft = difference(left)
  if (atLeft <= 0) return left

  // False position in the logarithm of the level, halving the end that stays (the Illinois rule).
  let level = left
  for (let step = 0, atPrevious = 0; step < MOST_CROSSING_STEPS; step++) {
    const previous = level
    level = left * pow(right / left, atLeft / (atLeft - atRight))
    const atLevel = difference(level)
    if (atLevel === 0 || Math.abs(level - previous) <= CROSSING_TOLERANCE * level) break
    if (atLevel > 0) {
      left = level
      atLeft = atLevel
      if (atPrevious > 0) atRight /= 2
    } else {
      right = level
      atRight = atLevel
      if (atPrevious < 0) atLeft /= 2
    }
    atPrevious = atLevel
  }
  return level
}
