import { expm1, log1p } from '../../../numerics/elementary'
import type { Network } from '../network'
import type { NetworkAllocation } from '../allocation'
import type { AugmentedLagrangian, Multipliers } from './augmented-lagrangian'
import { reusesSecondSlot } from '../protocols'

/** What all cells do on one subcarrier. Its links are numbered [slot][cell]; a `slot` is its first link's number. */
export class SubcarrierState {
  k = 0
  readonly user: Int32Array
  readonly relayed: Uint8Array
  readonly power: Float64Array
  /** By cell, in nats per two slots. */
  readonly rates: Float64Array
  /** The share of a relayed transmission's cost that falls on its first hop, by cell. */
  readonly firstHopShare: Float64Array
  /** [link][sending cell] */
  private readonly gains: Float64Array
  /** Noise plus interference, by link. */
  private readonly noise: Float64Array

  /** With `budgetPerHop`, each hop of a relayed cell may take a whole budget, as it may in a bound's boxes. */
  constructor(
    readonly network: Network,
    private readonly budgetPerHop = false
  ) {
    const { cells } = network
    this.user = new Int32Array(cells)
    this.relayed = new Uint8Array(cells)
    this.power = new Float64Array(2 * cells)
    this.rates = new Float64Array(cells)
    this.firstHopShare = new Float64Array(cells).fill(0.5)
    this.gains = new Float64Array(2 * cells * cells)
    this.noise = new Float64Array(2 * cells)
  }

  read({ user, relayed, power }: NetworkAllocation, k: number): this {
    const { cells } = this.network
    this.k = k
    this.user.set(user.subarray(k * cells, (k + 1) * cells))
    this.relayed.set(relayed.subarray(k * cells, (k + 1) * cells))
    this.power.set(power.subarray(2 * k * cells, 2 * (k + 1) * cells))
    this.updateGains()
    this.updateRates()
    return this
  }

  write({ user, relayed, power }: NetworkAllocation): void {
    const first = this.k * this.network.cells
    user.set(this.user, first)
    relayed.set(this.relayed, first)
    power.set(this.power, 2 * first)
  }

  /** Becomes subcarrier k, doing what `from` does. */
  copy(from: SubcarrierState, k: number): void {
    this.k = k
    for (let cell = 0; cell < this.network.cells; cell++) this.copyCell(from, cell)
  }

  /** Becomes the same as `from`, rates included. */
  assign(from: SubcarrierState): this {
    this.copy(from, from.k)
    this.rates.set(from.rates)
    return this
  }

  copyCell(from: SubcarrierState, cell: number): void {
    const second = cell + this.network.cells
    this.user[cell] = from.user[cell]
    this.relayed[cell] = from.relayed[cell]
    this.power[cell] = from.power[cell]
    this.power[second] = from.power[second]
    this.firstHopShare[cell] = from.firstHopShare[cell]
  }

  /** After a change, gives each cell in turn its best response to the prices, and finds the new rates. */
  updatePowers(firstCell: number, prices: Multipliers): void {
    const { cells } = this.network
    this.updateGains()
    for (let turn = 0; turn < cells; turn++) this.bestResponse((firstCell + turn) % cells, prices)
    this.updateRates()
  }

  /** After a change, gives one cell the power that carries this rate, and finds the new rates. */
  setPowerForRate(cell: number, rate: number): void {
    const { cells, protocol } = this.network
    const isRelayed = this.relayed[cell] === 1
    const usesBothSlots = !isRelayed && reusesSecondSlot(protocol)
    const sinr = expm1(rate / (usesBothSlots ? 2 : 1))
    this.updateGains()
    this.setPower(0, cell, withinBudget(sinr * this.powerPerSinr(0, cell)))
    this.setPower(cells, cell, isRelayed || usesBothSlots ? withinBudget(sinr * this.powerPerSinr(cells, cell)) : 0)
    this.updateRates()
  }

