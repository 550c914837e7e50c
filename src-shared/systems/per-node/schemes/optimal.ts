import { plural } from '../../../format'
import { branchAndBound, type SearchResult } from '../../../numerics/branch-and-bound'
import { numberOf } from '../../../parameters'
import { NODE_LIMIT } from '../../certificate'
import type { Solution } from '../../problem'
import type { Rules, Scheme } from '../../system'
import { GAP_TOLERANCE, ModeTree } from '../branching/mode-tree'
import { inWatts } from '../primal/allocation'
import { networkOf } from '../primal/network'
import { RATE_UNIT, type PerNodeData } from '../problem-data'

/**
 * Maximises the sum rate Σ_k R_k, in bits per two slots, over each subcarrier's mode and powers, subject to
 * Σ_k p_ik ≤ P_i in watts for the source and for each relay, and to the protocol's rules.
 *
 * The problem and its dual decomposition are those of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 * Their duality gap vanishes only as K grows; branch and bound closes it at any K.
 */
function certified(id: string, label: string, summary: string, rules: Rules): Scheme<PerNodeData> {
  return {
    id,
    label,
    summary,
    version: 1,
    rules,
    boundsProtocol: true,
    options: [NODE_LIMIT],
    solve(problem, options): Solution {
      const network = networkOf(problem, rules)
      const tree = new ModeTree(network)
      const nodeLimit = numberOf(options, NODE_LIMIT.key)
      const search = branchAndBound(tree, nodeLimit)
      return {
        ...statusOf(search, tree.incumbentObjective(), nodeLimit),
        allocation: inWatts(network, tree.incumbent),
        bound: toBits(search.bound),
        traces: [
          {
            label: 'Best found',
            isObjective: true,
            unit: RATE_UNIT,
            step: 'Node',
            values: search.history.objectives.map(toBits)
          },
          { label: 'Bound', unit: RATE_UNIT, step: 'Node', values: search.history.bounds.map(toBits) }
        ]
      }
    }
  }
}

export const optimal = certified('optimal', 'Optimal', 'Within 10⁻⁴ of the optimum, with the bound that proves it.', {})

export const reference = certified(
  'reference',
  'Slot 2 idle',
  'Both modes, but slot 2 stays idle in direct mode. Within 10⁻⁴ of that optimum.',
  { idleSecondSlot: true }
)

export const alwaysRelayed = certified(
  'fr',
  'Always relayed',
  'Every subcarrier is in relay mode. Within 10⁻⁴ of that optimum.',
  { only: 'relay' }
)

export const singleRelay = certified(
  'single-relay',
  'Single relay',
  'At most one relay on each subcarrier. Within 10⁻⁴ of that optimum.',
  { singleRelay: true }
)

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
