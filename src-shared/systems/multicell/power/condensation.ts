import { pow } from '../../../numerics/elementary'
import { solveConvex, type Iterate } from '../../../numerics/interior-point'
import type { Links } from '../links'
import { GeometricProgram, type Prices } from './geometric-program'
import { switchOffFaded, switchOnWorthy } from './switching'
import { levelRates, silenceFadedCells } from './trim'

export interface PowerLimits {
  /** The powers have settled when two condensations in a row each gain less than this share. */
  tolerance: number
  condensationLimit: number
}

export interface PowerStage {
  outcome: 'settled' | 'condensations' | 'unsolved'
  /** From the last program; null if it was not solved. */
  prices: Prices | null
}

const MAX_NEWTON_STEPS = { warm: 25, cold: 150 }
/** A program is solved to this share of the last gain, so early ones cost few steps. */
const ACCURACY = { share: 0.3, loosest: 0.01 }

/** Raises `power`, in place, to a local optimum for the links' users and modes. The objective never falls. */
export function allocatePower(links: Links, power: Float64Array, limits: PowerLimits): PowerStage {
  const stage = condenseRepeatedly(links, power, limits)
  silenceFadedCells(links, power)
  levelRates(links, power)
  return stage
}

/** The paper's Algorithm 1, with momentum: while steps succeed, it condenses ahead of the current powers. */
function condenseRepeatedly(links: Links, power: Float64Array, limits: PowerLimits): PowerStage {
  const initial = links.objective(power)
  if (initial === 0) return { outcome: 'settled', prices: null }
  const program = new GeometricProgram(links, initial)
  const previous = power.slice()
  let solution: Iterate | null = null
  let revived: Float64Array | null = null
  let value = initial
  let settledValue = 0
  let lastGain = Infinity
  let streak = 0

  for (let count = 0; count < limits.condensationLimit; count++) {
    // Condense.
    const ahead: Float64Array = revived ?? extrapolate(power, previous, streak / (streak + 2))
    const sinrs = links.sinrs(ahead)
    if (streak > 0) switchOffFaded(links, sinrs, power, previous)
    program.condense(sinrs)

    // Solve the geometric program.
    const accuracy = Math.min(ACCURACY.loosest, ACCURACY.share * Math.max(lastGain, limits.tolerance))
    solution = solveFrom(program, ahead, solution, (accuracy * value) / initial)
    if (!solution && streak === 0) return { outcome: 'unsolved', prices: null }

    // Keep its powers only where the true objective rises.
    const found = solution ? program.feasiblePower() : power
    const reached = links.objective(found)
    const gain = reached / value - 1
    if (gain > 0) {
      previous.set(power)
      power.set(found)
      value = reached
    }
    const hasSettled = gain <= limits.tolerance && lastGain <= limits.tolerance
    if (gain > 0 || streak === 0) lastGain = gain
    streak = gain > 0 && !revived && !hasSettled ? streak + 1 : 0
    revived = null
    if (!hasSettled || !solution) continue

    // The powers are a local optimum only if no idle link is worth switching on.
    const prices = program.prices(solution)
    if (value > (1 + limits.tolerance) * settledValue) revived = switchOnWorthy(links, power, prices)
    if (!revived) return { outcome: 'settled', prices }
    settledValue = value
  }
  return { outcome: 'condensations', prices: solution && program.prices(solution) }
}

/** Carries the last step on, in log powers. */
function extrapolate(power: Float64Array, previous: Float64Array, momentum: number): Float64Array {
  return power.map((share, link) => share && Math.min(1, share * pow(share / previous[link], momentum)))
}

/** Starts from the last program's multipliers, which takes about two steps, and afresh if that fails. */
function solveFrom(program: GeometricProgram, power: Float64Array, last: Iterate | null, gap: number): Iterate | null {
  if (last) {
    program.place(power, last.point)
    if (solveConvex(program, last, gap, MAX_NEWTON_STEPS.warm) === 'solved') return last
  }
  const fresh = program.coldStart(power)
  return solveConvex(program, fresh, gap, MAX_NEWTON_STEPS.cold) === 'solved' ? fresh : null
}
