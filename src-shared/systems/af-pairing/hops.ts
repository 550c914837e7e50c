import type { Gains } from '../../channels/gains'
import { log } from '../../numerics/elementary'
import { zeros } from '../../numerics/zeros'
import type { SubcarrierAllocation } from '../problem'

/** One nat over two slots, in bit/s/Hz. */
export const BITS_PER_NAT = 1 / log(4)

/** One relay's two hops, as 1/√gain on each subcarrier. */
export interface Hops {
  first: number[]
  second: number[]
}

/** A slot-1 subcarrier's way to the destination. */
export interface Route {
  relay: number
  second: number
}

export function hopsOf({ sr, rd, relays, carriers }: Gains): Hops[] {
  const hops: Hops[] = []
  for (let start = 0; hops.length < relays; start += carriers) {
    hops.push({ first: rootLosses(sr, start, carriers), second: rootLosses(rd, start, carriers) })
  }
  return hops
}

function rootLosses(gains: Float64Array, start: number, carriers: number): number[] {
  const losses = zeros(carriers)
  for (let k = 0; k < carriers; k++) losses[k] = gains[start + k] > 0 ? 1 / Math.sqrt(gains[start + k]) : Infinity
  return losses
}

/** With the best split of its power, a pair acts as one gain ab/(√a + √b)². This is its inverse, in W. */
export function pairThreshold({ first, second }: Hops, k: number, l: number): number {
  const sum = first[k] + second[l]
  return sum * sum
}

/** The relay for which this pair has the lowest threshold. */
export function bestRoute(hops: readonly Hops[], k: number, second: number, thresholdOf = pairThreshold): Route {
  let relay = 0
  for (let other = 1; other < hops.length; other++) {
    if (thresholdOf(hops[other], k, second) < thresholdOf(hops[relay], k, second)) relay = other
  }
  return { relay, second }
}

/** The best split: the source takes the share √b/(√a + √b). */
export function splitPower(
  { first, second }: Hops,
  k: number,
  l: number,
  power: number
): [source: number, relay: number] {
  if (power === 0) return [0, 0]
  const sum = first[k] + second[l]
  return [power * (first[k] / sum), power * (second[l] / sum)]
}

export function rowOf(
  relayCount: number,
  first: number,
  route: Route,
  watts: [source: number, relay: number]
): SubcarrierAllocation {
  const relays = zeros(relayCount)
  relays[route.relay] = watts[1]
  return { mode: 'relay', destination: 0, first, second: route.second, source1: watts[0], source2: 0, relays }
}

export function rowsOf(
  hops: readonly Hops[],
  routes: readonly Route[],
  powers: readonly number[]
): SubcarrierAllocation[] {
  return routes.map((route, k) =>
    rowOf(hops.length, k, route, splitPower(hops[route.relay], k, route.second, powers[k]))
  )
}

/** A water level as a price, over K/(2P ln 2), the price that it tends to at high SNR. */
export function relativePrice(level: number, power: number, carriers: number): number {
  return power / (carriers * level)
}
