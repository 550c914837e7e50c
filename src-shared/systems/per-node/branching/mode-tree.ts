import type { Expansion, SearchTree } from '../../../numerics/branch-and-bound'
import { DualFunction } from '../dual/dual-function'
import { allocatePower } from '../dual/power-allocation'
import { solveRelaxation, type DualSolution } from '../dual/relaxation'
import { SmoothingSchedule } from '../dual/smoothing'
import { emptyAllocation, sumRateNats, type NormalisedAllocation } from '../primal/allocation'
import { undominatedModes, type ModeRestriction } from '../primal/modes'
import type { Network } from '../primal/network'
import { branch } from './branching-rule'
import { readRelaxedSolution } from './candidate-modes'
import { roundModes } from './rounding'

/** The relative gap up to which a result counts as optimal. */
export const GAP_TOLERANCE = 1e-4
/** The relative accuracy of each node's bound. */
const BOUND_TOLERANCE = 1e-6

interface ModeNode {
  restriction: ModeRestriction
  /** The parent's prices. */
  warmStart?: Float64Array
}

/** The search tree over the subcarriers' modes, bounded by the Lagrangian relaxation. Rates and bounds are in nats. */
export class ModeTree implements SearchTree<ModeNode> {
  readonly root: ModeNode | null
  incumbent: NormalisedAllocation
  private incumbentRate = 0
  private readonly dual: DualFunction
  private readonly schedule: SmoothingSchedule

  constructor(private readonly network: Network) {
    const allowed = undominatedModes(network)
    this.dual = new DualFunction(network)
    this.schedule = new SmoothingSchedule(network, allowed)
    this.incumbent = emptyAllocation(network)
    this.root = this.schedule.rateEstimate > 0 ? { restriction: { allowed, cardinalities: [] } } : null
  }

  incumbentObjective(): number {
    return this.incumbentRate
  }

  canPrune(bound: number): boolean {
    return bound <= this.cutoff
  }

  expand({ restriction, warmStart }: ModeNode, parentBound: number): Expansion<ModeNode> {
    const { dual, network, schedule, cutoff } = this
    const relaxed = solveRelaxation(dual, restriction, { schedule, warmStart, tolerance: BOUND_TOLERANCE, cutoff })
    const bound = Math.min(parentBound, relaxed.bound)
    if (this.canPrune(bound)) return { bound, children: [] }

    const budgetValues = relaxed.prices.map((price) => price * relaxed.smoothing.budget)
    const modes = roundModes(readRelaxedSolution(dual, budgetValues, GAP_TOLERANCE * dual.bound))
    this.improveIncumbent(modes, relaxed.prices.subarray(0, network.nodes))
    if (this.canPrune(bound)) return { bound, children: [] }

    const { remaining, prunedBound } = this.pruneByReducedCost(restriction, relaxed)
    const parts = branch(network, remaining, readRelaxedSolution(dual, budgetValues, Infinity).fractional)
    return { bound, children: parts.map((part) => this.childOf(part, relaxed)), prunedBound }
  }

  private get cutoff(): number {
    return this.incumbentRate * (1 + 0.99 * GAP_TOLERANCE)
  }

  /** A new cardinality constraint starts at a price of 0. */
  private childOf(restriction: ModeRestriction, parent: DualSolution): ModeNode {
    const warmStart = new Float64Array(this.network.nodes + restriction.cardinalities.length)
    warmStart.set(parent.prices)
    return { restriction, warmStart }
  }

  private improveIncumbent(modes: Uint8Array, warmStart: Float64Array): void {
    const { dual, network, schedule } = this
    const allocation = allocatePower(dual, modes, { schedule, warmStart, cutoff: this.incumbentRate })
    const rate = allocation ? sumRateNats(network, allocation) : 0
    if (!allocation || rate <= this.incumbentRate) return
    this.incumbent = allocation
    this.incumbentRate = rate
  }

  /** Drops each mode whose reduced cost alone takes the bound under the cutoff. The dual is left on the rest. */
  private pruneByReducedCost(
    restriction: ModeRestriction,
    { prices, smoothing }: DualSolution
  ): { remaining: ModeRestriction; prunedBound: number } {
    const { dual, cutoff } = this
    const { carriers, nodes, maxMode } = this.network
    dual.restrict(restriction)
    dual.evaluate(prices, smoothing)
    const allowed = restriction.allowed.slice()
    let prunedBound = -Infinity
    for (let k = 0; k < carriers; k++) {
      const { maxLagrangian, lagrangian } = dual.solveSubcarrier(k)
      for (let mode = 0; mode <= maxMode[k]; mode++) {
        const reducedCost = maxLagrangian - lagrangian[mode]
        if (!allowed[k * nodes + mode] || reducedCost < smoothing.tau) continue
        const bound = this.schedule.trueBound(dual.bound - reducedCost, smoothing)
        if (bound > cutoff) continue
        allowed[k * nodes + mode] = 0
        prunedBound = Math.max(prunedBound, bound)
      }
    }
    dual.allowed.set(allowed)
    return { remaining: { allowed, cardinalities: restriction.cardinalities }, prunedBound }
  }
}
