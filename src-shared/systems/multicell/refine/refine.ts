import type { Random } from '../../../numerics/random'
import type { IterationResult } from '../alternating-optimisation'
import { Links } from '../links'
import type { Network } from '../network'
import { copyAllocation, type NetworkAllocation } from '../allocation'
import { allocatePower, type PowerLimits, type PowerResult } from '../power/condensation'
import { anneal } from './annealing'

export interface RefineLimits extends PowerLimits {
  passes: number
  sweeps: number
}

interface Candidate extends PowerResult {
  allocation: NetworkAllocation
  value: number
}

/**
 * Our multi-start search for the problem of `alternate`, over users, modes and powers together. It never ends below
 * one of its starts. Each pass anneals one allocation and allocates its powers again: first each start in turn, then
 * the best so far.
 */
export function refine(
  network: Network,
  result: IterationResult,
  otherStarts: NetworkAllocation[],
  limits: RefineLimits,
  random: Random
): IterationResult {
  const withNewPowers = (allocation: NetworkAllocation): Candidate => {
    const links = new Links(network, allocation)
    return { ...allocatePower(links, allocation.power, limits), allocation, value: links.objective(allocation.power) }
  }
  const higher = (a: Candidate, b: Candidate): Candidate => (b.value > a.value ? b : a)

  const starts = [result.allocation, ...otherStarts].map(copyAllocation).map(withNewPowers)
  const values = [...result.values]
  let best = starts.reduce(higher)
  for (let pass = 0; pass < limits.passes; pass++) {
    const { allocation, prices, value } = starts[pass] ?? best
    if (prices)
      best = higher(
        best,
        withNewPowers(anneal(network, allocation, { prices, objective: value }, limits.sweeps, random))
      )
    values.push(best.value)
  }
  return { start: result.start, allocation: best.allocation, values, outcome: best.outcome }
}
