import { log } from '../elementary'
import { channelLagrangian, lagrangianFromLog } from '../water-filling'
import { zeros } from '../zeros'
import {
  firstIdentical,
  UNCONSTRAINED,
  type BranchConstraints,
  type CandidateSet,
  type CardinalityConstraint,
  type ChannelSelection,
  type DualSubproblem
} from './subproblem'

type Filter = (candidate: number) => boolean

/**
 * The Lagrangian separates over the subcarriers: each takes one of its modes, whatever the others take. A mode has the
 * same weight on every subcarrier, and the modes are in falling order of weight. The candidate for mode m on
 * subcarrier k is k·modes + m, and a selection has one candidate for each subcarrier.
 */
export class PerSubcarrierSubproblem implements DualSubproblem {
  readonly lowestThreshold: number
  private readonly carriers: number
  private readonly logThresholds: number[]
  private initial: ChannelSelection | undefined
  private identical: number[] | undefined

  /** `thresholds` is by candidate. Those of dominated candidates, which a heavier mode beats at every level, are set to ∞. */
  constructor(
    private readonly weights: readonly number[],
    private readonly thresholds: number[]
  ) {
    this.carriers = thresholds.length / weights.length
    const logThresholds = thresholds.slice()
    let lowestThreshold = Infinity
    for (let first = 0; first < thresholds.length; first += weights.length) {
      let lowest = Infinity
      for (let candidate = first; candidate < first + weights.length; candidate++) {
        if (thresholds[candidate] < lowest) lowest = thresholds[candidate]
        else thresholds[candidate] = Infinity
        logThresholds[candidate] = thresholds[candidate] < Infinity ? log(lowest) : Infinity
      }
      if (lowest < lowestThreshold) lowestThreshold = lowest
    }
    this.lowestThreshold = lowestThreshold
    this.logThresholds = logThresholds
  }

  /** Each subcarrier's lowest threshold, which is the best selection at low power. */
  initialSelection(): ChannelSelection {
    return (this.initial ??= this.maximiseLagrangian(0))
  }

  maximiseLagrangian(level: number): ChannelSelection
  maximiseLagrangian(level: number, constraints: BranchConstraints): ChannelSelection | null
  maximiseLagrangian(level: number, { fixed, excluded, cardinality } = UNCONSTRAINED): ChannelSelection | null {
    const allows = fixed.length + excluded.size > 0 ? this.allowedBy(fixed, excluded) : null
    // With one mode there is nothing to choose.
    if (this.weights.length === 1 && this.initial && !allows && !cardinality) return this.initial
    const candidates = this.bestCandidates(level, allows)
    if (allows && candidates.includes(-1)) return null
    if (cardinality && !this.enforceCardinality(candidates, level, cardinality, allows)) return null

    const thresholds = zeros(candidates.length)
    const weights = zeros(candidates.length)
    for (let k = 0; k < candidates.length; k++) {
      thresholds[k] = this.thresholds[candidates[k]]
      weights[k] = this.weights[candidates[k] - k * this.weights.length]
    }
    return { candidates, thresholds, weights }
  }

  symmetryClassOf(candidate: number): number {
    const modes = this.weights.length
    this.identical ??= firstIdentical(this.carriers, modes, (k, mode) => this.thresholds[k * modes + mode])
    return this.identical[this.carrierOf(candidate)] * modes + (candidate % modes)
  }

  branchingPriority(): number {
    return 0
  }

  /** The modes from the heavier one of a subcarrier that differs. */
  cardinalitySet(below: ChannelSelection, above: ChannelSelection, level: number): CandidateSet {
    const k = above.weights.findIndex(
      (weight, index) => weight !== below.weights[index] && above.thresholds[index] < level
    )
    const heavier = k < 0 ? Infinity : Math.max(below.weights[k], above.weights[k])
    return { leastWeight: heavier, level, pairs: false }
  }

  countIn(set: CandidateSet, { candidates }: ChannelSelection): number {
    return candidates.filter((candidate) => this.includes(set, candidate)).length
  }

  private includes({ leastWeight, level }: CandidateSet, candidate: number): boolean {
    return this.weightOf(candidate) >= leastWeight && this.thresholds[candidate] < level
  }

  private allowedBy(fixed: readonly number[], excluded: ReadonlySet<number>): Filter {
    const fixedOn = new Map(fixed.map((candidate) => [this.carrierOf(candidate), candidate]))
    return (candidate) => {
      const only = fixedOn.get(this.carrierOf(candidate))
      return only === undefined ? !excluded.has(this.symmetryClassOf(candidate)) : candidate === only
    }
  }

  /** Each subcarrier's allowed candidate with the largest Lagrangian, else the lowest threshold; −1 where it has none. */
  private bestCandidates(level: number, allows: Filter | null): number[] {
    const { weights, thresholds, logThresholds } = this
    const logLevel = log(level)
    const candidates = new Array<number>(this.carriers)
    for (let k = 0, candidate = 0; k < candidates.length; k++) {
      let best = -1
      let largest = -1
      for (let mode = 0; mode < weights.length; mode++, candidate++) {
        if ((best >= 0 && thresholds[candidate] === Infinity) || (allows && !allows(candidate))) continue
        const lagrangian =
          weights[mode] * lagrangianFromLog(thresholds[candidate], level, logLevel - logThresholds[candidate])
        if (lagrangian < largest) continue
        best = candidate
        largest = lagrangian
      }
      candidates[k] = best
    }
    return candidates
  }

  /** Brings the count into range by changing the subcarriers that lose least. False where too few can change. */
  private enforceCardinality(
    candidates: number[],
    level: number,
    cardinality: CardinalityConstraint,
    allows: Filter | null
  ): boolean {
    const includes: Filter = (candidate) => this.includes(cardinality.set, candidate)
    const count = candidates.filter(includes).length
    const needed = Math.max(cardinality.min - count, count - cardinality.max)
    if (needed <= 0) return true
    const wanted = count < cardinality.min
    const lagrangian = (candidate: number): number =>
      this.weightOf(candidate) * channelLagrangian(this.thresholds[candidate], level)
    const changes: { candidate: number; loss: number }[] = []
    this.bestCandidates(level, (candidate) => includes(candidate) === wanted && (!allows || allows(candidate))).forEach(
      (candidate, k) => {
        if (candidate >= 0 && includes(candidates[k]) !== wanted)
          changes.push({ candidate, loss: lagrangian(candidates[k]) - lagrangian(candidate) })
      }
    )
    changes.sort((a, b) => a.loss - b.loss)
    for (const { candidate } of changes.slice(0, needed)) candidates[this.carrierOf(candidate)] = candidate
    return changes.length >= needed
  }

  private carrierOf(candidate: number): number {
    return Math.floor(candidate / this.weights.length)
  }

  private weightOf(candidate: number): number {
    return this.weights[candidate % this.weights.length]
  }
}
