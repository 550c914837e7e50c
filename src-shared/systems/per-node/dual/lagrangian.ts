import { symbolLagrangian } from './subproblem'
import type { Network } from '../primal/network'
import type { NormalisedAllocation } from '../primal/allocation'

/**
 * A relay's price of 0 is taken as this part of the source's. In that limit the free relays of a set fill the
 * whole deficit, with the least power that does so, as the paper has it.
 */
const ZERO_PRICE_RATIO = 1e-30

/**
 * The dual function without smoothing: D(μ) = Σ_i μ_i + Σ_k max over modes and powers of (R_k − Σ_i μ_i·p_ik).
 * Prices are in bits for a whole budget, and D in bits. `used` gets the fraction of each node's budget that the
 * maximiser spends, and `allocation`, if given, the maximiser itself.
 *
 * Algorithms 2 and 3 of Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided
 * OFDM Transmission", 2011.
 */
export function maximiseLagrangian(
  network: Network,
  prices: Float64Array,
  used: Float64Array,
  allocation: NormalisedAllocation | null
): number {
  const { carriers, nodes, maxMode, nodeAt, secondHop, inverseFirstHop, deficit } = network
  const sourcePrice = prices[0] * Math.LN2
  const inversePrices = prices.map((price) => 1 / Math.max(price * Math.LN2, ZERO_PRICE_RATIO * sourcePrice))
  let nats = 0
  used.fill(0)
  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const directCost = sourcePrice * inverseFirstHop[base]

    // One relayed symbol can beat two direct ones only by being cheaper.
    let cost = Math.min(directCost, 1)
    let weakest = base
    let weakestBeta = 0
    for (let entry = base + 1, beta = 0; entry <= base + maxMode[k]; entry++) {
      const room = cost - sourcePrice * inverseFirstHop[entry]
      if (room <= 0) break
      beta += secondHop[entry] * inversePrices[nodeAt[entry]]
      if (deficit[entry] >= room * beta) continue
      cost = sourcePrice * inverseFirstHop[entry] + deficit[entry] / beta
      weakest = entry
      weakestBeta = beta
    }

    const directValue = 2 * symbolLagrangian(directCost)
    const relayedValue = weakest > base ? symbolLagrangian(cost) : 0
    if (relayedValue > directValue) {
      const snr = 1 / cost - 1
      const perGain = (snr * deficit[weakest]) / weakestBeta
      nats += relayedValue
      for (let entry = base; entry <= weakest; entry++) {
        const inverse = inversePrices[nodeAt[entry]]
        const power =
          entry === base
            ? snr * inverseFirstHop[weakest]
            : perGain * inverse * ((secondHop[entry] * inverse) / weakestBeta)
        used[nodeAt[entry]] += power
        if (allocation) allocation.powers[entry] = power
      }
      if (allocation) allocation.modes[k] = weakest - base
    } else if (directCost < 1) {
      const power = (2 * (1 - directCost)) / sourcePrice
      nats += directValue
      used[0] += power
      if (allocation) allocation.powers[base] = power
    }
  }
  return prices.reduce((sum, price) => sum + price, nats / Math.LN2)
}
