import { expm1, log1p } from '../../../numerics/elementary'
import type { Network } from '../network'
import type { Plan } from '../plan'
import type { Market, MarketPrices } from './market'

/** What all cells do on one subcarrier. Its links are numbered [slot][cell]; a `slot` is its first link's number. */
export class Carrier {
  k = 0
  readonly user: Int32Array
  readonly relayed: Uint8Array
  readonly power: Float64Array
  private readonly rates: Float64Array
  /** The share of a relayed transmission's cost that falls on its first hop, by cell. */
  private readonly firstHopShare: Float64Array
  /** [link][sending cell] */
  private readonly gains: Float64Array
  /** Noise plus interference, by link. */
  private readonly noise: Float64Array

  constructor(readonly network: Network) {
    const { cells } = network
    this.user = new Int32Array(cells)
    this.relayed = new Uint8Array(cells)
    this.power = new Float64Array(2 * cells)
    this.rates = new Float64Array(cells)
    this.firstHopShare = new Float64Array(cells).fill(0.5)
    this.gains = new Float64Array(2 * cells * cells)
    this.noise = new Float64Array(2 * cells)
  }

  read({ user, relayed, power }: Plan, k: number): this {
    const { cells } = this.network
    this.k = k
    this.user.set(user.subarray(k * cells, (k + 1) * cells))
    this.relayed.set(relayed.subarray(k * cells, (k + 1) * cells))
    this.power.set(power.subarray(2 * k * cells, 2 * (k + 1) * cells))
    this.connect()
    this.measure()
    return this
  }

  write({ user, relayed, power }: Plan): void {
    const first = this.k * this.network.cells
    user.set(this.user, first)
    relayed.set(this.relayed, first)
    power.set(this.power, 2 * first)
  }

  /** Becomes subcarrier k, doing what `from` does. */
  copy(from: Carrier, k: number): void {
    this.k = k
    for (let cell = 0; cell < this.network.cells; cell++) this.copyCell(from, cell)
  }

  copyCell(from: Carrier, cell: number): void {
    const second = cell + this.network.cells
    this.user[cell] = from.user[cell]
    this.relayed[cell] = from.relayed[cell]
    this.power[cell] = from.power[cell]
    this.power[second] = from.power[second]
    this.firstHopShare[cell] = from.firstHopShare[cell]
  }

  /** After a change, lets each cell in turn buy the power that is worth its price, and finds the new rates. */
  settle(firstCell: number, prices: MarketPrices): void {
    const { cells } = this.network
    this.connect()
    for (let turn = 0; turn < cells; turn++) this.respond((firstCell + turn) % cells, prices)
    this.measure()
  }

  /** After a change, gives one cell the power that carries this rate, and finds the new rates. */
  carry(cell: number, rate: number): void {
    const { cells, protocol } = this.network
    const isRelayed = this.relayed[cell] === 1
    const isTwice = !isRelayed && protocol === 'hse'
    const sinr = expm1(rate / (isTwice ? 2 : 1))
    this.connect()
    this.send(0, cell, withinBudget(sinr * this.need(0, cell)))
    this.send(cells, cell, isRelayed || isTwice ? withinBudget(sinr * this.need(cells, cell)) : 0)
    this.measure()
  }

  /** Enters its rates and powers in the market, or with a sign of −1 takes them out. */
  book(market: Market, sign: 1 | -1): void {
    const { cells } = this.network
    for (let cell = 0; cell < cells; cell++) {
      market.book(cell, this.user[cell], sign * this.rates[cell], sign * (this.power[cell] + this.power[cells + cell]))
    }
  }

  private connect(): void {
    const { cells, users, sd, sr, rd } = this.network
    const { gains, relayed, power, noise } = this
    for (let cell = 0; cell < cells; cell++) {
      const entry = this.k * cells + cell
      const receiver = (entry * users + this.user[cell]) * cells
      let firstNoise = 1
      let secondNoise = 1
      for (let sender = 0; sender < cells; sender++) {
        const first = relayed[cell] ? sr[entry * cells + sender] : sd[receiver + sender]
        const second = relayed[sender] ? rd[receiver + sender] : sd[receiver + sender]
        gains[cell * cells + sender] = first
        gains[(cells + cell) * cells + sender] = second
        if (sender === cell) continue
        firstNoise += first * power[sender]
        secondNoise += second * power[cells + sender]
      }
      noise[cell] = firstNoise
      noise[cells + cell] = secondNoise
    }
  }

  /** Water-filling, where power costs its budget's price plus the harm that it does to the other cells. */
  private respond(cell: number, prices: MarketPrices): void {
    const { cells, users, protocol } = this.network
    const price = prices.rate[cell * users + this.user[cell]]
    const firstCost = prices.power[cell] + this.harm(0, cell, prices)
    const secondCost = prices.power[cell] + this.harm(cells, cell, prices)
    const firstNeed = this.need(0, cell)
    const secondNeed = this.need(cells, cell)
    if (this.relayed[cell]) {
      const cost = firstCost * firstNeed + secondCost * secondNeed
      const sinr = Math.min(price / cost - 1, 1 / (firstNeed + secondNeed))
      if (sinr > 0) this.firstHopShare[cell] = (firstCost * firstNeed) / cost
      this.send(0, cell, sinr > 0 ? sinr * firstNeed : 0)
      this.send(cells, cell, sinr > 0 ? sinr * secondNeed : 0)
    } else {
      this.send(0, cell, withinBudget(price / firstCost - firstNeed))
      this.send(cells, cell, protocol === 'hse' ? withinBudget(price / secondCost - secondNeed) : 0)
    }
  }

  /** The power that one unit of SINR takes. */
  private need(slot: number, cell: number): number {
    return this.noise[slot + cell] / this.gains[(slot + cell) * this.network.cells + cell]
  }

  /** The priced rate that the other cells lose for each unit of this cell's power. */
  private harm(slot: number, cell: number, prices: MarketPrices): number {
    const { cells, users } = this.network
    const { gains, power, noise } = this
    let harm = 0
    for (let victim = 0, link = slot; victim < cells; victim++, link++) {
      if (victim === cell || power[link] === 0) continue
      let price = prices.rate[victim * users + this.user[victim]]
      if (this.relayed[victim]) price *= slot === 0 ? this.firstHopShare[victim] : 1 - this.firstHopShare[victim]
      const signal = gains[link * cells + victim] * power[link]
      harm += (price * signal * gains[link * cells + cell]) / (noise[link] * (noise[link] + signal))
    }
    return harm
  }

  private send(slot: number, cell: number, share: number): void {
    const { cells } = this.network
    const { gains, noise } = this
    const rise = share - this.power[slot + cell]
    if (rise === 0) return
    this.power[slot + cell] = share
    for (let victim = 0, link = slot; victim < cells; victim++, link++) {
      if (victim !== cell) noise[link] = Math.max(1, noise[link] + rise * gains[link * cells + cell])
    }
  }

  private measure(): void {
    const { cells } = this.network
    const { gains, power, noise } = this
    for (let cell = 0; cell < cells; cell++) {
      const first = (gains[cell * cells + cell] * power[cell]) / noise[cell]
      const second = (gains[(cells + cell) * cells + cell] * power[cells + cell]) / noise[cells + cell]
      this.rates[cell] = log1p(this.relayed[cell] ? Math.min(first, second) : first + second + first * second)
    }
  }
}

const withinBudget = (share: number): number => (share > 0 ? Math.min(share, 1) : 0)
