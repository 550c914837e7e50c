import type { Pair } from '../../numerics/dual-decomposition/pairing'
import { PerSubcarrierSubproblem } from '../../numerics/dual-decomposition/per-subcarrier'
import { solveByDualDecomposition, type Optimum } from '../../numerics/dual-decomposition/solve'
import type { DualSubproblem } from '../../numerics/dual-decomposition/subproblem'
import { numberOf, type Settings } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Problem, Solution } from '../problem'
import type { Scheme } from '../system'
import { directThresholds, pairingOf, rateConstraint, relayedThreshold, rowOf, unreachable } from './links'
import type { MinPowerData } from './problem-data'

/**
 * min Σ_j P_j (W) subject to Σ_j ½log₂(1 + G_j·P_j) ≥ R (bits per OFDM symbol), over the relayed pairs and direct
 * symbols j that the subproblem allows: (P1) of Wang, Fang and Vandendorpe, "Power Minimization for OFDM Transmission
 * with Subcarrier-pair based Opportunistic DF Relaying", 2013.
 */
function solveExactly(
  { data, gains }: Problem<MinPowerData>,
  subproblem: DualSubproblem,
  nodeLimit: number,
  pairsOf: (optimum: Optimum) => Pair[]
): Solution {
  const optimum = solveByDualDecomposition(subproblem, rateConstraint(data), nodeLimit)
  if (optimum.objective === -Infinity) return unreachable(subproblem, data)
  return { ...certificate(optimum, -1, 'W'), allocation: pairsOf(optimum).map((pair) => rowOf(gains, pair)) }
}

/** With k paired with k, a subcarrier carries two direct symbols or one relayed symbol. */
function solveUnpaired(problem: Problem<MinPowerData>, mayRelay: boolean, nodeLimit: number): Solution {
  const { gains } = problem
  const thresholds: number[] = []
  directThresholds(gains).forEach((threshold, k) =>
    thresholds.push(threshold, mayRelay ? relayedThreshold(gains, k, k) : Infinity)
  )
  return solveExactly(problem, new PerSubcarrierSubproblem([2, 1], thresholds), nodeLimit, ({ selection, powers }) =>
    selection.weights.map((symbols, k) => {
      const relayed = symbols === 1
      const power = powers[k] / symbols
      return { first: k, second: k, relayed, power, secondPower: relayed ? 0 : power }
    })
  )
}

const nodeLimitOf = (settings: Settings): number => numberOf(settings, NODE_LIMIT.key)

export const optimal: Scheme<MinPowerData> = {
  id: 'optimal',
  label: 'Optimal pairing',
  summary: 'The best pairing, modes and powers. Exact, and meets the rate with equality.',
  version: 1,
  rules: { pairing: true },
  boundsProtocol: true,
  options: [NODE_LIMIT],
  solve(problem, settings) {
    const pairing = pairingOf(problem.gains)
    return solveExactly(problem, pairing, nodeLimitOf(settings), ({ selection, powers }) =>
      pairing.pairs(selection, powers)
    )
  }
}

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
