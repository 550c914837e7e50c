import { channelLagrangian, totalLagrangian } from '../water-filling'
import { risingOrder } from '../rising-order'
import { zeros } from '../zeros'
import { PairMatcher } from './pair-matcher'
import { everyNth, PairingCandidates, type PairingChannels, type Uses } from './pairing-candidates'
import {
  UNCONSTRAINED,
  type BranchConstraints,
  type CandidateSet,
  type CardinalityConstraint,
  type ChannelSelection,
  type DualSubproblem
} from './subproblem'

/** Pairing holds a K × K matrix and parts of its transpose, and its time grows up to K³. */
export const MOST_PAIRED_CARRIERS = 4096

/** Past this size, the search starts from the solution on every fifth subcarrier. That saves one or two assignments. */
const SAMPLED_FROM = 1024
const SAMPLE_STEP = 5

/** The factor by which a cardinality constraint's multiplier grows until the constraint is met. */
const BONUS_GROWTH = 8

/** A slot-1 subcarrier with its slot-2 partner. A relayed pair has one mode and power; a direct pair has one for each slot. */
export interface Pair {
  first: number
  second: number
  relayed: boolean
  mode: number
  secondMode: number
  power: number
  secondPower: number
}

/** A maximiser of the Lagrangian with a bonus, and how far its count has come towards a cardinality constraint's limit. */
interface Counted {
  uses: Uses
  /** Negative while the constraint is broken. */
  excess: number
  /** Without the bonus. */
  lagrangian: number
}

/**
 * Each slot-1 subcarrier k is relayed on a slot-2 subcarrier l, or carries a direct symbol, as does each l that is left.
 * Maximising the Lagrangian is then a linear assignment problem: (P5) of Wang, Fang and Vandendorpe, "Power
 * Minimization for OFDM Transmission with Subcarrier-pair based Opportunistic DF Relaying", 2013.
 */
export class PairingSubproblem implements DualSubproblem {
  readonly lowestThreshold: number
  private readonly candidates: PairingCandidates
  private readonly matcher: PairMatcher

  constructor(private readonly channels: PairingChannels) {
    this.candidates = new PairingCandidates(channels)
    this.matcher = new PairMatcher(channels, this.candidates)
    this.lowestThreshold = this.matcher.lowestThreshold
  }

  /** In the heaviest mode: pairs the subcarriers by rank, and relays a pair where that at least doubles its gain. */
  initialSelection(): ChannelSelection {
    const { candidates, channels } = this
    const { carriers, directThresholds } = channels
    const { pairMinima } = this.matcher
    const partners = pairByRank(pairMinima.slice(0, carriers), pairMinima.slice(carriers, 2 * carriers))
    const uses = new Array<number>(2 * carriers)
    for (let k = 0; k < carriers; k++) {
      const l = partners[k]
      const isRelayed =
        2 * channels.pairThreshold(0, k, l) < Math.min(directThresholds[k], directThresholds[carriers + l])
      uses[k] = isRelayed ? candidates.pair(0, k, l) : candidates.direct(0, k)
      uses[carriers + l] = isRelayed ? uses[k] : candidates.direct(0, carriers + l)
    }
    return this.selectionOf(uses)
  }

  sample(): { subproblem: DualSubproblem; share: number } | null {
    if (this.channels.carriers <= SAMPLED_FROM) return null
    const sample = everyNth(this.channels, SAMPLE_STEP)
    return { subproblem: new PairingSubproblem(sample), share: sample.carriers / this.channels.carriers }
  }

  maximiseLagrangian(level: number): ChannelSelection
  maximiseLagrangian(level: number, constraints: BranchConstraints): ChannelSelection | null
  maximiseLagrangian(level: number, constraints = UNCONSTRAINED): ChannelSelection | null {
    let uses = this.matcher.match(level, constraints, 0)
    if (uses && constraints.cardinality)
      uses = this.enforceCardinality(uses, level, constraints, constraints.cardinality)
    return uses && this.selectionOf(uses)
  }

  symmetryClassOf(candidate: number): number {
    return this.candidates.symmetryClassOf(candidate)
  }

  /** Excluding one pair only brings in its neighbour, so whether a subcarrier is relayed at all comes first. */
  branchingPriority(candidate: number): number {
    return this.candidates.isPair(candidate) ? 0 : 1
  }

  /** The set whose counts differ most. Relaying a pair changes the count of direct symbols by two, so that counts half. */
  cardinalitySet(below: ChannelSelection, above: ChannelSelection, level: number): CandidateSet {
    const sets = [true, false].flatMap((pairs) =>
      this.channels.weights.map((leastWeight) => ({ leastWeight, level, pairs }))
    )
    const differences = sets.map(
      (set) => Math.abs(this.countIn(set, above) - this.countIn(set, below)) / (set.pairs ? 1 : 2)
    )
    return sets[differences.indexOf(Math.max(...differences))]
  }

  countIn(set: CandidateSet, { candidates }: ChannelSelection): number {
    return candidates.filter((candidate) => this.candidates.includes(set, candidate)).length
  }

