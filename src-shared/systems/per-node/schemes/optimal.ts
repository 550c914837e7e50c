import { plural } from '../../../format'
import { branchAndBound, type SearchResult } from '../../../numerics/branch-and-bound'
import { numberOf } from '../../../parameters'
import { NODE_LIMIT } from '../../certificate'
import type { Solution } from '../../problem'
import type { Scheme } from '../../system'
import { GAP_TOLERANCE, ModeTree } from '../branching/mode-tree'
import { inWatts } from '../primal/allocation'
import { networkOf } from '../primal/network'
import { RATE_UNIT, type PerNodeData } from '../problem-data'

/**
 * Maximises the sum rate Σ_k R_k, in bits per two slots, over each subcarrier's mode and powers, subject to
 * Σ_k p_ik ≤ P_i in watts for the source and for each relay.
 *
 * The problem and its dual decomposition are those of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 * Their duality gap vanishes only as K grows; branch and bound closes it at any K.
 */
export const optimal: Scheme<PerNodeData> = {
  id: 'optimal',
  label: 'Optimal',
  summary: 'Within 10⁻⁴ of the optimum, with the bound that proves it.',
  version: 1,
  rules: {},
  boundsProtocol: true,
  options: [NODE_LIMIT],
  solve(problem, options): Solution {
    const network = networkOf(problem)
    const tree = new ModeTree(network)
    const nodeLimit = numberOf(options, NODE_LIMIT.key)
    const search = branchAndBound(tree, nodeLimit)
    return {
      ...statusOf(search, tree.incumbentObjective(), nodeLimit),
      allocation: inWatts(network, tree.incumbent),
      bound: toBits(search.bound),
      traces: [
        { label: 'Best found', unit: RATE_UNIT, step: 'Node', values: search.history.objectives.map(toBits) },
        { label: 'Bound', unit: RATE_UNIT, step: 'Node', values: search.history.bounds.map(toBits) }
      ]
    }
  }
}

const toBits = (nats: number): number => nats / Math.LN2

function statusOf(
  { bound, isComplete }: SearchResult,
  rate: number,
  nodeLimit: number
): Pick<Solution, 'status' | 'note'> {
  if (bound - rate <= GAP_TOLERANCE * bound) return { status: 'optimal' }
  if (isComplete) return { status: 'feasible', note: 'the links differ too much in strength for the powers to settle' }
  return { status: 'limit', note: `the gap was still open after ${plural(nodeLimit, 'node')}` }
}
