import type { Scheme } from '../../system'
import { networkOf } from '../primal/network'
import { directSnr, emptyAllocation, switchToDirect, relayedSnr, inWatts } from '../primal/allocation'
import type { PerNodeData } from '../problem-data'

/**
 * A feasible allocation with no optimisation. The source spends P_s/K on each subcarrier, and each relay splits its
 * budget equally over those where it has the best first hop and beats sd. Each subcarrier takes its better mode.
 *
 * The baseline of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 */
export const heuristic: Scheme<PerNodeData> = {
  id: 'heuristic',
  label: 'Heuristic',
  summary: 'Equal powers; each subcarrier goes direct or through the relay that hears it best.',
  version: 1,
  rules: { singleRelay: true },
  solve(problem) {
    const network = networkOf(problem)
    const { carriers, nodes, maxMode, nodeAt } = network
    const assigned = new Int32Array(nodes)
    for (let k = 0; k < carriers; k++) if (maxMode[k] > 0) assigned[nodeAt[k * nodes + 1]]++

    const allocation = emptyAllocation(network)
    for (let k = 0; k < carriers; k++) {
      allocation.powers[k * nodes] = 1 / carriers
      if (maxMode[k] === 0) continue
      allocation.modes[k] = 1
      allocation.powers[k * nodes + 1] = 1 / assigned[nodeAt[k * nodes + 1]]
      if (directSnr(network, allocation, k) >= relayedSnr(network, allocation, k))
        switchToDirect(network, allocation, k)
    }
    return { status: 'feasible', allocation: inWatts(network, allocation), bound: null }
  }
}
