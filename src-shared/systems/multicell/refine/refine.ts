import type { Random } from '../../../numerics/random'
import type { Ascent } from '../alternate'
import { Links } from '../links'
import type { Network } from '../network'
import { copyPlan, type Plan } from '../plan'
import { allocatePower, type PowerLimits, type PowerStage } from '../power/condensation'
import { anneal } from './annealing'

export interface RefineLimits extends PowerLimits {
  passes: number
  sweeps: number
}

interface Candidate extends PowerStage {
  plan: Plan
  value: number
}

/**
 * Improves on the paper's result and on any rival plans, and never ends below one of them. Each pass anneals
 * one plan and allocates its powers again: first each starting plan in turn, then the best so far.
 */
export function refine(network: Network, ascent: Ascent, rivals: Plan[], limits: RefineLimits, random: Random): Ascent {
  const polish = (plan: Plan): Candidate => {
    const links = new Links(network, plan)
    return { ...allocatePower(links, plan.power, limits), plan, value: links.objective(plan.power) }
  }
  const higher = (a: Candidate, b: Candidate): Candidate => (b.value > a.value ? b : a)

  const starts = [ascent.plan, ...rivals].map(copyPlan).map(polish)
  const values = [...ascent.values]
  let best = starts.reduce(higher)
  for (let pass = 0; pass < limits.passes; pass++) {
    const { plan, prices } = starts[pass] ?? best
    if (prices) best = higher(best, polish(anneal(network, plan, prices, limits.sweeps, random)))
    values.push(best.value)
  }
  return { start: ascent.start, plan: best.plan, values, outcome: best.outcome }
}
