import type { ParallelChannels } from '../water-filling'

/**
 * A value for every binary variable of a problem, and the parallel channels that result. Each variable says whether
 * one candidate is used: a subcarrier in some mode, or a pair of subcarriers. A subproblem numbers its own candidates.
 */
export interface ChannelSelection extends ParallelChannels {
  /** The candidates in use, one for each channel. */
  candidates: readonly number[]
}

/**
 * The candidates of at least some weight that get power at a water level. One that gets none is left out, since it would
 * meet a constraint on their number for free.
 */
export interface CandidateSet {
  leastWeight: number
  level: number
  /** Whether it holds relayed pairs, or channels of one subcarrier. */
  pairs: boolean
}

/** From `min` to `max` of the candidates in use belong to a set. */
export interface CardinalityConstraint {
  set: CandidateSet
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
  /** Where a better start pays: the same problem on a share of the subcarriers, whose water level is nearly the same. */
  sample?(): { subproblem: DualSubproblem; share: number } | null
  /**
   * The selection with the largest Lagrangian at this water level, or null where the constraints leave none. It may
   * break the cardinality constraint, as long as no selection that meets it has a larger Lagrangian.
   */
  maximiseLagrangian(level: number, constraints: BranchConstraints): ChannelSelection | null
  /** Candidates are in one class when swapping identical subcarriers turns one into the other. */
  symmetryClassOf(candidate: number): number
  /** Candidates of a higher priority are branched on first. */
  branchingPriority(candidate: number): number
  /** A set of which these two selections are likely to use different numbers. */
  cardinalitySet(below: ChannelSelection, above: ChannelSelection, level: number): CandidateSet
  /** How many of a selection's candidates are in a set. */
  countIn(set: CandidateSet, selection: ChannelSelection): number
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
