import { maximiseRate } from '../../../numerics/water-filling'
import type { Scheme } from '../../system'
import { networkOf } from '../primal/network'
import { emptyAllocation, inWatts } from '../primal/allocation'
import type { PerNodeData } from '../problem-data'

/** Maximises Σ_k 2·log₂(1 + sd_k·p_k/2), in bits per two slots, subject to Σ_k p_k ≤ P_s, by water-filling. */
export const direct: Scheme<PerNodeData> = {
  id: 'direct',
  label: 'Direct only',
  summary: 'The source water-fills both slots, with no relays; exact.',
  version: 1,
  rules: { only: 'direct' },
  boundsProtocol: true,
  solve(problem) {
    const network = networkOf(problem)
    const { carriers, nodes, inverseFirstHop } = network
    const thresholds = Array.from({ length: carriers }, (_, k) => inverseFirstHop[k * nodes])
    const { objective, powers } = maximiseRate({ thresholds, weights: thresholds.map(() => 2) }, 1)
    const allocation = emptyAllocation(network)
    powers.forEach((power, k) => (allocation.powers[k * nodes] = power))
    return { status: 'optimal', allocation: inWatts(network, allocation), bound: objective / Math.LN2 }
  }
}
