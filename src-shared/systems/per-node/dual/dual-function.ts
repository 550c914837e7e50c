import { log } from '../../../numerics/elementary'
import type { ModeCardinality, ModeRestriction } from '../primal/modes'
import { firstRankOf, type Network } from '../primal/network'
import { MIN_SIGMA, type Smoothing } from './smoothing'
import { DualSubproblem } from './subproblem'

/** Cardinality constraints are loosened by this much while prices are sought, since two may leave no interior. */
export const CARDINALITY_SLACK = 1e-4

/**
 * The dual function D(μ) = Σ_i μ_i·budget + Σ_k max over modes of the Lagrangian, smoothed, less τ·Σ ln μ_i.
 * The barrier keeps a relay with spare power at a small positive price. Derivatives are by relative change
 * of price, δμ_i/μ_i, so each is in nats whatever the scale of the gains.
 */
export class DualFunction {
  readonly subproblem: DualSubproblem
  /** How many prices there are: the nodes', then the cardinality constraints'. */
  order = 0
  value = 0
  /** No allocation that the restriction allows has a higher rate, in nats. It holds at any prices. */
  bound = 0
  /** About how much of `bound` is owed to the smoothing. */
  smoothingError = 0
  /** The part of that which is owed to σ. */
  sigmaError = 0
  gradient = new Float64Array(0)
  /** Its lower triangle, without the barrier. */
  hessian = new Float64Array(0)
  /** The gradient's derivatives by ln τ and by ln σ. */
  gradientByLogTau = new Float64Array(0)
  gradientByLogSigma = new Float64Array(0)

  private cardinalities: readonly ModeCardinality[] = []
  private members: number[][] = []
  private costs = new Float64Array(0)
  private meanCosts = new Float64Array(0)

  constructor(readonly network: Network) {
    this.subproblem = new DualSubproblem(network)
  }

  restrict({ allowed, cardinalities }: ModeRestriction): void {
    this.subproblem.allowed = allowed
    if (this.cardinalities.length > 0) this.subproblem.cardinalityTerm.fill(0)
    this.cardinalities = cardinalities
    this.members = cardinalities.map(({ members }) => {
      const entries: number[] = []
      for (let entry = 0; entry < members.length; entry++) if (members[entry] && allowed[entry]) entries.push(entry)
      return entries
    })
    const order = this.network.nodes + cardinalities.length
    if (order === this.order) return
    this.order = order
    this.hessian = new Float64Array(order * order)
    this.gradient = new Float64Array(order)
    this.gradientByLogTau = new Float64Array(order)
    this.gradientByLogSigma = new Float64Array(order)
    this.costs = new Float64Array(order)
    this.meanCosts = new Float64Array(order)
  }

  evaluate(prices: Float64Array, smoothing: Smoothing): void {
    const { subproblem, gradient, hessian, order } = this
    const { carriers, nodes } = this.network
    for (const sums of [gradient, hessian, this.gradientByLogTau, this.gradientByLogSigma]) sums.fill(0)
    this.value = this.smoothingError = this.sigmaError = 0
    subproblem.setPrices(prices, smoothing)
    this.setCardinalityTerms(prices)

    let lagrangian = 0
    for (let k = 0; k < carriers; k++) {
      subproblem.solve(k)
      lagrangian += subproblem.maxLagrangian
      let isIdle = order === nodes
      for (let at = 0; at < subproblem.activeCount; at++) {
        const mode = subproblem.activeModes[at]
        if (order > nodes) this.addCardinalities(k * nodes + mode, subproblem.timeShare[mode], prices)
        if (subproblem.powerCost[mode] === 0) continue
        isIdle = false
        if (mode === 0) this.addDirect()
        else this.addRelayed(k, mode, smoothing.sigma)
      }
      if (subproblem.activeCount > 1) this.addTimeSharing(k, prices, smoothing.tau, isIdle)
    }

    for (let i = 0; i < order; i++) {
      for (let j = 0; j < i; j++) hessian[i * order + j] += hessian[j * order + i]
      if (i > 0 && i < nodes) hessian[i * order + i] -= 2 * gradient[i]
    }
    this.bound = lagrangian
    this.value += lagrangian
    this.smoothingError += this.sigmaError
    this.addPriceTerms(prices, smoothing)
    if (Number.isNaN(this.value)) throw new Error('the dual function is not a number')
  }

  private setCardinalityTerms(prices: Float64Array): void {
    const { cardinalityTerm } = this.subproblem
    for (const entries of this.members) for (const entry of entries) cardinalityTerm[entry] = 0
    this.members.forEach((entries, index) => {
      const signedPrice = this.cardinalities[index].sign * prices[this.network.nodes + index]
      for (const entry of entries) cardinalityTerm[entry] -= signedPrice
    })
  }

  private addCardinalities(entry: number, timeShare: number, prices: Float64Array): void {
    for (let i = this.network.nodes, index = 0; i < this.order; i++, index++) {
      const { members, sign } = this.cardinalities[index]
      if (members[entry]) this.gradient[i] -= timeShare * sign * prices[i]
    }
  }

  private addDirect(): void {
    const symbols = this.network.directSymbols * this.subproblem.timeShare[0]
    this.gradient[0] -= symbols * this.subproblem.powerCost[0]
    if (!this.subproblem.isCapped(0)) this.hessian[0] += symbols
  }

