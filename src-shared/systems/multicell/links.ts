import { log1p } from '../../numerics/elementary'
import type { Network } from './network'
import type { NetworkAllocation } from './allocation'

/** The links that an allocation's users and modes set up, and the rates that they carry at any powers. */
export class Links {
  /** From each cell's sender to each link's receiver, [link][sending cell]. An idle slot's own gain is 0. */
  readonly gains: Float64Array
  /** The user that each link serves, counted over all cells. */
  readonly owner: Int32Array
  /** The slot-1 link of each relayed subcarrier. Its second hop is `cells` links further on. */
  readonly firstHops: Int32Array
  /** 0 for a second hop, whose rate its first hop already counts; otherwise 1. */
  readonly countsRate: Uint8Array
  private readonly ownGains: Float64Array
  private readonly spareSinrs: Float64Array
  private readonly spareRates: Float64Array

  constructor(
    readonly network: Network,
    { user, relayed }: NetworkAllocation
  ) {
    const { protocol, cells, users, carriers, sd, sr, rd } = network
    this.gains = new Float64Array(2 * carriers * cells * cells)
    this.owner = new Int32Array(2 * carriers * cells)
    this.countsRate = new Uint8Array(2 * carriers * cells).fill(1)
    const firstHops: number[] = []
    for (let k = 0; k < carriers; k++) {
      for (let cell = 0; cell < cells; cell++) {
        const entry = k * cells + cell
        const first = entry + k * cells
        const second = first + cells
        const receiver = (entry * users + user[entry]) * cells
        for (let sender = 0; sender < cells; sender++) {
          this.gains[first * cells + sender] = relayed[entry] ? sr[entry * cells + sender] : sd[receiver + sender]
          this.gains[second * cells + sender] = (relayed[k * cells + sender] ? rd : sd)[receiver + sender]
        }
        this.owner[first] = this.owner[second] = cell * users + user[entry]
        if (protocol === 'lse' && !relayed[entry]) this.gains[second * cells + cell] = 0
        if (!relayed[entry]) continue
        firstHops.push(first)
        this.countsRate[second] = 0
      }
    }
    this.firstHops = Int32Array.from(firstHops)
    this.ownGains = new Float64Array(this.owner.length)
    for (let link = 0; link < this.owner.length; link++) this.ownGains[link] = this.gains[link * cells + (link % cells)]
    this.spareRates = new Float64Array(cells * users)
    this.spareSinrs = new Float64Array(this.owner.length)
  }

  /** Noise plus interference at each link's receiver, relative to the noise. */
  interferencePlusNoise(power: Float64Array, noise: Float64Array = new Float64Array(power.length)): Float64Array {
    const { gains, network } = this
    const { cells } = network
    for (let slot = 0; slot < power.length; slot += cells) {
      for (let cell = 0, link = slot; cell < cells; cell++, link++) {
        let total = 1
        for (let sender = 0; sender < cells; sender++) {
          if (sender !== cell) total += gains[link * cells + sender] * power[slot + sender]
        }
        noise[link] = total
      }
    }
    return noise
  }

  ownGain(link: number): number {
    return this.ownGains[link]
  }

  /** Each link's SINR. Both hops of a relayed subcarrier get the lower of their two. */
  sinrs(power: Float64Array, sinrs: Float64Array = new Float64Array(power.length)): Float64Array {
    this.interferencePlusNoise(power, sinrs)
    for (let link = 0; link < sinrs.length; link++) sinrs[link] = (this.ownGain(link) * power[link]) / sinrs[link]
    this.limitToWeakerHop(sinrs)
    return sinrs
  }

  limitToWeakerHop(sinrs: Float64Array): void {
    const { cells } = this.network
    const { firstHops } = this
    for (let hop = 0; hop < firstHops.length; hop++) {
      const first = firstHops[hop]
      sinrs[first] = sinrs[first + cells] = Math.min(sinrs[first], sinrs[first + cells])
    }
  }

  userRates(
    sinrs: Float64Array,
    rates: Float64Array = new Float64Array(this.network.cells * this.network.users)
  ): Float64Array {
    rates.fill(0)
    for (let link = 0; link < sinrs.length; link++) {
      if (this.countsRate[link] && sinrs[link] !== 0) rates[this.owner[link]] += log1p(sinrs[link])
    }
    return rates
  }

  /** Each cell's minimum rate. */
  cellRates(userRates: Float64Array): number[] {
    const { users, weights } = this.network
    return weights.map((_, cell) => {
      let least = Infinity
      for (let user = cell * users; user < (cell + 1) * users; user++) least = Math.min(least, userRates[user])
      return least
    })
  }

  /** The same from the links' SINRs. */
  cellRatesAt(sinrs: Float64Array): number[] {
    return this.cellRates(this.userRates(sinrs, this.spareRates))
  }

  objective(power: Float64Array): number {
    const rates = this.cellRatesAt(this.sinrs(power, this.spareSinrs))
    return this.network.weights.reduce((sum, weight, cell) => sum + weight * rates[cell], 0)
  }
}

export const objectiveOf = (network: Network, allocation: NetworkAllocation): number =>
  new Links(network, allocation).objective(allocation.power)
