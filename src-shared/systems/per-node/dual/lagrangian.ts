import { LIMITS } from '../../../limits'
import { log } from '../../../numerics/elementary'
import type { NormalisedAllocation } from '../primal/allocation'
import type { Network } from '../primal/network'
import { symbolLagrangian } from './subproblem'

/**
 * A relay's price of 0 is taken as this part of the source's. In that limit the free relays of a set fill the
 * whole deficit, with the least power that does so, as the paper has it.
 */
const ZERO_PRICE_RATIO = 1e-30
/** A product of two numbers above this cannot underflow. */
const SMALL_FACTOR = 1e-150
/** Scratch space, by node. */
const inversePrices = new Float64Array(LIMITS.relays + 1)

/**
 * The dual function without smoothing: D(μ) = Σ_i μ_i + Σ_k max over modes and powers of (R_k − Σ_i μ_i·p_ik).
 * Prices are in bits for a whole budget, and D in bits. `used` gets the fraction of each node's budget that the
 * maximiser spends, and `allocation`, if given, the maximiser itself.
 *
 * Without an allocation the subcarriers share one logarithm, which is much quicker and moves D by at most `roundOffOf`.
 *
 * Algorithms 2 and 3 of Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided
 * OFDM Transmission", 2011.
 */
export function maximiseLagrangian(
  network: Network,
  prices: readonly number[],
  used: Float64Array,
  allocation: NormalisedAllocation | null
): number {
  const { carriers, nodes, maxMode, nodeAt, secondHop, inverseFirstHop, deficit } = network
  const sourcePrice = prices[0] * Math.LN2
  for (let node = 0; node < nodes; node++) {
    inversePrices[node] = 1 / Math.max(prices[node] * Math.LN2, ZERO_PRICE_RATIO * sourcePrice)
    used[node] = 0
  }
  let nats = 0
  let costProduct = 1
  let sourceUsed = 0
  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const last = base + maxMode[k]
    const directCost = sourcePrice * inverseFirstHop[base]

    // One relayed symbol can beat two direct ones only by being cheaper.
    let cost = directCost < 1 ? directCost : 1
    let weakest = base
    let weakestBeta = 0
    for (let entry = base + 1, beta = 0; entry <= last; entry++) {
      const toDecode = sourcePrice * inverseFirstHop[entry]
      const room = cost - toDecode
      if (room <= 0) break
      beta += secondHop[entry] * inversePrices[nodeAt[entry]]
      if (deficit[entry] >= room * beta) continue
      cost = toDecode + deficit[entry] / beta
      weakest = entry
      weakestBeta = beta
    }

    let symbols = 1
    let sourcePower: number
    if (weakest > base && isBetterRelayed(cost, directCost)) {
      const snr = 1 / cost - 1
      const perGain = (snr * deficit[weakest]) / weakestBeta
      sourcePower = snr * inverseFirstHop[weakest]
      for (let entry = base + 1; entry <= weakest; entry++) {
        const node = nodeAt[entry]
        const inverse = inversePrices[node]
        const power = perGain * inverse * ((secondHop[entry] * inverse) / weakestBeta)
        used[node] += power
        if (allocation) allocation.powers[entry] = power
      }
      if (allocation) allocation.modes[k] = weakest - base
    } else if (directCost < 1) {
      symbols = 2
      cost = directCost
      sourcePower = (2 * (1 - directCost)) / sourcePrice
    } else {
      continue
    }
    sourceUsed += sourcePower
    if (allocation) allocation.powers[base] = sourcePower

    const factor = symbols === 2 ? cost * cost : cost
    if (allocation || factor < SMALL_FACTOR) {
      nats += symbols * symbolLagrangian(cost)
      continue
    }
    nats += symbols * (cost - 1)
    costProduct *= factor
    if (costProduct < SMALL_FACTOR) {
      nats -= log(costProduct)
      costProduct = 1
    }
  }
  used[0] = sourceUsed
  let bits = (nats - log(costProduct)) / Math.LN2
  for (let node = 0; node < nodes; node++) bits += prices[node]
  return bits
}

/** In bits: the most by which the two ways of summing a dual value can differ. */
export const roundOffOf = ({ carriers }: Network, dualValue: number): number =>
  16 * Number.EPSILON * (carriers + 8) * (carriers + dualValue)

/**
 * Whether one symbol at the relayed cost has a higher Lagrangian than two at the direct cost, that is
 * c_d²/c_r > exp(2c_d − c_r − 1). Taylor's bounds on the exponential nearly always settle it without a logarithm.
 */
function isBetterRelayed(relayedCost: number, directCost: number): boolean {
  const cost = directCost < 1 ? directCost : 1
  const x = 2 * cost - relayedCost - 1
  const cube = x * x * x
  const lower = 1 + x * (1 + x / 2) + cube * (1 / 6 + x * (1 / 24 + x * (1 / 120)))
  const excess = cost * cost - relayedCost * lower
  if (Math.abs(excess) > relayedCost * (cube * cube * (1 / 256) + 1e-9) && relayedCost > SMALL_FACTOR) return excess > 0
  return symbolLagrangian(relayedCost) > 2 * symbolLagrangian(directCost)
}
