import { numberOf } from '../../parameters'
import type { Scheme } from '../system'
import { Dual } from './dual'
import { networkOf, type Network } from './network'
import { directSnr, emptyPlan, goDirect, relayedSnr, rowsOf, sumRateNats, type Plan } from './plan'
import { RATE_UNIT, type PerNodeData } from './problem-data'
import { bestPowersAfresh } from './relaxation'

/** The paper's Algorithm 4: coordinate ascent between the powers and the modes. */
export const iterative: Scheme<PerNodeData> = {
  id: 'iterative',
  label: 'Iterative',
  summary: 'The paper’s Algorithm 4: the best powers for the modes, then the best modes for the powers, in turn.',
  version: 1,
  rules: {},
  options: [
    {
      kind: 'number',
      key: 'iterationLimit',
      group: 'option',
      label: 'Iteration limit',
      unit: '',
      default: 100,
      min: 1,
      max: 10_000,
      integer: true,
      ours: true,
      help: 'The algorithm ends when no mode changes, or after this many iterations.'
    }
  ],
  solve(problem, options) {
    const network = networkOf(problem)
    const dual = new Dual(network)
    const iterationLimit = numberOf(options, 'iterationLimit')
    let plan: Plan = { ...emptyPlan(network), modes: network.widest.map((widest) => Math.min(widest, 1)) }
    const rates: number[] = []
    let nats = 0
    let hasChanged = true
    while (hasChanged && rates.length < iterationLimit) {
      const powered = bestPowersAfresh(dual, plan.modes)
      // The old powers stay feasible, so keeping the better of the two shuts out a loss by rounding.
      if (sumRateNats(network, powered) > nats) plan = powered
      hasChanged = improveModes(network, plan)
      nats = sumRateNats(network, plan)
      rates.push(nats / Math.LN2)
    }
    return {
      status: hasChanged ? 'limit' : 'local',
      note: hasChanged ? `modes were still changing at the iteration limit of ${iterationLimit}` : undefined,
      allocation: rowsOf(network, plan),
      bound: null,
      traces: [{ label: 'Sum rate', unit: RATE_UNIT, step: 'Iteration', values: rates }],
      counters: { iterations: rates.length }
    }
  }
}

/**
 * With the powers held, a relayed subcarrier goes direct if that is better, and otherwise takes in every relay
 * that can decode at its rate. Neither step is ever undone, so the iteration ends.
 */
function improveModes(network: Network, plan: Plan): boolean {
  const { carriers, nodes, widest, firstHop } = network
  const { modes, powers } = plan
  let hasChanged = false
  for (let k = 0; k < carriers; k++) {
    const before = modes[k]
    if (before === 0) continue
    const snr = relayedSnr(network, plan, k)
    if (directSnr(network, plan, k) > snr) goDirect(network, plan, k)
    else while (modes[k] < widest[k] && powers[k * nodes] * firstHop[k * nodes + modes[k] + 1] >= snr) modes[k]++
    hasChanged ||= modes[k] !== before
  }
  return hasChanged
}
