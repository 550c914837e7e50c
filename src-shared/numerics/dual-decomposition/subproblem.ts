import type { ParallelChannels } from '../water-filling'

/**
 * A value for every binary variable of a problem, and the parallel channels that result. Each variable says whether
 * one candidate is used: a subcarrier in some mode, or a pair of subcarriers. A subproblem numbers its own candidates.
 */
export interface ChannelSelection extends ParallelChannels {
  /** The candidates in use, one for each channel. */
  candidates: readonly number[]
}

export type CandidateSet = (candidate: number) => boolean

/** From `min` to `max` of the candidates in use belong to a set. */
export interface CardinalityConstraint {
  includes: CandidateSet
  min: number
  max: number
}

/** What branching has added to the problem, at one node of the tree. */
export interface BranchConstraints {
  /** Candidates that must be used. */
  fixed: readonly number[]
  /** Symmetry classes of which only the fixed candidates may be used. */
  excluded: ReadonlySet<number>
  cardinality: CardinalityConstraint | null
}

export const UNCONSTRAINED: BranchConstraints = { fixed: [], excluded: new Set(), cardinality: null }

/** What is left of a problem once its one coupling constraint, on power or on rate, has moved into the Lagrangian. */
export interface DualSubproblem {
  /** The lowest threshold of any candidate. */
  readonly lowestThreshold: number
  /** A quick heuristic, whose water level starts the search. */
  initialSelection(): ChannelSelection
  /** The selection with the largest Lagrangian at this water level, or null where the constraints leave none. */
  maximiseLagrangian(level: number, constraints: BranchConstraints): ChannelSelection | null
  /** Candidates are in one class when swapping identical subcarriers turns one into the other. */
  symmetryClassOf(candidate: number): number
  /** Candidates of a higher priority are branched on first. */
  branchingPriority(candidate: number): number
  /** A set of which these two selections are likely to use different numbers. The subproblem can constrain that number. */
  cardinalitySet(below: ChannelSelection, above: ChannelSelection, level: number): CandidateSet
}

/** For each of `count` lists of `length` numbers, the first list that equals it. */
export function firstIdentical(count: number, length: number, at: (list: number, index: number) => number): number[] {
  const compare = (a: number, b: number): number => {
    for (let index = 0; index < length; index++) {
      if (at(a, index) !== at(b, index)) return at(a, index) < at(b, index) ? -1 : 1
    }
    return 0
  }
  const first = Array.from({ length: count }, (_, list) => list)
  const order = first.toSorted(compare)
  for (let place = 1; place < count; place++) {
    if (compare(order[place - 1], order[place]) === 0) first[order[place]] = first[order[place - 1]]
  }
  return first
}
