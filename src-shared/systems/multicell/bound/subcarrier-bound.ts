import { branchAndBound, type Expansion, type SearchTree } from '../../../numerics/branch-and-bound'
import type { Multipliers } from '../refine/augmented-lagrangian'
import { SubcarrierState } from '../refine/subcarrier-state'
import { branch, halveMixture } from './branching'
import { lagrangianOf, type LocalSearch } from './local-search'
import { powerAt, VertexStore } from './power-box'
import { rootRegions, type Region } from './region'
import { RegionRelaxation } from './region-relaxation'

export interface CapLimits {
  /** How far above the best value found the cap may end, in nats per two slots. */
  tolerance: number
  /** A node is one box, bounded once. */
  nodeLimit: number
}

export interface Cap {
  /** No users, modes and powers give the subcarrier a higher Lagrangian. */
  cap: number
  hitLimit: boolean
}

/** As shares of the gap: how near to its slot's bound a box must be to be halved, and the error that is let pass. */
const HALVING = { within: 0.9, error: 0.3 }
/** Halving goes on without branching while each pass takes off this share of the gap. */
const GOOD_PROGRESS = 0.6
/** How a region's `minHopWeight` grows with each pass that falls short of that. */
const HOP_WEIGHT = { growth: 2, most: 0.3 }
/** The work on a region apart from its boxes, in nodes. */
const REGION_OVERHEAD = 20

/**
 * Proves a cap on   max Σ_n λ·rate_n − μ_n·(p₁ + p₂)   over one subcarrier's users, modes and powers, in nats per two
 * slots, by branch and bound. `best` is the best choice known, and is improved in place. The cap holds whatever the
 * local search finds, and at the node limit too.
 */
export function capSubcarrier(
  best: SubcarrierState,
  prices: Multipliers,
  search: LocalSearch,
  limits: CapLimits,
  store = new VertexStore(1 << best.network.cells)
): Cap {
  store.clear()
  const tree = new RegionTree(best, prices, search, limits, store)
  const { bound } = branchAndBound(tree, Infinity)
  return { cap: bound, hitLimit: tree.isExhausted && bound > tree.target }
}

class RegionTree implements SearchTree<Region | 'all'> {
  readonly root = 'all'
  private nodes = 0
  private readonly relaxation: RegionRelaxation
  private readonly start: SubcarrierState

  constructor(
    private readonly best: SubcarrierState,
    private readonly prices: Multipliers,
    private readonly search: LocalSearch,
    private readonly limits: CapLimits,
    private readonly store: VertexStore
  ) {
    this.relaxation = new RegionRelaxation(best.network, prices.rate)
    this.start = new SubcarrierState(best.network)
  }

  get target(): number {
    return this.incumbentObjective() + this.limits.tolerance
  }

  get isExhausted(): boolean {
    return this.nodes >= this.limits.nodeLimit || this.store.isFull
  }

  incumbentObjective(): number {
    return lagrangianOf(this.best, this.prices)
  }

  /** Regions differ widely in size, so the limit counts their boxes. It waits until every pattern has a bound. */
  canPrune(bound: number): boolean {
    return bound <= this.target || (this.isExhausted && bound < Infinity)
  }

  expand(region: Region | 'all', parentBound: number): Expansion<Region> {
    const { relaxation, best } = this
    if (region === 'all')
      return { bound: Infinity, children: rootRegions(best.network, best.k, this.prices, this.store) }
    this.nodes += REGION_OVERHEAD + region.boxes[0].length + region.boxes[1].length

    // Bound the region, and look for a better choice where the bound is reached.
    relaxation.load(region)
    relaxation.optimiseHopPrices(this.incumbentObjective(), this.target)
    if (!Number.isFinite(relaxation.bound)) throw new Error('the gains are too large for a proven bound')
    if (relaxation.bound > this.target) this.searchFromMaximiser()
    const { target } = this
    if (relaxation.bound <= target) return { bound: Math.min(parentBound, relaxation.bound), children: [] }

    // Drop the users that fall short.
    const userBounds = region.users.map((_, cell) => relaxation.userBounds(cell))
    const bound = Math.min(parentBound, ...userBounds.map((bounds) => Math.max(...bounds)))
    if (bound <= target) return { bound, children: [] }
    const users = region.users.map((list, cell) => list.filter((_, at) => userBounds[cell][at] > target))
    let prunedBound = Math.max(...userBounds.flat().filter((userBound) => userBound <= target))

    // Drop the boxes that fall short beside the other slot's best, and halve those near the top.
    const gap = relaxation.bound - target + this.limits.tolerance / 2
    const refined = relaxation.slots.map((slot, at) => {
      const other = relaxation.slots[1 - at].bound
      const halveAbove = slot.bound - HALVING.within * gap
      const outcome = slot.refine({ dropUpTo: target - other, halveAbove, error: HALVING.error * gap })
      prunedBound = Math.max(prunedBound, outcome.droppedBound + other)
      return outcome
    })
    if (refined.some(({ boxes }) => boxes.length === 0)) return { bound: Math.min(bound, prunedBound), children: [] }
    const rest = { ...region, users, boxes: refined.map(({ boxes }) => boxes), hopPrices: relaxation.hopPrices }

    // Branch once halving no longer pays.
    const hasHalved = refined.some((outcome) => outcome.hasHalved)
    const isProgressing = hasHalved && parentBound - relaxation.bound > GOOD_PROGRESS * gap
    if (isProgressing) return { bound, prunedBound, children: [rest] }
    // A stall can also mean that coarse boxes make a first hop look free.
    const stalled = { ...rest, minHopWeight: Math.min(HOP_WEIGHT.most, HOP_WEIGHT.growth * rest.minHopWeight) }
    const children = branch(relaxation, stalled, gap) ?? [hasHalved ? stalled : halveMixture(relaxation, stalled)]
    return { bound, prunedBound, children }
  }

  private searchFromMaximiser(): void {
    const { start, relaxation } = this
    const { cells, users } = start.network
    const { relayed } = relaxation.region
    const corners = relaxation.slots.map((slot) => slot.maximiser())
    for (let cell = 0; cell < cells; cell++) {
      const [first, second] = corners.map(
        ({ receivers, rates }, at) => relaxation.slots[at].weights[receivers[cell]] * rates[cell]
      )
      start.user[cell] = corners[!relayed[cell] && first > second ? 0 : 1].receivers[cell] - cell * users
      start.relayed[cell] = Number(relayed[cell])
      start.firstHopShare[cell] = relaxation.hopPrices[cell] / relaxation.topPrices[cell] || 0
      corners.forEach(({ box, vertex }, at) => (start.power[at * cells + cell] = powerAt(box, cell, vertex)))
    }
    this.search.tryPoint(this.best, start, this.prices)
  }
}
