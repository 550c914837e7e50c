import { log1p } from '../../numerics/elementary'
import type { SubcarrierAllocation } from '../problem'
import type { Network } from './network'

/** An allocation in the network's terms: a mode for each subcarrier, and a power for each slot. */
export interface Plan {
  modes: Uint8Array
  powers: Float64Array
}

export function emptyPlan({ carriers, nodes }: Network): Plan {
  return { modes: new Uint8Array(carriers), powers: new Float64Array(carriers * nodes) }
}

/** The SNR of a relayed subcarrier: what its weakest helper decodes, or what the destination combines if less. */
export function relayedSnr({ nodes, firstHop, secondHop }: Network, { modes, powers }: Plan, k: number): number {
  const base = k * nodes
  const last = base + modes[k]
  let amplitude = 0
  for (let slot = base + 1; slot <= last; slot++) amplitude += Math.sqrt(powers[slot] * secondHop[slot])
  return Math.min(powers[base] * firstHop[last], powers[base] * firstHop[base] + amplitude * amplitude)
}

/** The SNR that one symbol would need to match direct mode's two: (1 + p·sd/2)² − 1. */
export function directSnr({ nodes, firstHop }: Network, { powers }: Plan, k: number): number {
  const heard = powers[k * nodes] * firstHop[k * nodes]
  return heard * (1 + heard / 4)
}

export function goDirect({ nodes }: Network, { modes, powers }: Plan, k: number): void {
  modes[k] = 0
  powers.fill(0, k * nodes + 1, (k + 1) * nodes)
}

export function sumRateNats(network: Network, plan: Plan): number {
  let nats = 0
  for (let k = 0; k < network.carriers; k++) {
    nats += log1p(plan.modes[k] === 0 ? directSnr(network, plan, k) : relayedSnr(network, plan, k))
  }
  return nats
}

/** Scales down the powers of each node that is over its budget. */
export function fitBudgets({ carriers, nodes, nodeAt }: Network, { modes, powers }: Plan): void {
  const used = new Float64Array(nodes)
  for (let k = 0; k < carriers; k++) {
    for (let slot = k * nodes; slot <= k * nodes + modes[k]; slot++) used[nodeAt[slot]] += powers[slot]
  }
  for (let k = 0; k < carriers; k++) {
    for (let slot = k * nodes; slot <= k * nodes + modes[k]; slot++) powers[slot] /= Math.max(1, used[nodeAt[slot]])
  }
}

export function rowsOf({ carriers, nodes, budgets, nodeAt }: Network, { modes, powers }: Plan): SubcarrierAllocation[] {
  const silent = budgets.slice(1).fill(0)
  const rows: SubcarrierAllocation[] = []
  for (let k = 0; k < carriers; k++) {
    const base = k * nodes
    const relays = silent.slice()
    for (let slot = base + 1; slot <= base + modes[k]; slot++) {
      relays[nodeAt[slot] - 1] = powers[slot] * budgets[nodeAt[slot]]
    }
    const source = powers[base] * budgets[0]
    const isDirect = modes[k] === 0 || source === 0
    rows.push({
      mode: isDirect ? 'direct' : 'relay',
      destination: 0,
      first: k,
      second: k,
      source1: isDirect ? source / 2 : source,
      source2: isDirect ? source / 2 : 0,
      relays
    })
  }
  return rows
}
