import { surplus as channelSurplus } from '../../numerics/water-filling'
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

/** The most that rate minus cost can be, max over γ of ln(1 + γ) − c·γ, which γ = [1/c − 1]⁺ reaches. */
const surplusAt = (cost: number): number => channelSurplus(cost, 1)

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
  readonly beta: Float64Array
  /** The part of `cost` that fills the shortfall. */
  readonly shortfallCost: Float64Array
  /** θ, the part of the shortfall that the relays fill. */
  readonly aid: Float64Array
  /** rd_i/μ_i, by rank. */
  readonly reach: Float64Array
  /** What the count limits add to the surplus, by slot. */
  readonly bonus: Float64Array

  allowed: ModeSet = new Uint8Array(0)
  private readonly inversePrices: Float64Array
  private sourcePrice = 0
  private tie = 0
  private blend = 0
  private blendEdge = 1

  constructor(readonly network: Network) {
    const byMode = (): Float64Array => new Float64Array(network.nodes)
    this.sharing = new Uint8Array(network.nodes)
    this.share = byMode()
    this.surplus = byMode()
    this.cost = byMode()
    this.beta = byMode()
    this.shortfallCost = byMode()
    this.aid = byMode()
    this.reach = byMode()
    this.inversePrices = byMode()
    this.bonus = new Float64Array(network.carriers * network.nodes)
  }

  open(prices: Float64Array, { tie, blend }: Smoothing): void {
    for (let node = 0; node < this.network.nodes; node++) this.inversePrices[node] = 1 / prices[node]
    this.sourcePrice = prices[0]
    this.tie = tie
    this.blend = blend
    this.blendEdge = Math.exp(blend)
  }

  visit(k: number): void {
    const base = k * this.network.nodes
    let last = this.network.widest[k]
    while (!this.allowed[base + last]) last--
    this.findSurpluses(base, last, this.findCosts(base, last))
    this.findShares(base, last)
  }

  /** What a mode of the subcarrier last visited pays each node: price × power, in nats. */
  payments(k: number, mode: number, byNode: Float64Array): void {
    const { nodes, nodeAt } = this.network
    for (let node = 0; node < nodes; node++) byNode[node] = 0
    const cost = this.cost[mode]
    if (cost >= 1) return
    const toRelays = mode === 0 ? 0 : ((1 - cost) * this.aid[mode] * this.shortfallCost[mode]) / cost
    byNode[0] = (mode === 0 ? 2 : 1) * (1 - cost) - toRelays
    if (toRelays === 0) return
    const perReach = toRelays / this.beta[mode]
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
        aid = unit >= bySource * blendEdge ? 0 : (1 - Math.log(unit / bySource) / this.blend) / 2
        unit = aid === 0 ? bySource : bySource * Math.exp(-this.blend * aid * aid)
      }
      this.beta[mode] = beta
      this.aid[mode] = aid
      const total = sourcePrice * sourceNeed[slot] + (this.shortfallCost[mode] = shortfall[slot] * unit)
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
    if (allowed[base]) top = surplus[0] = 2 * surplusAt(cost[0]) + bonus[base]
    const least = cheapest === 0 ? 1 : cost[cheapest]
    const most = surplusAt(least)
    if (cheapest > 0) top = Math.max(top, (surplus[cheapest] = most + bonus[base + cheapest]))
    for (let mode = 1; mode <= last; mode++) {
      if (!allowed[base + mode] || mode === cheapest) continue
      const price = cost[mode]
      let value = bonus[base + mode]
      if (price < 1) {
        // The surplus is convex in the cost, so a tangent rules out most modes without a logarithm.
        const ceiling = most - (1 / price - 1) * (price - least)
        value += value + ceiling > top - tie ? surplusAt(price) : ceiling
      }
      surplus[mode] = value
      if (value > top) top = value
    }
    this.top = top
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
