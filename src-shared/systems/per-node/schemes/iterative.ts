import { numberOf } from '../../../parameters'
import type { Scheme } from '../../system'
import { DualFunction } from '../dual/dual-function'
import { networkOf, type Network } from '../primal/network'
import {
  directSnr,
  emptyAllocation,
  switchToDirect,
  relayedSnr,
  inWatts,
  sumRateNats,
  type NormalisedAllocation
} from '../primal/allocation'
import { RATE_UNIT, type PerNodeData } from '../problem-data'
import { allocatePowerFromColdStart } from '../dual/power-allocation'

/**
 * A local maximum of the sum rate, in bits per two slots, under each node's budget: coordinate ascent between the
 * powers and the modes.
 *
 * Algorithm 4 of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 */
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
    const dual = new DualFunction(network)
    const iterationLimit = numberOf(options, 'iterationLimit')
    let allocation: NormalisedAllocation = {
      ...emptyAllocation(network),
      modes: network.maxMode.map((maxMode) => Math.min(maxMode, 1))
    }
    const rates: number[] = []
    let nats = 0
    let hasChanged = true
    while (hasChanged && rates.length < iterationLimit) {
      const reallocated = allocatePowerFromColdStart(dual, allocation.modes)
      // The old powers stay feasible, so keeping the better of the two shuts out a loss by rounding.
      if (sumRateNats(network, reallocated) > nats) allocation = reallocated
      hasChanged = improveModes(network, allocation)
      nats = sumRateNats(network, allocation)
      rates.push(nats / Math.LN2)
    }
    return {
      status: hasChanged ? 'limit' : 'local',
      note: hasChanged ? `modes were still changing at the iteration limit of ${iterationLimit}` : undefined,
      allocation: inWatts(network, allocation),
      bound: null,
      traces: [{ label: 'Sum rate', isObjective: true, unit: RATE_UNIT, step: 'Iteration', values: rates }],
      counters: { iterations: rates.length }
    }
  }
}

/**
 * With the powers held, a relayed subcarrier goes direct if that is better, and otherwise takes in every relay
 * that can decode at its rate. Neither step is ever undone, so the iteration ends.
 */
function improveModes(network: Network, allocation: NormalisedAllocation): boolean {
  const { carriers, nodes, maxMode, firstHop } = network
  const { modes, powers } = allocation
  let hasChanged = false
  for (let k = 0; k < carriers; k++) {
    const before = modes[k]
    if (before === 0) continue
    const snr = relayedSnr(network, allocation, k)
    if (directSnr(network, allocation, k) > snr) switchToDirect(network, allocation, k)
    else while (modes[k] < maxMode[k] && powers[k * nodes] * firstHop[k * nodes + modes[k] + 1] >= snr) modes[k]++
    hasChanged ||= modes[k] !== before
  }
  return hasChanged
}
