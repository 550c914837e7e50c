import type { DualFunction, SubcarrierSolution } from '../dual/dual-function'

/** One way to use a subcarrier at the dual's prices. */
export interface CandidateMode {
  k: number
  mode: number
  timeShare: number
  /** The subcarrier's best Lagrangian less this mode's, in nats: what choosing it takes off the bound. */
  reducedCost: number
  /** μ_i·p_i/√(μ_i·budget) for each node, scaled so that half a squared distance is about nats. */
  powerCosts: Float64Array
}

/** The primal side of the relaxation, in which modes may time-share a subcarrier. */
export interface RelaxedSolution {
  /** Each subcarrier's mode with the highest Lagrangian. */
  modes: Uint8Array
  /** The fractional subcarriers, each as its candidate modes. */
  fractional: CandidateMode[][]
}

/**
 * Reads the dual where it stands. A mode is a candidate if it has a time share, or a reduced cost under `margin`.
 * `budgetValues` holds μ_i·budget for each node, in nats.
 */
export function readRelaxedSolution(dual: DualFunction, budgetValues: Float64Array, margin: number): RelaxedSolution {
  const { carriers, nodes, maxMode } = dual.network
  const { allowed } = dual
  const modes = new Uint8Array(carriers)
  const fractional: CandidateMode[][] = []
  const timeShares = new Float64Array(nodes)
  const isCandidate = (k: number, mode: number, { maxLagrangian, lagrangian }: SubcarrierSolution): boolean =>
    allowed[k * nodes + mode] === 1 && (timeShares[mode] > 0 || maxLagrangian - lagrangian[mode] < margin)
  for (let k = 0; k < carriers; k++) {
    const subproblem = dual.solveSubcarrier(k)
    const { unitCost, activeModes, lagrangian } = subproblem
    let best = activeModes[0]
    for (let at = 0; at < subproblem.activeCount; at++) {
      const mode = activeModes[at]
      timeShares[mode] = subproblem.timeShare[mode]
      // Among modes that are all switched off, the cheapest is the first to come on.
      if (
        lagrangian[mode] > lagrangian[best] ||
        (lagrangian[mode] === lagrangian[best] && unitCost[mode] < unitCost[best])
      )
        best = mode
    }
    modes[k] = best
    let listed = 0
    let isOn = false
    for (let mode = 0; mode <= maxMode[k]; mode++) {
      if (!isCandidate(k, mode, subproblem)) continue
      listed++
      isOn ||= unitCost[mode] < 1
    }
    if (listed > 1 && isOn) {
      const candidates: CandidateMode[] = []
      for (let mode = 0; mode <= maxMode[k]; mode++) {
        if (!isCandidate(k, mode, subproblem)) continue
        const powerCosts = dual.powerCostsByNode(k, mode).slice()
        for (let node = 0; node < nodes; node++) powerCosts[node] /= Math.sqrt(budgetValues[node])
        candidates.push({
          k,
          mode,
          timeShare: timeShares[mode],
          reducedCost: subproblem.maxLagrangian - lagrangian[mode],
          powerCosts
        })
      }
      fractional.push(candidates)
    }
    for (let at = 0; at < subproblem.activeCount; at++) timeShares[activeModes[at]] = 0
  }
  return { modes, fractional }
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let sum = 0
  for (let node = 0; node < a.length; node++) sum += (a[node] - b[node]) * (a[node] - b[node])
  return sum
}
