import type { Scheme } from '../system'
import { networkOf } from './network'
import { directSnr, emptyPlan, goDirect, relayedSnr, rowsOf } from './plan'
import type { PerNodeData } from './problem-data'

export const heuristic: Scheme<PerNodeData> = {
  id: 'heuristic',
  label: 'Heuristic',
  summary: 'Equal powers; each subcarrier goes direct or through the relay that hears it best.',
  version: 1,
  rules: { singleRelay: true },
  solve(problem) {
    const network = networkOf(problem)
    const { carriers, nodes, widest, nodeAt } = network
    const offered = new Int32Array(nodes)
    for (let k = 0; k < carriers; k++) if (widest[k] > 0) offered[nodeAt[k * nodes + 1]]++

    const plan = emptyPlan(network)
    for (let k = 0; k < carriers; k++) {
      plan.powers[k * nodes] = 1 / carriers
      if (widest[k] === 0) continue
      plan.modes[k] = 1
      plan.powers[k * nodes + 1] = 1 / offered[nodeAt[k * nodes + 1]]
      if (directSnr(network, plan, k) >= relayedSnr(network, plan, k)) goDirect(network, plan, k)
    }
    return { status: 'feasible', allocation: rowsOf(network, plan), bound: null }
  }
}
