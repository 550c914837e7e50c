import type { Channels } from './water-filling'

/** One way to settle every discrete choice. A pick is a number that stands for one channel. */
export interface Plan extends Channels {
  picks: readonly number[]
}

/** A range for how many of a plan's picks pass a test. */
export interface Tally {
  counts(pick: number): boolean
  least: number
  most: number
}

/** The plans that one node of the search may use. */
export interface Restriction {
  fixed: readonly number[]
  /** Kinds of pick that may not be used, except by the fixed picks. */
  banned: ReadonlySet<number>
  tally: Tally | null
}

export const UNRESTRICTED: Restriction = { fixed: [], banned: new Set(), tally: null }

/** The discrete side of a problem with one budget, as the price search and the branching see it. */
export interface Choices {
  /** The lowest floor of any pick. */
  readonly lowestFloor: number
  /** A quick plan, whose water level starts the search. */
  guess(): Plan
  /** The plan with the largest surplus at this level, or null where the restriction leaves none. */
  respond(level: number, restriction: Restriction): Plan | null
  /** Picks are of one kind when swapping identical subcarriers turns one into the other. */
  kindOf(pick: number): number
  /** Picks that decide more have a higher rank, and are branched on first. */
  rankOf(pick: number): number
  /** A test whose count is likely to tell these plans apart. `respond` can hold it to a range. */
  tallyFor(low: Plan, high: Plan, level: number): Tally['counts']
}

/** For each of `count` lists of `length` numbers, the first list that equals it. */
export function firstTwins(count: number, length: number, at: (list: number, index: number) => number): number[] {
  const compare = (a: number, b: number): number => {
    for (let index = 0; index < length; index++) {
      if (at(a, index) !== at(b, index)) return at(a, index) < at(b, index) ? -1 : 1
    }
    return 0
  }
  const twins = Array.from({ length: count }, (_, list) => list)
  const order = twins.toSorted(compare)
  for (let place = 1; place < count; place++) {
    if (compare(order[place - 1], order[place]) === 0) twins[order[place]] = twins[order[place - 1]]
  }
  return twins
}
