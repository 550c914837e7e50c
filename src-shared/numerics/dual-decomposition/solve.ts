/**
 * Chooses parallel channels and their powers under one coupling constraint, to proven optimality:
 *
 *   max Σ x_i·rate_i(p_i)  subject to  Σ x_i·p_i ≤ P,      or      min Σ x_i·p_i  subject to  Σ x_i·rate_i(p_i) ≥ R,
 *
 * over powers p (W) and the binary x that the subproblem allows; rates are in nats. Lagrangian dual decomposition
 * (Yu and Lui, "Dual methods for nonconvex spectrum optimization of multicarrier systems", 2006) gives the bounds.
 * With finitely many subcarriers it can leave a duality gap, which branch and bound closes.
 */
import { branchAndBound, type SearchResult } from '../branch-and-bound'
import type { Constraint } from '../water-filling'
import { branch } from './branching'
import { DualSearch, type PrimalSolution } from './dual-search'
import { UNCONSTRAINED, type BranchConstraints, type DualSubproblem } from './subproblem'

export interface Optimum extends PrimalSolution, SearchResult {}

interface Node {
  constraints: BranchConstraints
  /** The parent's water level, from which the node's dual search starts. */
  startLevel: number
}

export function solveByDualDecomposition(
  subproblem: DualSubproblem,
  constraint: Constraint,
  nodeLimit: number
): Optimum {
  const search = new DualSearch(subproblem, constraint)
  const isTrivial = constraint.value === 0 || subproblem.lowestThreshold === Infinity
  const result = branchAndBound<Node>(
    {
      root: isTrivial
        ? null
        : { constraints: UNCONSTRAINED, startLevel: sampledLevel(subproblem, constraint) ?? search.incumbent.level },
      expand(node, parentBound) {
        const { bound, level, bracket } = search.minimiseDual(node.constraints, node.startLevel, parentBound)
        const branches = bracket ? branch(subproblem, constraint, node.constraints, bracket, level) : []
        return { bound, children: branches.map((constraints) => ({ constraints, startLevel: level })) }
      },
      incumbentObjective: () => search.incumbent.objective,
      canPrune: (bound) => search.canPrune(bound)
    },
    nodeLimit
  )
  const { selection, level, objective, powers } = search.incumbent
  const { bound, isComplete, history } = result
  return { selection, level, objective, powers, bound, isComplete, history }
}

function sampledLevel(whole: DualSubproblem, { on, value }: Constraint): number | null {
  const sample = whole.sample?.()
  return sample ? solveByDualDecomposition(sample.subproblem, { on, value: value * sample.share }, 1).level : null
}
