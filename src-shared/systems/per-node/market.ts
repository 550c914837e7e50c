import { exp, log, log1p } from '../../numerics/elementary'
import type { ModeSet, Network } from './network'

/** How far the dual function is rounded off, so that Newton's method can work on it. */
export interface Smoothing {
  /** Every node's budget: 1, or more at very low SNR. */
  budget: number
  /** τ, in nats. Modes whose surplus is within τ of the best share the subcarrier; it also weighs the barrier. */
  tie: number
  /** σ. Relay and source power share the job of filling the shortfall while their costs are within e^±σ. */
  blend: number
}

/** Under this σ the split between source and relays would be lost in rounding. */
export const LEAST_BLEND = 1e-7

/** One symbol's most rate less cost: max over γ of ln(1 + γ) − cost·γ, which γ = [1/cost − 1]⁺ reaches. */
export const surplusAt = (cost: number): number => (cost < 1 ? cost - 1 - log(cost) : 0)

/**
 * No mode buys more than this multiple of the SNR that whole budgets give it. That rules out no allocation,
 * and spares Newton's method the steep walls of modes that lean on a very weak link.
 */
const SNR_CAP = 2

/**
 * What one subcarrier buys at given prices μ, in nats for a whole budget. `visit` fills the arrays by mode.
 *
 * A unit of SNR in a relay mode costs μ_s/a + (1 − sd/a)·min(1/β, μ_s/sd), with a the weakest first hop and
 * β = Σ rd_i/μ_i: the shortfall comes from the relays, or from more source power than the first hop needs.
 * Those two constraints are all that the signal model puts on a relay row, so the least cost is exact.
 * Direct mode buys two symbols at μ_s/sd each.
 */
export class Market {
  /** The modes that share the subcarrier, `count` of them. */
  readonly sharing: Uint8Array
  count = 0
  /** The best surplus of any allowed mode. */
  top = 0
  readonly share: Float64Array
  /** Exact for a mode within τ of the top, and otherwise never too low. */
  readonly surplus: Float64Array
  readonly cost: Float64Array
  /** What the mode pays for one symbol, cost × SNR, in nats. It is 1 − cost, or less at the cap. */
  readonly payment: Float64Array
  readonly beta: Float64Array
  /** The part of `cost` that fills the shortfall. */
  readonly shortfallCost: Float64Array
  /** The part of `cost` that goes to the source. It is kept, since it can be too small to find by subtraction. */
  readonly sourceCost: Float64Array
  /** θ, the part of the shortfall that the relays fill. */
  readonly aid: Float64Array
  /** rd_i/μ_i, by rank. */
  readonly reach: Float64Array
  /** What the count limits add to the surplus, by slot. */
  readonly bonus: Float64Array

  allowed: ModeSet = new Uint8Array(0)
  private readonly inversePrices: Float64Array
  private sourcePrice = 0
  private capFactor = 0
  private tie = 0
  private blend = 0
  private blendEdge = 1

  constructor(readonly network: Network) {
    const byMode = (): Float64Array => new Float64Array(network.nodes)
    this.sharing = new Uint8Array(network.nodes)
    this.share = byMode()
    this.surplus = byMode()
    this.cost = byMode()
    this.payment = byMode()
    this.beta = byMode()
    this.shortfallCost = byMode()
    this.sourceCost = byMode()
    this.aid = byMode()
    this.reach = byMode()
    this.inversePrices = byMode()
    this.bonus = new Float64Array(network.carriers * network.nodes)
  }

  open(prices: Float64Array, { budget, tie, blend }: Smoothing): void {
    for (let node = 0; node < this.network.nodes; node++) this.inversePrices[node] = 1 / prices[node]
    this.sourcePrice = prices[0]
    this.capFactor = SNR_CAP * budget
    this.tie = tie
    this.blend = blend
    this.blendEdge = exp(blend)
  }

  visit(k: number): void {
    const base = k * this.network.nodes
    let last = this.network.widest[k]
    while (!this.allowed[base + last]) last--
    this.findSurpluses(base, last, this.findCosts(base, last))
    this.findShares(base, last)
  }

  isCapped(mode: number): boolean {
    return this.payment[mode] < 1 - this.cost[mode]
  }