  /** After a change, moves each first hop's power towards the SINR of its second, and finds the new rates. */
  balanceHops(turns: number): void {
    const { cells } = this.network
    this.updateGains()
    for (let turn = 0; turn < turns * cells; turn++) {
      const cell = turn % cells
      if (!this.relayed[cell]) continue
      const sinr = this.power[cells + cell] / this.powerPerSinr(cells, cell)
      this.setPower(0, cell, withinBudget(sinr * this.powerPerSinr(0, cell)))
    }
    this.updateRates()
  }

  /** Adds its rates and powers to the Lagrangian, or with a sign of −1 takes them out. */
  addTo(lagrangian: AugmentedLagrangian, sign: 1 | -1): void {
    const { cells } = this.network
    for (let cell = 0; cell < cells; cell++) {
      lagrangian.add(
        cell,
        this.user[cell],
        sign * this.rates[cell],
        sign * (this.power[cell] + this.power[cells + cell])
      )
    }
  }

  private updateGains(): void {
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

  /** Water-filling with interference pricing: power costs its budget's price plus the interference price. */
  private bestResponse(cell: number, prices: Multipliers): void {
    const { cells, users, protocol } = this.network
    const price = prices.rate[cell * users + this.user[cell]]
    const firstCost = prices.power[cell] + this.interferencePrice(0, cell, prices)
    const secondCost = prices.power[cell] + this.interferencePrice(cells, cell, prices)
    const firstPerSinr = this.powerPerSinr(0, cell)
    const secondPerSinr = this.powerPerSinr(cells, cell)
    if (this.relayed[cell]) {
      const cost = firstCost * firstPerSinr + secondCost * secondPerSinr
      const budgetPerSinr = this.budgetPerHop ? Math.max(firstPerSinr, secondPerSinr) : firstPerSinr + secondPerSinr
      const sinr = Math.min(price / cost - 1, 1 / budgetPerSinr)
      if (sinr > 0) this.firstHopShare[cell] = (firstCost * firstPerSinr) / cost
      this.setPower(0, cell, sinr > 0 ? sinr * firstPerSinr : 0)
      this.setPower(cells, cell, sinr > 0 ? sinr * secondPerSinr : 0)
    } else {
      this.setPower(0, cell, withinBudget(price / firstCost - firstPerSinr))
      this.setPower(cells, cell, reusesSecondSlot(protocol) ? withinBudget(price / secondCost - secondPerSinr) : 0)
    }
  }

  /** The power that one unit of SINR takes. */
  private powerPerSinr(slot: number, cell: number): number {
    return this.noise[slot + cell] / this.gains[(slot + cell) * this.network.cells + cell]
  }

  /** The weighted rate that the other cells lose for each unit of this cell's power. */
  private interferencePrice(slot: number, cell: number, prices: Multipliers): number {
    const { cells, users } = this.network
    const { gains, power, noise } = this
    let total = 0
    for (let victim = 0, link = slot; victim < cells; victim++, link++) {
      if (victim === cell || power[link] === 0) continue
      let price = prices.rate[victim * users + this.user[victim]]
      if (this.relayed[victim]) price *= slot === 0 ? this.firstHopShare[victim] : 1 - this.firstHopShare[victim]
      const signal = gains[link * cells + victim] * power[link]
      total += (price * signal * gains[link * cells + cell]) / (noise[link] * (noise[link] + signal))
    }
    return total
  }

  private setPower(slot: number, cell: number, share: number): void {
    const { cells } = this.network
    const { gains, noise } = this
    const rise = share - this.power[slot + cell]
    if (rise === 0) return
    this.power[slot + cell] = share
    for (let victim = 0, link = slot; victim < cells; victim++, link++) {
      if (victim !== cell) noise[link] = Math.max(1, noise[link] + rise * gains[link * cells + cell])
    }
  }

  private updateRates(): void {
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
