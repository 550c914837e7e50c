import type { Network } from '../network'
import { HopPriceModel, type Cut } from './hop-prices'
import type { Region } from './region'
import { SlotRelaxation } from './slot-relaxation'

/** The hop prices are good enough once they could lower the bound by no more than this share of the gap. */
const HOP_TOLERANCE = 0.1
const MAX_CUTS = 30

/**
 * An upper bound on one subcarrier's Lagrangian over a region, as the sum of a bound for each slot. That makes two
 * searches in N powers out of one in 2N. Two relaxations part the slots:
 *
 * - A direct cell may serve a different user in each slot.
 * - A relayed cell's λ·min(R₁, R₂) is at most w·R₁ + max(λ − w, 0)·R₂, for any hop price w ≥ 0.
 */
export class RegionRelaxation {
  readonly slots: readonly [SlotRelaxation, SlotRelaxation]
  region!: Region
  hopPrices: number[] = []
  /** The relayed cells. */
  relays: number[] = []
  /** The corners of both slots that the best hop prices leave tied, with the shares that balance all hops. */
  mixture: { cut: Cut; share: number }[] = []
  /** By cell: the highest λ of its remaining users. */
  topPrices: number[] = []

  constructor(
    private readonly network: Network,
    private readonly ratePrices: Float64Array
  ) {
    const { cells, users } = network
    this.slots = [new SlotRelaxation(cells, cells * users + cells), new SlotRelaxation(cells, cells * users)]
    this.slots[0].weights.set(ratePrices)
    this.slots[0].errorWeights.set(ratePrices)
  }

  get bound(): number {
    return this.slots[0].bound + this.slots[1].bound
  }

  load(region: Region): void {
    const { relayed, users } = (this.region = region)
    const [first, second] = this.slots
    this.relays = [...relayed.keys()].filter((cell) => relayed[cell])
    this.topPrices = users.map((list) => Math.max(...list.map((user) => this.ratePrices[user])))
    this.hopPrices = []
    users.forEach((list, cell) => {
      first.receivers[cell] = relayed[cell] ? [this.relayOf(cell)] : list
      second.receivers[cell] = list
      this.setHopPrice(cell, Math.min(region.hopPrices[cell], this.topPrices[cell]))
    })
    this.slots.forEach((slot, at) => slot.load(region.slots[at], region.boxes[at]))
  }

  /** Lowers the bound by Kelley's cutting-plane method. It stops early at `target`. */
  optimiseHopPrices(incumbent: number, target: number): void {
    const { relays } = this
    const model = new HopPriceModel(
      relays.map((cell) => this.topPrices[cell]),
      this.cutOf(0),
      this.cutOf(1)
    )
    let best = relays.map((cell) => this.hopPrices[cell])
    let last = best
    let lowest = this.bound
    for (let count = 0; count < MAX_CUTS && lowest > target; count++) {
      const tolerance = HOP_TOLERANCE * (lowest - incumbent)
      const { prices, value } = model.solve(0.01 * tolerance)
      if (lowest - value <= tolerance) break
      // Going half way damps the method's swings. Every third step goes all the way, so that it ends.
      last = count % 3 === 2 ? prices : prices.map((price, at) => (price + best[at]) / 2)
      this.moveTo(last)
      model.add(this.cutOf(0))
      model.add(this.cutOf(1))
      if (this.bound >= lowest) continue
      lowest = this.bound
      best = last
    }
    if (last !== best) this.moveTo(best)
    this.mixture = model.mixture()
  }

  /** For each remaining user of a cell, the bound if the cell serves that user in both slots. */
  userBounds(cell: number): number[] {
    const [first, second] = this.slots
    first.boundReceivers(cell)
    second.boundReceivers(cell)
    return this.region.users[cell].map(
      (user) =>
        first.receiverBounds[this.region.relayed[cell] ? this.relayOf(cell) : user] + second.receiverBounds[user]
    )
  }

  private relayOf(cell: number): number {
    return this.network.cells * this.network.users + cell
  }

  private moveTo(prices: readonly number[]): void {
    this.relays.forEach((cell, at) => this.setHopPrice(cell, prices[at]))
    for (const slot of this.slots) slot.update(this.relays)
  }

  private setHopPrice(cell: number, price: number): void {
    const [first, second] = this.slots
    this.hopPrices[cell] = price
    first.weights[this.relayOf(cell)] = price
    first.errorWeights[this.relayOf(cell)] = Math.max(price, this.region.minHopWeight * this.topPrices[cell])
    for (const user of this.region.users[cell]) {
      second.weights[user] = Math.max(0, this.ratePrices[user] - price)
      second.errorWeights[user] = Math.max(second.weights[user], this.region.minHopWeight * this.ratePrices[user])
    }
  }

  private cutOf(slot: 0 | 1): Cut {
    const corner = this.slots[slot].maximiser()
    const slopes = this.relays.map((cell) => (slot === 0 ? corner.rates[cell] : -corner.rates[cell]))
    const intercept = this.relays.reduce(
      (sum, cell, at) => sum - slopes[at] * this.hopPrices[cell],
      this.slots[slot].bound
    )
    return { slot, corner, slopes, intercept }
  }
}
