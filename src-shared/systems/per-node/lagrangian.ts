import { surplusAt } from './market'
import type { Network } from './network'
import type { Plan } from './plan'

/**
 * A relay's price of 0 is taken as this part of the source's. In that limit the free relays of a set fill the
 * whole shortfall, with the least power that does so, as the paper has it.
 */
const FREE = 1e-30

/**
 * The paper's Algorithms 2 and 3: each subcarrier takes the mode and powers with the most rate less cost.
 * Prices and the returned dual value are in bits. `used` gets each node's power, and `plan`, if given, the rest.
 */
export function maximiseLagrangian(
  network: Network,
  prices: Float64Array,
  used: Float64Array,
  plan: Plan | null
): number {
  const { carriers, nodes, widest, nodeAt, secondHop, sourceNeed, shortfall } = network
  const sourcePrice = prices[0] * Math.LN2
  const inversePrices = prices.map((price) => 1 / Math.max(price * Math.LN2, FREE * sourcePrice))
  let nats = 0
  used.fill(0)
  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const directCost = sourcePrice * sourceNeed[base]

    // One relayed symbol can beat two direct ones only by being cheaper.
    let cost = Math.min(directCost, 1)
    let weakest = base
    let weakestBeta = 0
    for (let slot = base + 1, beta = 0; slot <= base + widest[k]; slot++) {
      const room = cost - sourcePrice * sourceNeed[slot]
      if (room <= 0) break
      beta += secondHop[slot] * inversePrices[nodeAt[slot]]
      if (shortfall[slot] >= room * beta) continue
      cost = sourcePrice * sourceNeed[slot] + shortfall[slot] / beta
      weakest = slot
      weakestBeta = beta
    }

    const directSurplus = 2 * surplusAt(directCost)
    const relayedSurplus = weakest > base ? surplusAt(cost) : 0
    if (relayedSurplus > directSurplus) {
      const snr = 1 / cost - 1
      const perGain = (snr * shortfall[weakest]) / weakestBeta
      nats += relayedSurplus
      for (let slot = base; slot <= weakest; slot++) {
        const inverse = inversePrices[nodeAt[slot]]
        const power =
          slot === base ? snr * sourceNeed[weakest] : perGain * inverse * ((secondHop[slot] * inverse) / weakestBeta)
        used[nodeAt[slot]] += power
        if (plan) plan.powers[slot] = power
      }
      if (plan) plan.modes[k] = weakest - base
    } else if (directCost < 1) {
      const power = (2 * (1 - directCost)) / sourcePrice
      nats += directSurplus
      used[0] += power
      if (plan) plan.powers[base] = power
    }
  }
  return prices.reduce((sum, price) => sum + price, nats / Math.LN2)
}
