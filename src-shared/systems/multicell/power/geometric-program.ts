import { log, log1p } from '../../../numerics/elementary'
import type { Links } from '../links'
import { fitBudgets } from '../allocation'
import { claimProgramKernel, entryOf } from './program-kernel'

/** The duality gap at which a cold start begins, as a share of the objective. */
const START_GAP = 0.1
const MAX_NEWTON_STEPS = { warm: 25, cold: 150 }

/** Lagrange multipliers as marginal prices, in the objective's unit. */
export interface Prices {
  /** The gain from one more nat, by user. */
  rate: Float64Array
  /** The gain from one more budget's worth of power, by cell. */
  power: Float64Array
  /** The loss as the logarithm of the noise and interference rises by 1, by link. */
  noise: Float64Array
}

/**
 * The power problem for fixed users and modes, condensed into a geometric program and written in x = ln p.
 * At a given SINR γ₀ the posynomial 1 + γ is condensed to the monomial (1 + γ₀)(γ/γ₀)^α, with α = γ₀/(1 + γ₀).
 * A link's rate becomes r = α·ln γ + β, which is concave in x, never above ln(1 + γ) and equal to it at γ₀.
 *
 *   maximise Σ w_n·t_n   subject to   Σ direct r + Σ relayed z − t_n ≥ 0   for each user
 *                                     1 − Σ exp(x) ≥ 0                     for each cell
 *                                     r − z ≥ 0                            for each hop
 *
 * A point lists x by link, then t by cell, then z by relayed subcarrier. A new program takes the kernel from the last.
 */
export class GeometricProgram {
  readonly workspace: ReturnType<typeof claimProgramKernel>
  private readonly feasible: Float64Array
  /** Where the budgets and the hops begin among the constraints. */
  private readonly budgetsAt: number
  private readonly hopsAt: number
  /** Nats to one unit of r, t and z. */
  private readonly unit: number

  /** Rates and weights are scaled so that an objective of `value` becomes 1. */
  constructor(
    private readonly links: Links,
    private readonly value: number
  ) {
    const { cells, users, carriers, weights } = links.network
    const totalWeight = weights.reduce((sum, weight) => sum + weight)
    this.unit = value / totalWeight
    this.budgetsAt = cells * users
    this.hopsAt = cells * users + cells
    this.feasible = new Float64Array(links.owner.length)
    this.workspace = claimProgramKernel(cells, users, carriers, links.firstHops.length)
    const { objective, owner, rowOf, firstHops, gains, exponents } = this.workspace
    objective.set(weights.map((weight) => weight / totalWeight))
    owner.set(links.owner)
    for (let link = links.owner.length; link < owner.length; link++) owner[link] = (link % cells) * users
    rowOf.set(owner)
    firstHops.set(links.firstHops)
    links.firstHops.forEach((first, hop) => {
      rowOf[first] = this.hopsAt + 2 * hop
      rowOf[first + cells] = this.hopsAt + 2 * hop + 1
    })
    for (let link = 0; link < links.owner.length; link++) {
      for (let sender = 0; sender < cells; sender++)
        gains[entryOf(link, sender, cells)] = links.gains[link * cells + sender]
      exponents[entryOf(link, link % cells, cells)] = 1
    }
  }

  /** Condenses at these SINRs. A link at 0 is switched off. */
  condense(sinrs: Float64Array): void {
    const { slopes, intercepts } = this.workspace
    for (let link = 0; link < sinrs.length; link++) {
      const sinr = sinrs[link]
      const slope = sinr / (1 + sinr)
      const gain = this.links.ownGain(link)
      slopes[link] = slope / this.unit
      intercepts[link] = sinr > 0 ? (log1p(sinr) + slope * log(gain / sinr)) / this.unit : 0
    }
  }

  /**
   * Condenses as the paper does: the whole received power 1 + I + S becomes a monomial in all senders' powers, each
   * raised to its share of that sum. Then r = Σ a_j·x_j + β − ln(1 + I). A program keeps to one way of condensing.
   */
  condenseReceivedPower(at: Float64Array): void {
    const { gains, network } = this.links
    const { cells } = network
    const { kernel, slopes, intercepts, exponents } = this.workspace
    kernel.useAllSenders()
    const sinrs = this.links.sinrs(at)
    const power = at.map((share, link) => (sinrs[link] > 0 ? share : 0))
    for (let link = 0; link < power.length; link++) {
      const slot = link - (link % cells)
      let received = 0
      for (let sender = 0; sender < cells; sender++) received += gains[link * cells + sender] * power[slot + sender]
      let intercept = log1p(received)
      for (let sender = 0; sender < cells; sender++) {
        const exponent = (gains[link * cells + sender] * power[slot + sender]) / (1 + received)
        exponents[entryOf(link, sender, cells)] = exponent
        if (exponent > 0) intercept -= exponent * log(power[slot + sender])
      }
      slopes[link] = power[link] > 0 ? 1 / this.unit : 0
      intercepts[link] = intercept / this.unit
    }
  }

  /**
   * Solves from these powers to this duality gap, and tells whether that succeeded. A warm start takes the last
   * program's multipliers and about two steps. If it fails, a cold start follows.
   */
  solve(power: Float64Array, isWarm: boolean, gap: number): boolean {
    const { kernel, isCurrent } = this.workspace
    if (!isCurrent()) throw new Error('a later program has taken the kernel')
    if (isWarm) {
      this.writePowers(power)
      if (kernel.solve(gap, MAX_NEWTON_STEPS.warm)) return true
    }
    this.startCold(power)
    return kernel.solve(gap, MAX_NEWTON_STEPS.cold) === 1
  }

  /** The powers at the point last evaluated, scaled down where they pass a budget. The next call overwrites them. */
  feasiblePower(): Float64Array {
    this.feasible.set(this.workspace.power)
    return fitBudgets(this.feasible, this.links.network.cells)
  }

  /** At the last solution. */
  prices(): Prices {
    const { multipliers, slopes, rowOf } = this.workspace
    return {
      rate: multipliers.slice(0, this.budgetsAt).map((multiplier) => (multiplier * this.value) / this.unit),
      power: multipliers.slice(this.budgetsAt, this.hopsAt).map((multiplier) => multiplier * this.value),
      noise: this.feasible.map((_, link) => multipliers[rowOf[link]] * slopes[link] * this.value)
    }
  }

  private writePowers(power: Float64Array): void {
    const { point } = this.workspace
    for (let link = 0; link < power.length; link++) point[link] = power[link] > 0 ? log(power[link]) : 0
  }

  private startCold(power: Float64Array): void {
    const { cells, users } = this.links.network
    const { objective, owner, firstHops, point, multipliers, slacks, slopes, exponents, rowOf } = this.workspace
    point.fill(0)
    multipliers.fill(0)
    this.writePowers(power)
    for (let user = 0; user < cells * users; user++) multipliers[user] = objective[Math.floor(user / users)] / users
    firstHops.forEach((first, hop) =>
      multipliers.fill(multipliers[owner[first]] / 2, this.hopsAt + 2 * hop, this.hopsAt + 2 * hop + 2)
    )
    for (let link = 0; link < power.length; link++) {
      const cell = link % cells
      multipliers[this.budgetsAt + cell] +=
        multipliers[rowOf[link]] * slopes[link] * exponents[entryOf(link, cell, cells)]
    }
    for (let cell = 0; cell < cells; cell++) multipliers[this.budgetsAt + cell] ||= 1
    slacks.set(multipliers.map((multiplier) => START_GAP / multipliers.length / multiplier))
  }
}
