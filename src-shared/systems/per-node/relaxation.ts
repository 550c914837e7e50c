import type { Dual, Region } from './dual'
import type { Smoothing } from './market'
import { onlyModes } from './network'
import { Newton } from './newton'
import { emptyPlan, fitBudgets, type Plan } from './plan'
import { Schedule } from './schedule'

const MOST_STAGES = 60
/** Newton steps: for a stage before it is tried again more gently, and for the first and the last minimum. */
const STEPS = { stage: 20, end: 60 }
/** The factor by which the softness falls from stage to stage: at first, at the boldest, and at the most timid. */
const SHRINK = { usual: 0.1, least: 0.01, most: 0.7 }
const WARM_SOFTNESS = 0.01
/** The relative accuracy of the powers for fixed modes. */
const POWER_TOLERANCE = 3e-8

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
  const start = prices ? schedule.resumedPrices(prices, softness) : schedule.firstPrices(softness)
  const newton = new Newton(dual, start, schedule.smoothingAt(softness))
  const accuracy = tolerance * schedule.nats
  const isSharp = (): boolean => schedule.isLast(newton.smoothing) && dual.blur <= accuracy
  let bound = Infinity

  /** Returns how many steps it took to reach this stage's minimum or the cutoff; Infinity if they ran out. */
  const settle = (mostSteps: number, isExact = false): number => {
    for (let steps = 0; ; steps++) {
      bound = Math.min(bound, schedule.trueBound(dual.bound, newton.smoothing))
      if (bound <= cutoff) return steps
      const promise = newton.aim() / newton.smoothing.tie
      const isSettled = isExact
        ? promise <= 1e-3 && dual.gradient.every((slope) => Math.abs(slope) <= accuracy)
        : promise <= 0.1
      if (isSettled) return steps
      if (steps === mostSteps || !newton.step()) return Infinity
    }
  }

  settle(STEPS.end)
  let shrink = SHRINK.usual
  for (let stage = 0; stage < MOST_STAGES && bound > cutoff && !isSharp() && shrink < SHRINK.most; stage++) {
    const before = { prices: newton.prices.slice(), smoothing: newton.smoothing }
    // Once the budgets are the true ones, the blur falls in step with the softness; there is no need to overshoot.
    const enough = schedule.isLast(before.smoothing) ? Math.min(accuracy / dual.blur / 2, SHRINK.usual) : SHRINK.usual
    const factor = Math.max(shrink, enough)
    const next = schedule.smoothingAt(softness * factor)
    // The blend stays as wide as it can without blurring more than τ does: a weak relay needs all that width.
    const narrowing = Math.min(Math.max((dual.order * next.tie) / dual.blendBlur, factor), 1)
    newton.follow({ ...next, blend: Math.max(next.blend, narrowing * before.smoothing.blend) })
    const steps = settle(STEPS.stage)
    if (steps === Infinity) {
      newton.returnTo(before.prices, before.smoothing)
      shrink = Math.sqrt(factor)
      continue
    }
    softness *= factor
    shrink = steps <= 1 ? Math.max(factor * factor, SHRINK.least) : Math.max(shrink, SHRINK.usual)
  }
  settle(STEPS.end, true)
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