  /**
   * With u the parts of the cost that go to each node, q_i = rd_i/(μ_i·β) and s the source's axis, the Hessian is
   * u·uᵀ + 2·(cost of the relays' power)·(diag q − q·qᵀ), plus a term along q − s where σ smooths the cost.
   * Pairs of relays land in either triangle, and `evaluate` folds them and adds the diag q.
   */
  private addRelayed(k: number, mode: number, sigma: number): void {
    const { subproblem, gradient, hessian, order } = this
    const { nodeAt } = this.network
    const { gainPerPrice } = subproblem
    const base = k * this.network.nodes
    const firstRank = firstRankOf(this.network, mode)
    const timeShare = subproblem.timeShare[mode]
    const relayFraction = subproblem.relayFraction[mode]
    const powerCost = timeShare * subproblem.powerCost[mode]
    const uncappedShare = subproblem.isCapped(mode) ? 0 : timeShare
    const deficitPart = subproblem.deficitCost[mode] / subproblem.unitCost[mode]
    const sourcePart = subproblem.sourceCost[mode] / subproblem.unitCost[mode]
    const relayPart = relayFraction * deficitPart
    gradient[0] -= powerCost * sourcePart
    hessian[0] += uncappedShare * sourcePart * sourcePart
    if (relayFraction === 0) return

    const inverseBeta = 1 / subproblem.beta[mode]
    let sigmaCurvature = 0
    if (relayFraction < 1) {
      const fillCost = powerCost * deficitPart
      sigmaCurvature = fillCost * (relayFraction * (1 - relayFraction) + 0.5 / sigma)
      hessian[0] += sigmaCurvature
      this.sigmaError += 2 * fillCost * (sigma - MIN_SIGMA) * relayFraction * (1 - relayFraction)
      const byLogSigma = fillCost * (relayFraction - 0.5)
      this.gradientByLogSigma[0] -= byLogSigma
      for (let rank = firstRank; rank <= mode; rank++)
        this.gradientByLogSigma[nodeAt[base + rank]] += byLogSigma * gainPerPrice[rank] * inverseBeta
    }
    const withSource = uncappedShare * sourcePart * relayPart - sigmaCurvature
    const withRelay = (relayPart * (uncappedShare * relayPart - 2 * powerCost) + sigmaCurvature) * inverseBeta
    for (let rank = firstRank; rank <= mode; rank++) {
      const node = nodeAt[base + rank]
      const part = gainPerPrice[rank] * inverseBeta
      gradient[node] -= powerCost * relayPart * part
      hessian[node * order] += withSource * part
      const weight = withRelay * part
      for (let other = firstRank; other <= rank; other++)
        hessian[node * order + nodeAt[base + other]] += weight * gainPerPrice[other]
    }
  }

  /** Modes that time-share a subcarrier add the scatter matrix of their power costs, over τ, to the Hessian. */
  private addTimeSharing(k: number, prices: Float64Array, tau: number, isIdle: boolean): void {
    const { subproblem, hessian, order, costs, meanCosts, gradientByLogTau } = this
    const { activeCount, activeModes, timeShare } = subproblem
    let reducedCost = 0
    let squares = 0
    for (let at = 0; at < activeCount; at++) {
      reducedCost += timeShare[activeModes[at]] * (subproblem.maxLagrangian - subproblem.lagrangian[activeModes[at]])
      squares += timeShare[activeModes[at]] * timeShare[activeModes[at]]
    }
    this.value += (tau * (1 - squares)) / 2 - reducedCost
    this.smoothingError += reducedCost
    if (isIdle) return

    // Welford's update gives the scatter in one pass, and without cancellation.
    for (let at = 0; at < activeCount; at++) {
      const mode = activeModes[at]
      subproblem.powerCostsByNode(k, mode, costs)
      for (let i = this.network.nodes, index = 0; i < order; i++, index++) {
        const { members, sign } = this.cardinalities[index]
        costs[i] = members[k * this.network.nodes + mode] * sign * prices[i]
      }
      const excessShare = timeShare[mode] - 1 / activeCount
      const weight = at / (at + 1) / tau
      for (let i = 0; i < order; i++) {
        gradientByLogTau[i] += excessShare * costs[i]
        if (at === 0) {
          meanCosts[i] = costs[i]
          continue
        }
        const step = (costs[i] -= meanCosts[i])
        if (step === 0) continue
        meanCosts[i] += step / (at + 1)
        for (let j = 0; j <= i; j++) hessian[i * order + j] += weight * step * costs[j]
      }
    }
  }

  private addPriceTerms(prices: Float64Array, { budget, tau }: Smoothing): void {
    const { nodes } = this.network
    for (let i = 0; i < this.order; i++) {
      const constraint = i < nodes ? null : this.cardinalities[i - nodes]
      const term = prices[i] * (constraint ? constraint.sign * constraint.limit : budget)
      const loosened = constraint ? term + prices[i] * CARDINALITY_SLACK : term
      this.bound += term
      this.value += loosened - tau * log(prices[i])
      this.gradient[i] += loosened - tau
      this.gradientByLogTau[i] -= tau
      this.smoothingError += tau
    }
  }
}
