import type { Dual, Region } from './dual'
import type { Smoothing } from './market'
import { onlyModes } from './network'
import { Newton } from './newton'
import { emptyPlan, fitBudgets, type Plan } from './plan'
import { Schedule } from './schedule'

const STEPS_PER_STAGE = 40
const LEAST_SOFTNESS = 1e-11
const WARM_SOFTNESS = 0.01
/** The relative accuracy of the powers for fixed modes. */
const POWER_TOLERANCE = 1e-8

export interface Search {
  schedule: Schedule
  /** Prices near the answer, if any are known. */
  prices?: Float64Array
  /** The relative accuracy wanted of the bound. */
  tolerance: number
  /** Stop as soon as the bound is no more than this, in nats. */
  cutoff: number
}

export interface Relaxation {
  /** No allocation in the region has a higher rate, in nats. */
  bound: number
  prices: Float64Array
  smoothing: Smoothing
}

/** Minimises the dual over a region by following its smoothed minimum, and leaves it evaluated at the end. */
export function relax(dual: Dual, region: Region, { schedule, prices, tolerance, cutoff }: Search): Relaxation {
  dual.restrict(region)
  let softness = prices ? WARM_SOFTNESS : 1
  const newton = new Newton(dual, prices?.slice() ?? schedule.firstPrices(softness), schedule.smoothingAt(softness))
  const accuracy = tolerance * schedule.nats
  let bound = Infinity

  for (let steps = 0; ;) {
    const { smoothing } = newton
    bound = Math.min(bound, schedule.trueBound(dual.bound, smoothing))
    if (bound <= cutoff) break
    const isLast = (schedule.isLast(smoothing) && dual.blur <= accuracy) || softness <= LEAST_SOFTNESS
    const promise = newton.aim()
    const isCentred = isLast
      ? promise <= 1e-3 * smoothing.tie && dual.gradient.every((slope) => Math.abs(slope) <= accuracy)
      : promise <= 0.1 * smoothing.tie
    if (!isCentred && steps++ < STEPS_PER_STAGE && newton.step()) continue
    if (isLast) break
    softness *= steps <= 1 && schedule.isLast(smoothing) ? Math.max(0.01, Math.min(0.1, accuracy / dual.blur / 2)) : 0.1
    steps = 0
    newton.follow(schedule.smoothingAt(softness))
  }
  return { bound, prices: newton.prices, smoothing: newton.smoothing }
}

/** The best powers for fixed modes, which is a convex problem; null if their rate cannot pass the cutoff. */
export function bestPowers(dual: Dual, modes: Uint8Array, search: Omit<Search, 'tolerance'>): Plan | null {
  const { network, market } = dual
  const { carriers, nodes, nodeAt } = network
  const region = { allowed: onlyModes(network, modes), counts: [] }
  const { bound, prices, smoothing } = relax(dual, region, { ...search, tolerance: POWER_TOLERANCE })
  if (bound <= search.cutoff) return null

  const plan = emptyPlan(network)
  const paid = new Float64Array(nodes)
  plan.modes.set(modes)
  for (let k = 0; k < carriers; k++) {
    market.visit(k)
    market.payments(k, modes[k], paid)
    for (let slot = k * nodes; slot <= k * nodes + modes[k]; slot++) {
      plan.powers[slot] = paid[nodeAt[slot]] / (prices[nodeAt[slot]] * smoothing.budget)
    }
  }
  fitBudgets(network, plan)
  return plan
}

/** The same with nothing known beforehand. Modes that can carry nothing get no power. */
export function bestPowersAfresh(dual: Dual, modes: Uint8Array): Plan {
  const schedule = new Schedule(dual.network, onlyModes(dual.network, modes))
  const plan = schedule.nats > 0 ? bestPowers(dual, modes, { schedule, cutoff: 0 }) : null
  return plan ?? { ...emptyPlan(dual.network), modes: modes.slice() }
}
