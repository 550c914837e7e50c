import type { Dual } from './dual'

/** One way to use a subcarrier at the dual's prices. */
export interface Offer {
  k: number
  mode: number
  share: number
  /** Its surplus less the subcarrier's best, in nats: what choosing it takes off the bound. */
  loss: number
  /** Its payment to each node over √(that node's whole income), so that half a squared distance is about nats. */
  load: Float64Array
}

/** What the relaxation chose: a mode for each subcarrier, and the offers on those where it is in doubt. */
export interface Choice {
  modes: Uint8Array
  contests: Offer[][]
}

/** Reads the dual where it stands. An offer is listed if it has a share, or a loss under `margin`. */
export function readChoice({ market, network }: Dual, incomes: Float64Array, margin: number): Choice {
  const { carriers, nodes, widest } = network
  const { allowed, cost, sharing, surplus } = market
  const modes = new Uint8Array(carriers)
  const contests: Offer[][] = []
  const shares = new Float64Array(nodes)
  for (let k = 0; k < carriers; k++) {
    market.visit(k)
    let best = sharing[0]
    for (let at = 0; at < market.count; at++) {
      const mode = sharing[at]
      shares[mode] = market.share[mode]
      // Among modes that are all switched off, the cheapest is the first to come on.
      if (surplus[mode] > surplus[best] || (surplus[mode] === surplus[best] && cost[mode] < cost[best])) best = mode
    }
    modes[k] = best
    const isListed = (mode: number): boolean =>
      allowed[k * nodes + mode] === 1 && (shares[mode] > 0 || market.top - surplus[mode] < margin)
    let listed = 0
    let isOn = false
    for (let mode = 0; mode <= widest[k]; mode++) {
      if (!isListed(mode)) continue
      listed++
      isOn ||= cost[mode] < 1
    }
    if (listed > 1 && isOn) {
      const offers: Offer[] = []
      for (let mode = 0; mode <= widest[k]; mode++) {
        if (!isListed(mode)) continue
        const load = new Float64Array(nodes)
        market.payments(k, mode, load)
        for (let node = 0; node < nodes; node++) load[node] /= Math.sqrt(incomes[node])
        offers.push({ k, mode, share: shares[mode], loss: market.top - surplus[mode], load })
      }
      contests.push(offers)
    }
    for (let at = 0; at < market.count; at++) shares[sharing[at]] = 0
  }
  return { modes, contests }
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let node = 0; node < a.length; node++) sum += (a[node] - b[node]) * (a[node] - b[node])
  return sum
}