  /** What a mode of the subcarrier last visited pays each node: price × power, in nats. */
  payments(k: number, mode: number, byNode: Float64Array): void {
    const { nodes, nodeAt } = this.network
    for (let node = 0; node < nodes; node++) byNode[node] = 0
    this.buy(k * nodes, mode)
    const payment = this.payment[mode]
    if (payment === 0) return
    const snr = payment / this.cost[mode]
    byNode[0] = mode === 0 ? 2 * payment : snr * this.sourceCost[mode]
    if (mode === 0 || this.aid[mode] === 0) return
    const perReach = (snr * this.aid[mode] * this.shortfallCost[mode]) / this.beta[mode]
    for (let rank = 1; rank <= mode; rank++) byNode[nodeAt[k * nodes + rank]] = perReach * this.reach[rank]
  }

  /** Returns the cheapest relay mode that would be switched on, or 0. */
  private findCosts(base: number, last: number): number {
    const { nodeAt, secondHop, sourceNeed, shortfall } = this.network
    const { allowed, inversePrices, sourcePrice, blendEdge, cost, reach } = this
    const bySource = sourcePrice * sourceNeed[base]
    cost[0] = bySource
    let cheapest = 0
    let least = 1
    let beta = 0
    for (let mode = 1; mode <= last; mode++) {
      const slot = base + mode
      beta += reach[mode] = secondHop[slot] * inversePrices[nodeAt[slot]]
      if (!allowed[slot]) continue
      let unit = 1 / beta
      let aid = 1
      if (unit * blendEdge > bySource) {
        // min(x, y) becomes the least over θ of x^θ·y^(1−θ)·e^(−σθ(1−θ)), which is smooth, concave and no larger.
        aid = unit >= bySource * blendEdge ? 0 : (1 - log(unit / bySource) / this.blend) / 2
        unit = aid === 0 ? bySource : bySource * exp(-this.blend * aid * aid)
      }
      this.beta[mode] = beta
      this.aid[mode] = aid
      const toDecode = sourcePrice * sourceNeed[slot]
      const toFill = shortfall[slot] * unit
      const total = toDecode + toFill
      this.shortfallCost[mode] = toFill
      this.sourceCost[mode] = toDecode + (1 - aid) * toFill
      cost[mode] = total
      if (total < least) {
        least = total
        cheapest = mode
      }
    }
    return cheapest
  }

  private findSurpluses(base: number, last: number, cheapest: number): void {
    const { allowed, bonus, cost, surplus, tie } = this
    let top = -Infinity
    if (allowed[base]) top = surplus[0] = 2 * this.buy(base, 0) + bonus[base]
    let least = 1
    let most = 0
    if (cheapest > 0) {
      least = cost[cheapest]
      most = this.buy(base, cheapest)
      top = Math.max(top, (surplus[cheapest] = most + bonus[base + cheapest]))
      if (this.isCapped(cheapest)) most = surplusAt(least)
    }
    for (let mode = 1; mode <= last; mode++) {
      if (!allowed[base + mode] || mode === cheapest) continue
      // The surplus is convex in the cost, so a tangent rules out most modes without a logarithm.
      const ceiling = cost[mode] < 1 ? most - (1 / cost[mode] - 1) * (cost[mode] - least) : 0
      const extra = bonus[base + mode]
      surplus[mode] = extra + (top - (ceiling + extra) < tie ? this.buy(base, mode) : ceiling)
      if (surplus[mode] > top) top = surplus[mode]
    }
    this.top = top
  }

  /** Sets a mode's payment, and returns one symbol's surplus. */
  private buy(base: number, mode: number): number {
    const cost = this.cost[mode]
    const cap = this.capFactor * this.network.fullSnr[base + mode]
    if (cost * cap < 1 - cost) return log1p(cap) - (this.payment[mode] = cost * cap)
    this.payment[mode] = cost < 1 ? 1 - cost : 0
    return surplusAt(cost)
  }

  /** Projects surplus/τ onto the simplex, which gives most modes a share of exactly 0. */
  private findShares(base: number, last: number): void {
    const { allowed, sharing, share, surplus, top, tie } = this
    let count = 0
    for (let mode = 0; mode <= last; mode++) {
      if (allowed[base + mode] && top - surplus[mode] < tie) sharing[count++] = mode
    }
    share[sharing[0]] = 1
    for (let before = 0; count > 1 && count !== before;) {
      before = count
      let level = 1
      for (let at = 0; at < before; at++) level += (top - surplus[sharing[at]]) / tie
      level /= before
      count = 0
      for (let at = 0; at < before; at++) {
        const mode = sharing[at]
        share[mode] = level - (top - surplus[mode]) / tie
        if (share[mode] > 0) sharing[count++] = mode
      }
    }
    if (count === 1) share[sharing[0]] = 1
    this.count = count
  }
}
