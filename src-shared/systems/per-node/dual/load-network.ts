import type { KernelArrays } from '../../../numerics/workspace'
import type { Network } from '../primal/network'

/** Copies a network into the arrays of `kernel/network.ts`. */
export function loadNetwork(arrays: KernelArrays, network: Network): void {
  for (const name of ['maxMode', 'nodeAt'] as const) arrays.bytes(name, network[name].length).set(network[name])
  for (const name of ['secondHop', 'inverseFirstHop', 'deficit', 'fullPowerSnr'] as const)
    arrays.doubles(name, network[name].length).set(network[name])
}
