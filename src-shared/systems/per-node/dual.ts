import { log } from '../../numerics/elementary'
import { LEAST_BLEND, Market, type Smoothing } from './market'
import type { ModeSet, Network } from './network'

/** sign·(how many of these slots are chosen) ≤ sign·limit. It has a price of its own, like a budget. */
export interface CountLimit {
  members: ModeSet
  sign: 1 | -1
  limit: number
}

/** A part of the search space: the modes that remain, and limits on how many of some are chosen. */
export interface Region {
  allowed: ModeSet
  counts: readonly CountLimit[]
}

/** Count limits are loosened by this much while prices are sought, since two of them may leave no interior. */
export const COUNT_SLACK = 1e-4

/**
 * The dual function D(μ) = Σ_i μ_i·budget + Σ_k max over modes of the surplus, smoothed, less τ·Σ ln μ_i.
 * The barrier keeps a relay with spare power at a small positive price. Derivatives are by relative change
 * of price, δμ_i/μ_i, so every entry is in nats whatever the scale of the gains.
 */
export class Dual {
  readonly market: Market
  /** The nodes, then the count limits. */
  order = 0
  value = 0
  /** No allocation in the region has a higher rate, in nats. It holds at any prices. */
  bound = 0
  /** About how much of `bound` is owed to the smoothing. */
  blur = 0
  /** The part of that which is owed to σ. */
  blendBlur = 0
  gradient = new Float64Array(0)
  /** Its lower triangle, without the barrier. */
  hessian = new Float64Array(0)
  /** The gradient's derivatives by ln τ and by ln σ. */
  tieDrift = new Float64Array(0)
  blendDrift = new Float64Array(0)

  private counts: readonly CountLimit[] = []
  private members: number[][] = []
  private paid = new Float64Array(0)
  private meanPaid = new Float64Array(0)

  constructor(readonly network: Network) {
    this.market = new Market(network)
  }

  restrict({ allowed, counts }: Region): void {
    this.market.allowed = allowed
    if (this.counts.length > 0) this.market.bonus.fill(0)
    this.counts = counts
    this.members = counts.map(({ members }) => {
      const slots: number[] = []
      for (let slot = 0; slot < members.length; slot++) if (members[slot] && allowed[slot]) slots.push(slot)
      return slots
    })
    const order = this.network.nodes + counts.length
    if (order === this.order) return
    this.order = order
    this.hessian = new Float64Array(order * order)
    this.gradient = new Float64Array(order)
    this.tieDrift = new Float64Array(order)
    this.blendDrift = new Float64Array(order)
    this.paid = new Float64Array(order)
    this.meanPaid = new Float64Array(order)
  }

  evaluate(prices: Float64Array, smoothing: Smoothing): void {
    const { market, gradient, hessian, order } = this
    const { carriers, nodes } = this.network
    for (const sums of [gradient, hessian, this.tieDrift, this.blendDrift]) sums.fill(0)
    this.value = this.blur = this.blendBlur = 0
    market.open(prices, smoothing)
    this.setBonuses(prices)

    let surplus = 0
    for (let k = 0; k < carriers; k++) {
      market.visit(k)
      surplus += market.top
      let isIdle = order === nodes
      for (let at = 0; at < market.count; at++) {
        const mode = market.sharing[at]
        if (order > nodes) this.addCounted(k * nodes + mode, market.share[mode], prices)
        if (market.payment[mode] === 0) continue
        isIdle = false
        if (mode === 0) this.addDirect()
        else this.addRelayed(k, mode, smoothing.blend)
      }
      if (market.count > 1) this.addTie(k, prices, smoothing.tie, isIdle)
    }

    for (let i = 0; i < order; i++) {
      for (let j = 0; j < i; j++) hessian[i * order + j] += hessian[j * order + i]
      if (i > 0 && i < nodes) hessian[i * order + i] -= 2 * gradient[i]
    }
    this.bound = surplus
    this.value += surplus
    this.blur += this.blendBlur
    this.addPrices(prices, smoothing)
    if (Number.isNaN(this.value)) throw new Error('the dual function is not a number')
  }

  private setBonuses(prices: Float64Array): void {
    const { bonus } = this.market
    for (const slots of this.members) for (const slot of slots) bonus[slot] = 0
    this.members.forEach((slots, index) => {
      const charge = this.counts[index].sign * prices[this.network.nodes + index]
      for (const slot of slots) bonus[slot] -= charge
    })
  }

  private addCounted(slot: number, share: number, prices: Float64Array): void {
    for (let i = this.network.nodes, index = 0; i < this.order; i++, index++) {
      const { members, sign } = this.counts[index]
      if (members[slot]) this.gradient[i] -= share * sign * prices[i]
    }
  }

