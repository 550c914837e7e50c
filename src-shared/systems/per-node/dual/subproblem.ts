import { exp, log, log1p } from '../../../numerics/elementary'
import type { ModeSet } from '../primal/modes'
import { firstRankOf, type Network } from '../primal/network'
import type { Smoothing } from './smoothing'

/** One symbol's Lagrangian in nats, ln(1 + γ) − unitCost·γ, at its maximum γ = [1/unitCost − 1]⁺. */
export const symbolLagrangian = (unitCost: number): number => (unitCost < 1 ? unitCost - 1 - log(unitCost) : 0)

/**
 * No mode takes more than this multiple of the SNR that whole budgets give it. That rules out no allocation,
 * and spares Newton's method the huge curvature of modes that lean on a very weak link.
 */
const SNR_CAP = 2

/**
 * One subcarrier's dual subproblem: maximise the Lagrangian R_k − Σ_i μ_i·p_ik over its modes and powers. Rates are
 * in nats, and prices μ in nats for a whole budget. `solve` fills the arrays, which are by mode unless marked.
 *
 * A unit of SNR in a relay mode costs μ_s/a + (1 − sd/a)·min(1/β, μ_s/sd), with a the weakest first hop and
 * β = Σ rd_i/μ_i: the deficit comes from the relays, or from more source power than the first hop needs.
 * Those two constraints are all that the signal model puts on a relayed subcarrier, so the least cost is exact.
 * Each symbol of direct mode has a unit cost of μ_s/sd.
 */
export class DualSubproblem {
  /** A list of the modes that time-share the subcarrier, `activeCount` of them. */
  readonly activeModes: Uint8Array
  activeCount = 0
  /** Over the allowed modes. */
  maxLagrangian = 0
  readonly timeShare: Float64Array
  /** Exact for a mode within τ of the maximum, and otherwise never too low. */
  readonly lagrangian: Float64Array
  /** The least Σ_i μ_i·p_i that gives one unit of SNR. */
  readonly unitCost: Float64Array
  /** Σ_i μ_i·p_i for one symbol: unitCost × SNR. It is 1 − unitCost, or less at the cap. */
  readonly powerCost: Float64Array
  readonly beta: Float64Array
  /** The part of `unitCost` that fills the deficit. */
  readonly deficitCost: Float64Array
  /** The part of `unitCost` that is source power. It is kept, since it can be too small to find by subtraction. */
  readonly sourceCost: Float64Array
  /** θ, the part of the deficit that the relays fill. */
  readonly relayFraction: Float64Array
  /** rd_i/μ_i, by rank. */
  readonly gainPerPrice: Float64Array
  /** What the cardinality constraints add to the Lagrangian, by entry. */
  readonly cardinalityTerm: Float64Array

  allowed: ModeSet = new Uint8Array(0)
  /** The Lagrangian of one symbol. */
  private readonly symbolValue: Float64Array
  private readonly inversePrices: Float64Array
  private sourcePrice = 0
  private capFactor = 0
  private tau = 0
  private sigma = 0
  private expSigma = 1

  constructor(readonly network: Network) {
    const byMode = (): Float64Array => new Float64Array(network.nodes)
    this.activeModes = new Uint8Array(network.nodes)
    this.timeShare = byMode()
    this.lagrangian = byMode()
    this.unitCost = byMode()
    this.powerCost = byMode()
    this.beta = byMode()
    this.deficitCost = byMode()
    this.sourceCost = byMode()
    this.relayFraction = byMode()
    this.gainPerPrice = byMode()
    this.symbolValue = byMode()
    this.inversePrices = byMode()
    this.cardinalityTerm = new Float64Array(network.carriers * network.nodes)
  }

  setPrices(prices: Float64Array, { budget, tau, sigma }: Smoothing): void {
    for (let node = 0; node < this.network.nodes; node++) this.inversePrices[node] = 1 / prices[node]
    this.sourcePrice = prices[0]
    this.capFactor = SNR_CAP * budget
    this.tau = tau
    this.sigma = sigma
    this.expSigma = exp(sigma)
  }

  solve(k: number): void {
    const base = k * this.network.nodes
    let last = this.network.maxMode[k]
    while (!this.allowed[base + last]) last--
    this.findLagrangians(base, last, this.findUnitCosts(base, last))
    this.findTimeShares(base, last)
  }

  isCapped(mode: number): boolean {
    return this.powerCost[mode] < 1 - this.unitCost[mode]
  }

  /** Writes μ_i·p_i for each node, in nats, for a mode of the subcarrier last solved. */
  powerCostsByNode(k: number, mode: number, byNode: Float64Array): void {
    const { nodes, nodeAt } = this.network
    for (let node = 0; node < nodes; node++) byNode[node] = 0
    this.maximiseOverSnr(k * nodes, mode)
    const powerCost = this.powerCost[mode]
    if (powerCost === 0) return
    const snr = powerCost / this.unitCost[mode]
    byNode[0] = mode === 0 ? this.network.directSymbols * powerCost : snr * this.sourceCost[mode]
    if (mode === 0 || this.relayFraction[mode] === 0) return
    const scale = (snr * this.relayFraction[mode] * this.deficitCost[mode]) / this.beta[mode]
    for (let rank = firstRankOf(this.network, mode); rank <= mode; rank++) {
      byNode[nodeAt[k * nodes + rank]] = scale * this.gainPerPrice[rank]
    }
  }

