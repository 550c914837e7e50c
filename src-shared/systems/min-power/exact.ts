import { PairingSubproblem } from '../../numerics/dual-decomposition/pairing'
import { PerSubcarrierSubproblem } from '../../numerics/dual-decomposition/per-subcarrier'
import { solveByDualDecomposition, type Optimum } from '../../numerics/dual-decomposition/solve'
import type { DualSubproblem } from '../../numerics/dual-decomposition/subproblem'
import { numberOf, type Settings } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Problem, Solution, SubcarrierAllocation } from '../problem'
import type { Rules, Scheme } from '../system'
import { directThreshold, MinPowerChannels, rateConstraint, relayedThreshold, rowOf, unreachable } from './links'
import type { MinPowerData } from './problem-data'

/**
 * min Σ_j P_j (W) subject to Σ_j ½log₂(1 + G_j·P_j) ≥ R (bits per OFDM symbol), over the relayed pairs and direct
 * symbols j that the subproblem allows: (P1) of Wang, Fang and Vandendorpe, "Power Minimization for OFDM Transmission
 * with Subcarrier-pair based Opportunistic DF Relaying", 2013.
 */
function solveExactly(
  data: MinPowerData,
  subproblem: DualSubproblem,
  nodeLimit: number,
  rowsOf: (optimum: Optimum) => SubcarrierAllocation[]
): Solution {
  const optimum = solveByDualDecomposition(subproblem, rateConstraint(data), nodeLimit)
  if (optimum.objective === -Infinity) return unreachable(subproblem, data)
  return { ...certificate(optimum, -1, 'W'), allocation: rowsOf(optimum) }
}

/** With k paired with k, a subcarrier carries two direct symbols or one relayed symbol. */
function solveUnpaired({ data, gains }: Problem<MinPowerData>, mayRelay: boolean, nodeLimit: number): Solution {
  const thresholds: number[] = []
  for (let k = 0; k < gains.carriers; k++) {
    thresholds.push(directThreshold(gains.sd[k]), mayRelay ? relayedThreshold(gains, k, k) : Infinity)
  }
  return solveExactly(data, new PerSubcarrierSubproblem([2, 1], thresholds), nodeLimit, ({ selection, powers }) =>
    selection.weights.map((symbols, k) => {
      const relayed = symbols === 1
      const power = powers[k] / symbols
      return rowOf(gains, { first: k, second: k, relayed, power, secondPower: relayed ? 0 : power }, {})
    })
  )
}

const nodeLimitOf = (settings: Settings): number => numberOf(settings, NODE_LIMIT.key)

function withPairing(id: string, label: string, summary: string, protocol: Rules): Scheme<MinPowerData> {
  const rules = { ...protocol, pairing: true }
  return {
    id,
    label,
    summary,
    version: 1,
    rules,
    boundsProtocol: true,
    options: [NODE_LIMIT],
    solve({ data, gains }, settings) {
      const pairing = new PairingSubproblem(new MinPowerChannels(gains, rules))
      return solveExactly(data, pairing, nodeLimitOf(settings), ({ selection, powers }) =>
        pairing.pairs(selection, powers).map((pair) => rowOf(gains, pair, rules))
      )
    }
  }
}

export const optimal = withPairing(
  'optimal',
  'Optimal pairing',
  'The best pairing, modes and powers. Exact, and meets the rate with equality.',
  {}
)

export const reference = withPairing(
  'reference',
  'Slot 2 idle',
  'The best pairing, modes and powers, but slot 2 stays idle in direct mode. Exact.',
  { idleSecondSlot: true }
)

export const alwaysRelayed = withPairing(
  'fr',
  'Always relayed',
  'The best pairing and powers, with every pair in relay mode. Exact.',
  { only: 'relay' }
)

export const fixedPairing: Scheme<MinPowerData> = {
  id: 'fixed-pairing',
  label: 'Fixed pairing',
  summary: 'Subcarrier k is paired with k, with the best modes and powers. Exact.',
  version: 1,
  rules: {},
  boundsProtocol: true,
  options: [NODE_LIMIT],
  solve: (problem, settings) => solveUnpaired(problem, true, nodeLimitOf(settings))
}

export const direct: Scheme<MinPowerData> = {
  id: 'direct',
  label: 'Direct only',
  summary: 'No relay; the source water-fills both slots. Exact.',
  version: 1,
  rules: { only: 'direct' },
  boundsProtocol: true,
  solve: (problem) => solveUnpaired(problem, false, 1)
}