  private addDirect(): void {
    const symbols = 2 * this.market.share[0]
    this.gradient[0] -= symbols * this.market.payment[0]
    if (!this.market.isCapped(0)) this.hessian[0] += symbols
  }

  /**
   * With u the parts of the cost that go to each node, q_i = rd_i/(μ_i·β) and s the source's axis, the Hessian is
   * u·uᵀ + 2·(paid to relays)·(diag q − q·qᵀ), plus a term along q − s inside the blend. Pairs of relays land in
   * either triangle, and `evaluate` folds them and adds the diag q.
   */
  private addRelayed(k: number, mode: number, blend: number): void {
    const { market, gradient, hessian, order } = this
    const { nodeAt } = this.network
    const { reach } = market
    const base = k * this.network.nodes
    const share = market.share[mode]
    const aid = market.aid[mode]
    const paid = share * market.payment[mode]
    const elastic = market.isCapped(mode) ? 0 : share
    const shortfallPart = market.shortfallCost[mode] / market.cost[mode]
    const sourcePart = market.sourceCost[mode] / market.cost[mode]
    const relayPart = aid * shortfallPart
    gradient[0] -= paid * sourcePart
    hessian[0] += elastic * sourcePart * sourcePart
    if (aid === 0) return

    const perReach = 1 / market.beta[mode]
    let bend = 0
    if (aid < 1) {
      const blended = paid * shortfallPart
      bend = blended * (aid * (1 - aid) + 0.5 / blend)
      hessian[0] += bend
      this.blendBlur += 2 * blended * (blend - LEAST_BLEND) * aid * (1 - aid)
      const drift = blended * (aid - 0.5)
      this.blendDrift[0] -= drift
      for (let rank = 1; rank <= mode; rank++) this.blendDrift[nodeAt[base + rank]] += drift * reach[rank] * perReach
    }
    const withSource = elastic * sourcePart * relayPart - bend
    const withRelay = (relayPart * (elastic * relayPart - 2 * paid) + bend) * perReach
    for (let rank = 1; rank <= mode; rank++) {
      const node = nodeAt[base + rank]
      const part = reach[rank] * perReach
      gradient[node] -= paid * relayPart * part
      hessian[node * order] += withSource * part
      const weight = withRelay * part
      for (let other = 1; other <= rank; other++) hessian[node * order + nodeAt[base + other]] += weight * reach[other]
    }
  }

  /** Modes that share a subcarrier add the scatter of their payments, over τ, to the Hessian. */
  private addTie(k: number, prices: Float64Array, tie: number, isIdle: boolean): void {
    const { market, hessian, order, paid, meanPaid, tieDrift } = this
    const { count, sharing, share } = market
    let lost = 0
    let squares = 0
    for (let at = 0; at < count; at++) {
      lost += share[sharing[at]] * (market.top - market.surplus[sharing[at]])
      squares += share[sharing[at]] * share[sharing[at]]
    }
    this.value += (tie * (1 - squares)) / 2 - lost
    this.blur += lost
    if (isIdle) return

    // Welford's update gives the scatter in one pass, and without cancellation.
    for (let at = 0; at < count; at++) {
      const mode = sharing[at]
      market.payments(k, mode, paid)
      for (let i = this.network.nodes, index = 0; i < order; i++, index++) {
        const { members, sign } = this.counts[index]
        paid[i] = members[k * this.network.nodes + mode] * sign * prices[i]
      }
      const lead = share[mode] - 1 / count
      const weight = at / (at + 1) / tie
      for (let i = 0; i < order; i++) {
        tieDrift[i] += lead * paid[i]
        if (at === 0) {
          meanPaid[i] = paid[i]
          continue
        }
        const step = (paid[i] -= meanPaid[i])
        if (step === 0) continue
        meanPaid[i] += step / (at + 1)
        for (let j = 0; j <= i; j++) hessian[i * order + j] += weight * step * paid[j]
      }
    }
  }

  private addPrices(prices: Float64Array, { budget, tie }: Smoothing): void {
    const { nodes } = this.network
    for (let i = 0; i < this.order; i++) {
      const count = i < nodes ? null : this.counts[i - nodes]
      const worth = prices[i] * (count ? count.sign * count.limit : budget)
      const loosened = count ? worth + prices[i] * COUNT_SLACK : worth
      this.bound += worth
      this.value += loosened - tie * log(prices[i])
      this.gradient[i] += loosened - tie
      this.tieDrift[i] -= tie
      this.blur += tie
    }
  }
}