  /** Returns the cheapest relay mode that would be switched on, or 0. */
  private findUnitCosts(base: number, last: number): number {
    const { isSingleRelay, nodeAt, secondHop, inverseFirstHop, deficit } = this.network
    const { allowed, inversePrices, sourcePrice, expSigma, unitCost, gainPerPrice } = this
    const bySource = sourcePrice * inverseFirstHop[base]
    unitCost[0] = bySource
    let cheapest = 0
    let leastCost = 1
    let beta = 0
    for (let mode = 1; mode <= last; mode++) {
      const entry = base + mode
      if (isSingleRelay) beta = 0
      beta += gainPerPrice[mode] = secondHop[entry] * inversePrices[nodeAt[entry]]
      if (!allowed[entry]) continue
      let fillCost = 1 / beta
      let relayFraction = 1
      if (fillCost * expSigma > bySource) {
        // min(x, y) becomes the least over θ of x^θ·y^(1−θ)·e^(−σθ(1−θ)), which is smooth, concave and no larger.
        relayFraction = fillCost >= bySource * expSigma ? 0 : (1 - log(fillCost / bySource) / this.sigma) / 2
        fillCost = relayFraction === 0 ? bySource : bySource * exp(-this.sigma * relayFraction * relayFraction)
      }
      this.beta[mode] = beta
      this.relayFraction[mode] = relayFraction
      const toDecode = sourcePrice * inverseFirstHop[entry]
      const toFill = deficit[entry] * fillCost
      const total = toDecode + toFill
      this.deficitCost[mode] = toFill
      this.sourceCost[mode] = toDecode + (1 - relayFraction) * toFill
      unitCost[mode] = total
      if (total < leastCost) {
        leastCost = total
        cheapest = mode
      }
    }
    return cheapest
  }

  private findLagrangians(base: number, last: number, cheapest: number): void {
    const { allowed, cardinalityTerm, unitCost, symbolValue, lagrangian, tau } = this
    let maxLagrangian = -Infinity
    if (allowed[base]) {
      this.maximiseOverSnr(base, 0)
      maxLagrangian = lagrangian[0] = this.network.directSymbols * symbolValue[0] + cardinalityTerm[base]
    }
    let leastCost = 1
    let bestValue = 0
    if (cheapest > 0) {
      this.maximiseOverSnr(base, cheapest)
      leastCost = unitCost[cheapest]
      bestValue = symbolValue[cheapest]
      lagrangian[cheapest] = bestValue + cardinalityTerm[base + cheapest]
      if (lagrangian[cheapest] > maxLagrangian) maxLagrangian = lagrangian[cheapest]
      // V8 does not inline the rare call, and without the + would box the common branch too.
      if (this.isCapped(cheapest)) bestValue = +symbolLagrangian(leastCost)
    }
    for (let mode = 1; mode <= last; mode++) {
      if (!allowed[base + mode] || mode === cheapest) continue
      // The Lagrangian is convex in the unit cost, so a tangent rules out most modes without a logarithm.
      symbolValue[mode] = unitCost[mode] < 1 ? bestValue - (1 / unitCost[mode] - 1) * (unitCost[mode] - leastCost) : 0
      const term = cardinalityTerm[base + mode]
      if (maxLagrangian - (symbolValue[mode] + term) < tau) this.maximiseOverSnr(base, mode)
      lagrangian[mode] = term + symbolValue[mode]
      if (lagrangian[mode] > maxLagrangian) maxLagrangian = lagrangian[mode]
    }
    this.maxLagrangian = maxLagrangian
  }

  /** Sets a mode's `powerCost` and `symbolValue`. It returns nothing, since V8 would box a returned double. */
  private maximiseOverSnr(base: number, mode: number): void {
    const unitCost = this.unitCost[mode]
    const cap = this.capFactor * this.network.fullPowerSnr[base + mode]
    if (unitCost * cap < 1 - unitCost) {
      this.powerCost[mode] = unitCost * cap
      this.symbolValue[mode] = log1p(cap) - unitCost * cap
    } else {
      this.powerCost[mode] = unitCost < 1 ? 1 - unitCost : 0
      this.symbolValue[mode] = symbolLagrangian(unitCost)
    }
  }

  /** Projects lagrangian/τ onto the simplex, which gives most modes a time share of exactly 0. */
  private findTimeShares(base: number, last: number): void {
    const { allowed, activeModes, timeShare, lagrangian, maxLagrangian, tau } = this
    let activeCount = 0
    for (let mode = 0; mode <= last; mode++) {
      if (allowed[base + mode] && maxLagrangian - lagrangian[mode] < tau) activeModes[activeCount++] = mode
    }
    timeShare[activeModes[0]] = 1
    for (let before = 0; activeCount > 1 && activeCount !== before;) {
      before = activeCount
      let level = 1
      for (let at = 0; at < before; at++) level += (maxLagrangian - lagrangian[activeModes[at]]) / tau
      level /= before
      activeCount = 0
      for (let at = 0; at < before; at++) {
        const mode = activeModes[at]
        timeShare[mode] = level - (maxLagrangian - lagrangian[mode]) / tau
        if (timeShare[mode] > 0) activeModes[activeCount++] = mode
      }
    }
    if (activeCount === 1) timeShare[activeModes[0]] = 1
    this.activeCount = activeCount
  }
}