  /** One pair for each slot-1 subcarrier, in order. */
  pairs(selection: ChannelSelection, powers: readonly number[]): Pair[] {
    const { candidates } = this
    const { carriers } = this.channels
    const pairs: Pair[] = []
    for (let first = 0, index = 0; first < carriers; first++, index++) {
      const power = powers[index]
      const candidate = selection.candidates[index]
      const relayed = candidates.isPair(candidate)
      const last = relayed ? candidate : selection.candidates[++index]
      const second = candidates.lastOf(last) - carriers
      const secondPower = relayed ? 0 : powers[index]
      pairs.push({
        first,
        second,
        relayed,
        mode: candidates.modeOf(candidate),
        secondMode: candidates.modeOf(last),
        power,
        secondPower
      })
    }
    return pairs
  }

  /**
   * Relaxes the constraint with a multiplier of its own, a bonus for each candidate of its set, and finds that by
   * cutting planes. Where no bonus gives the limit exactly, the result stops short of it, and so is still a bound.
   */
  private enforceCardinality(
    unconstrained: Uses,
    level: number,
    constraints: BranchConstraints,
    { set, min, max }: CardinalityConstraint
  ): Uses | null {
    const count = this.countIn(set, this.selectionOf(unconstrained))
    if (count >= min && count <= max) return unconstrained
    const [sign, limit] = count < min ? [1, min] : [-1, max]
    const counted = (uses: Uses): Counted => {
      const selection = this.selectionOf(uses)
      return {
        uses,
        excess: sign * (this.countIn(set, selection) - limit),
        lagrangian: totalLagrangian(selection, level)
      }
    }
    // A bonus changes no constraint, so there is always a match.
    const withBonus = (size: number): Counted =>
      counted(this.matcher.match(level, constraints, sign * size) ?? unconstrained)

    const { carriers, weights } = this.channels
    const bestChannel = weights[0] * channelLagrangian(this.lowestThreshold, level) || 1
    let short = counted(unconstrained)
    let past = short
    for (let size = bestChannel / (BONUS_GROWTH * carriers); past.excess < 0; size *= BONUS_GROWTH) {
      short = past
      past = withBonus(size)
      // This bonus outweighs any Lagrangian, so the count can go no further.
      if (past.excess < 0 && size > 2 * carriers * bestChannel) return null
    }
    while (past.excess > 0) {
      const next = withBonus((short.lagrangian - past.lagrangian) / (past.excess - short.excess))
      if (next.excess <= short.excess || next.excess >= past.excess) {
        return this.mix(short.uses, past.uses, -short.excess, (candidate) =>
          this.candidates.includes(set, candidate) ? sign : 0
        )
      }
      if (next.excess < 0) short = next
      else past = next
    }
    return past.uses
  }

  /**
   * Two matchings differ in alternating paths and cycles. Where both are optimal, so is any mixture of those. This one
   * takes from `other` what adds up to `wanted` of `countOf`, and no more.
   */
  private mix(base: Uses, other: Uses, wanted: number, countOf: (candidate: number) => number): Uses {
    const { candidates } = this
    const mixed = base.slice()
    const isSeen = base.map(() => false)
    for (let start = 0; start < base.length; start++) {
      const component = new Set(isSeen[start] ? [] : [start])
      let added = 0
      for (const subcarrier of component) {
        isSeen[subcarrier] = true
        for (const uses of [base, other]) {
          const candidate = uses[subcarrier]
          component.add(candidates.firstOf(candidate)).add(candidates.lastOf(candidate))
          if (candidates.firstOf(candidate) === subcarrier)
            added += uses === base ? -countOf(candidate) : countOf(candidate)
        }
      }
      if (added <= 0 || added > wanted) continue
      wanted -= added
      for (const subcarrier of component) mixed[subcarrier] = other[subcarrier]
    }
    return mixed
  }

  /** Lists the candidates by k. A direct k is followed by a direct l: the same subcarrier, where that is not relayed. */
  private selectionOf(uses: Uses): ChannelSelection {
    const { candidates } = this
    const { carriers } = this.channels
    const chosen: number[] = []
    for (let k = 0, spare = 0; k < carriers; k++) {
      chosen.push(uses[k])
      if (candidates.isPair(uses[k])) continue
      const isTaken = candidates.isPair(uses[carriers + k])
      if (isTaken) while (candidates.isPair(uses[carriers + spare]) || !candidates.isPair(uses[spare])) spare++
      chosen.push(uses[carriers + (isTaken ? spare++ : k)])
    }
    const thresholds = zeros(chosen.length)
    const weights = zeros(chosen.length)
    for (let index = 0; index < chosen.length; index++) {
      thresholds[index] = candidates.thresholdOf(chosen[index])
      weights[index] = candidates.weightOf(chosen[index])
    }
    return { candidates: chosen, thresholds, weights }
  }
}

/** Each entry of `first` gets the entry of `second` that has the same rank. */
export function pairByRank(first: ArrayLike<number>, second: ArrayLike<number>): number[] {
  const rows = risingOrder(first)
  const columns = risingOrder(second)
  const partners = rows.slice()
  for (let rank = 0; rank < rows.length; rank++) partners[rows[rank]] = columns[rank]
  return partners
}
