import { log } from '../../../numerics/elementary'
import { emptyAllocation, type NormalisedAllocation } from '../primal/allocation'
import type { Network } from '../primal/network'
import { ModeChoice } from './mode-choice'
import { symbolLagrangian } from './subproblem'

/** A product of two numbers above this cannot underflow. */
const SMALL_FACTOR = 1e-150

/**
 * The dual function without smoothing: D(μ) = Σ_i μ_i + Σ_k max over modes and powers of (R_k − Σ_i μ_i·p_ik).
 * Prices are in bits for a whole budget, and D in bits.
 *
 * With `ModeChoice`, these are Algorithms 2 and 3 of Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in
 * Multiple DF Relays Aided OFDM Transmission", 2011. A search spends nearly all its time here, so each step is a short
 * loop over all subcarriers, whose divisions then overlap.
 */
export class LagrangianMaximiser {
  /** The fraction of each node's budget that the maximiser spends. */
  readonly used: Float64Array
  private readonly choice: ModeChoice
  private prices: readonly number[] = []
  /** By subcarrier: β = Σ rd_i/μ_i, the cost of a unit of SNR, the source's power, and the deficit over β. */
  private readonly betas: Float64Array
  private readonly costs: Float64Array
  private readonly sourcePowers: Float64Array
  private readonly deficitsPerBeta: Float64Array

  constructor(private readonly network: Network) {
    this.used = new Float64Array(network.nodes)
    this.choice = new ModeChoice(network)
    this.betas = new Float64Array(network.carriers)
    this.costs = new Float64Array(network.carriers)
    this.sourcePowers = new Float64Array(network.carriers)
    this.deficitsPerBeta = new Float64Array(network.carriers)
  }

  maximiseAt(prices: readonly number[]): this {
    this.prices = prices
    this.choice.moveTo(prices)
    this.findBetas()
    this.findSourcePowers()
    this.addRelayPowers()
    return this
  }

  /** D(μ) with one logarithm for many subcarriers, which is much quicker and moves it by at most `roundOffOf`. */
  quickValue(): number {
    const { costs } = this
    const { modes } = this.choice
    let nats = 0
    for (let k = 0; ;) {
      let product = 1
      let factor = 1
      for (; k < costs.length && product >= SMALL_FACTOR; k++) {
        const cost = costs[k]
        const isDirect = modes[k] === 0
        factor = isDirect ? cost * cost : cost
        if (factor < SMALL_FACTOR) break
        nats += isDirect ? 2 * (cost - 1) : cost - 1
        product *= factor
      }
      nats -= log(product)
      if (k === costs.length) return this.inBits(nats)
      if (factor < SMALL_FACTOR) nats += this.lagrangianOf(k++)
    }
  }

  value(): number {
    let nats = 0
    for (let k = 0; k < this.costs.length; k++) nats += this.lagrangianOf(k)
    return this.inBits(nats)
  }

  allocation(): NormalisedAllocation {
    const { carriers, nodes, nodeAt, secondHop } = this.network
    const { modes, inversePrices } = this.choice
    const allocation = emptyAllocation(this.network)
    allocation.modes.set(modes)
    for (let k = 0, base = 0; k < carriers; k++, base += nodes) {
      allocation.powers[base] = this.sourcePowers[k]
      for (let entry = base + 1; entry <= base + modes[k]; entry++) {
        allocation.powers[entry] = relayPower(
          this.deficitsPerBeta[k],
          this.betas[k],
          secondHop[entry],
          inversePrices[nodeAt[entry]]
        )
      }
    }
    return allocation
  }

  private findBetas(): void {
    const { betas } = this
    const { inversePrices } = this.choice
    const { count, carriers, nodes, secondHops } = this.choice.helpers
    betas.fill(0)
    for (let at = 0; at < count; at++) betas[carriers[at]] += secondHops[at] * inversePrices[nodes[at]]
  }

  private findSourcePowers(): void {
    const { betas, costs, sourcePowers, deficitsPerBeta } = this
    const { modes, inverseFirstHops, deficits } = this.choice
    const sourcePrice = this.prices[0] * Math.LN2
    let sourceUsed = 0
    for (let k = 0; k < costs.length; k++) {
      const inverseFirstHop = inverseFirstHops[k]
      let cost = sourcePrice * inverseFirstHop
      let power: number
      if (modes[k] > 0) {
        cost += deficits[k] / betas[k]
        const snr = 1 / cost - 1
        deficitsPerBeta[k] = (snr * deficits[k]) / betas[k]
        power = snr * inverseFirstHop
      } else {
        // At a cost of 1 a subcarrier is idle.
        if (!(cost < 1)) cost = 1
        power = (2 * (1 - cost)) / sourcePrice
      }
      costs[k] = cost
      sourcePowers[k] = power
      sourceUsed += power
    }
    this.used[0] = sourceUsed
  }

  private addRelayPowers(): void {
    const { used, betas, deficitsPerBeta } = this
    const { inversePrices } = this.choice
    const { count, carriers, nodes, secondHops } = this.choice.helpers
    for (let node = 1; node < used.length; node++) used[node] = 0
    for (let at = 0; at < count; at++) {
      const k = carriers[at]
      const node = nodes[at]
      used[node] += relayPower(deficitsPerBeta[k], betas[k], secondHops[at], inversePrices[node])
    }
  }

  private lagrangianOf(k: number): number {
    return (this.choice.modes[k] === 0 ? 2 : 1) * symbolLagrangian(this.costs[k])
  }

  private inBits(nats: number): number {
    let bits = nats / Math.LN2
    for (let node = 0; node < this.prices.length; node++) bits += this.prices[node]
    return bits
  }
}

/** The relays fill the deficit together, each with a power in proportion to rd_i/μ_i². */
const relayPower = (deficitPerBeta: number, beta: number, secondHop: number, inversePrice: number): number =>
  deficitPerBeta * inversePrice * ((secondHop * inversePrice) / beta)

/** In bits: the most by which the two ways of summing a dual value can differ. */
export const roundOffOf = ({ carriers }: Network, dualValue: number): number =>
  16 * Number.EPSILON * (carriers + 8) * (carriers + dualValue)
