import type { Choices, Plan, Restriction } from './choices'
import { pow } from './elementary'
import { dualValue, highestLevel, totalSurplus, waterFill, type Filling, type Goal } from './water-filling'

/** The search aims well inside the gap that counts as optimal. */
const TARGET_GAP = 1e-9
const MOST_PRICES = 100
const MOST_CROSSING_STEPS = 40

export interface Candidate extends Filling {
  plan: Plan
}

/** The best plan at one level, and the level that its own water-filling reaches. */
interface Side {
  plan: Plan
  level: number
  ownLevel: number
}

export interface Relaxed {
  /** No plan under the restriction has a higher merit. */
  bound: number
  level: number
  /** The plans on both sides of a jump that the goal falls in; null where no branching is needed or possible. */
  jump: { low: Plan; high: Plan } | null
}

/** Minimises the dual over the water level, and keeps the best plan that it meets. */
export class PriceSearch {
  best: Candidate
  private readonly highestLevel: number

  constructor(
    private readonly choices: Choices,
    private readonly goal: Goal
  ) {
    const plan = choices.guess()
    this.best = { plan, ...waterFill(plan, goal) }
    this.highestLevel = highestLevel(choices.lowestFloor)
  }

  /** Whether nothing under this bound could beat the best plan by enough to matter. */
  settles(bound: number): boolean {
    return bound <= this.best.merit + TARGET_GAP * Math.abs(bound)
  }

  relax(restriction: Restriction, start: number, inherited: number): Relaxed {
    const { choices, goal } = this
    let bound = inherited
    let level = Math.min(start < Infinity ? start : 2 * choices.lowestFloor, this.highestLevel)
    let low: Side | undefined
    let high: Side | undefined
    for (let step = 0; step < MOST_PRICES; step++) {
      const plan = choices.respond(level, restriction)
      if (!plan) return { bound: -Infinity, level, jump: null }
      bound = Math.min(bound, dualValue(plan, goal, level))
      if (this.settles(bound)) return { bound, level, jump: null }

      const filling = waterFill(plan, goal)
      if (filling.merit > this.best.merit) this.best = { plan, ...filling }
      if (this.settles(bound)) return { bound, level, jump: null }

      const side = { plan, level, ownLevel: filling.level }
      if (filling.level > level) low = side
      else high = side
      if (low && high) {
        // The two plans' Lagrangians limit the dual from below. Once it has come down to them, only branching helps.
        level = lowestPoint(low, high)
        const reachable = Math.max(dualValue(low.plan, goal, level), dualValue(high.plan, goal, level))
        if (bound - reachable <= 0.01 * (bound - this.best.merit) && !this.settles(reachable)) break
      } else {
        // Go straight to this plan's own level: if the plan is still the best there, it is optimal.
        const next = Math.min(filling.level < Infinity ? filling.level : 1e3 * level, this.highestLevel)
        if (next === level) break
        level = next
      }
    }
    return { bound, level, jump: low && high ? { low: low.plan, high: high.plan } : null }
  }
}

/** Where the larger of two plans' Lagrangians is least: at one plan's own level, or where they cross. */
function lowestPoint(low: Side, high: Side): number {
  const lead = (level: number): number => totalSurplus(low.plan, level) - totalSurplus(high.plan, level)
  let right = Math.min(high.level, low.ownLevel)
  let rightLead = lead(right)
  if (rightLead >= 0) return right
  let left = Math.max(low.level, high.ownLevel)
  let leftLead = lead(left)
  if (leftLead <= 0) return left

  // False position in the logarithm of the level, halving the end that stays (the Illinois rule).
  let level = left
  for (let step = 0, lastLead = 0; step < MOST_CROSSING_STEPS; step++) {
    const previous = level
    level = left * pow(right / left, leftLead / (leftLead - rightLead))
    const found = lead(level)
    if (found === 0 || Math.abs(level - previous) <= 1e-11 * level) break
    if (found > 0) {
      left = level
      leftLead = found
      if (lastLead > 0) rightLead /= 2
    } else {
      right = level
      rightLead = found
      if (lastLead < 0) leftLead /= 2
    }
    lastLead = found
  }
  return level
}
