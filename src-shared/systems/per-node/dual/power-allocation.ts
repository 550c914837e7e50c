import { emptyAllocation, scaleToBudgets, type NormalisedAllocation } from '../primal/allocation'
import { onlyModes } from '../primal/modes'
import type { DualFunction } from './dual-function'
import { solveRelaxation, type RelaxationSettings } from './relaxation'
import { SmoothingSchedule } from './smoothing'

/** The relative accuracy of the rate. */
const POWER_TOLERANCE = 3e-8

/**
 * Maximises Σ_k R_k over the powers, for fixed modes, subject to Σ_k p_ik ≤ 1 for each node i. The problem is convex,
 * so the powers that maximise the Lagrangian at the best prices solve it. Null if their rate cannot pass the cutoff.
 */
export function allocatePower(
  dual: DualFunction,
  modes: Uint8Array,
  settings: Omit<RelaxationSettings, 'tolerance'>
): NormalisedAllocation | null {
  const { network } = dual
  const { carriers, nodes, nodeAt } = network
  const restriction = { allowed: onlyModes(network, modes), cardinalities: [] }
  const { bound, prices, smoothing } = solveRelaxation(dual, restriction, { ...settings, tolerance: POWER_TOLERANCE })
  if (bound <= settings.cutoff) return null

  const allocation = emptyAllocation(network)
  allocation.modes.set(modes)
  for (let k = 0; k < carriers; k++) {
    dual.solveSubcarrier(k)
    const powerCosts = dual.powerCostsByNode(k, modes[k])
    for (let entry = k * nodes; entry <= k * nodes + modes[k]; entry++) {
      allocation.powers[entry] = powerCosts[nodeAt[entry]] / (prices[nodeAt[entry]] * smoothing.budget)
    }
  }
  scaleToBudgets(network, allocation)
  return allocation
}

/** The same with no prices known. Modes that can carry nothing get no power. */
export function allocatePowerFromColdStart(dual: DualFunction, modes: Uint8Array): NormalisedAllocation {
  const schedule = new SmoothingSchedule(dual.network, onlyModes(dual.network, modes))
  const allocation = schedule.rateEstimate > 0 ? allocatePower(dual, modes, { schedule, cutoff: 0 }) : null
  return allocation ?? { ...emptyAllocation(dual.network), modes: modes.slice() }
}
