import { log1p } from '../../../numerics/elementary'
import { zeros } from '../../../numerics/zeros'
import type { SubcarrierAllocation } from '../../problem'
import type { Network } from './network'

/** A mode for each subcarrier, and a power for each entry, as a fraction of its node's budget. */
export interface NormalisedAllocation {
  modes: Uint8Array
  powers: Float64Array
}

export function emptyAllocation({ carriers, nodes }: Network): NormalisedAllocation {
  return { modes: new Uint8Array(carriers), powers: new Float64Array(carriers * nodes) }
}

/** The SNR of a relayed subcarrier: what its weakest relay decodes, or what the destination combines if less. */
export function relayedSnr(
  { nodes, firstHop, secondHop }: Network,
  { modes, powers }: NormalisedAllocation,
  k: number
): number {
  const base = k * nodes
  const last = base + modes[k]
  let amplitude = 0
  for (let entry = base + 1; entry <= last; entry++) amplitude += Math.sqrt(powers[entry] * secondHop[entry])
  return Math.min(powers[base] * firstHop[last], powers[base] * firstHop[base] + amplitude * amplitude)
}

/** The SNR that one symbol would need to match direct mode: (1 + p·sd/2)² − 1 where that sends two. */
export function directSnr(
  { nodes, directSymbols, firstHop }: Network,
  { powers }: NormalisedAllocation,
  k: number
): number {
  const heard = powers[k * nodes] * firstHop[k * nodes]
  return directSymbols === 2 ? heard * (1 + heard / 4) : heard
}

export function switchToDirect({ nodes }: Network, { modes, powers }: NormalisedAllocation, k: number): void {
  modes[k] = 0
  powers.fill(0, k * nodes + 1, (k + 1) * nodes)
}

export function sumRateNats(network: Network, allocation: NormalisedAllocation): number {
  let nats = 0
  for (let k = 0; k < network.carriers; k++) {
    nats += log1p(allocation.modes[k] === 0 ? directSnr(network, allocation, k) : relayedSnr(network, allocation, k))
  }
  return nats
}

/** Scales down the powers of each node that is over its budget. */
export function scaleToBudgets({ carriers, nodes, nodeAt }: Network, { modes, powers }: NormalisedAllocation): void {
  const used = new Float64Array(nodes)
  for (let k = 0; k < carriers; k++) {
    for (let entry = k * nodes; entry <= k * nodes + modes[k]; entry++) used[nodeAt[entry]] += powers[entry]
  }
  for (let k = 0; k < carriers; k++) {
    for (let entry = k * nodes; entry <= k * nodes + modes[k]; entry++)
      powers[entry] /= Math.max(1, used[nodeAt[entry]])
  }
}

export function inWatts(
  { carriers, nodes, directSymbols, isAlwaysRelayed, budgets, nodeAt }: Network,
  { modes, powers }: NormalisedAllocation
): SubcarrierAllocation[] {
  const rows: SubcarrierAllocation[] = []
  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const relays = zeros(nodes - 1)
    for (let entry = base + 1; entry <= base + modes[k]; entry++) {
      relays[nodeAt[entry] - 1] = powers[entry] * budgets[nodeAt[entry]]
    }
    const source = powers[base] * budgets[0]
    const isDirect = !isAlwaysRelayed && (modes[k] === 0 || source === 0)
    rows.push({
      mode: isDirect ? 'direct' : 'relay',
      destination: 0,
      first: k,
      second: k,
      source1: isDirect ? source / directSymbols : source,
      source2: isDirect && directSymbols === 2 ? source / 2 : 0,
      relays
    })
  }
  return rows
}
