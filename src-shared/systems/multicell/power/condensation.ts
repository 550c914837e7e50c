import { pow } from '../../../numerics/elementary'
import type { Links } from '../links'
import { GeometricProgram, type Prices } from './geometric-program'
import { switchOffVanishingLinks, switchOnProfitableLinks } from './active-links'
import { equaliseRates, switchOffNegligibleCells } from './excess-power'

export interface PowerLimits {
  /** The powers have converged when two condensations in a row each gain less than this share. */
  tolerance: number
  condensationLimit: number
}

export interface PowerResult {
  outcome: 'converged' | 'condensations' | 'unsolved'
  /** From the last program; null if it was not solved. */
  prices: Prices | null
}

/** A program is solved to this share of the last gain, so early ones cost few steps. */
const ACCURACY = { share: 0.3, loosest: 0.01 }

/**
 * Finds a local optimum of Σ_n w_n·min_u R_nu (nats per two slots) over the powers, for fixed users and modes, by
 * successive condensation and geometric programming (SCGP). `power` holds shares of each cell's budget and changes
 * in place. The objective never falls.
 *
 * It is our variant: it condenses only 1 + SINR, and adds momentum, link switching and levelling of the rates to
 * Algorithm 1 of Jin et al., "Weighted sum of per cell min-rate maximization for multi-cell downlink OFDMA with
 * opportunistic DF relaying", 2014.
 */
export function allocatePower(links: Links, power: Float64Array, limits: PowerLimits): PowerResult {
  const result = condenseRepeatedly(links, power, limits)
  switchOffNegligibleCells(links, power)
  equaliseRates(links, power)
  return result
}

/** While steps succeed, it condenses ahead of the current powers. */
function condenseRepeatedly(links: Links, power: Float64Array, limits: PowerLimits): PowerResult {
  const initial = links.objective(power)
  if (initial === 0) return { outcome: 'converged', prices: null }
  const program = new GeometricProgram(links, initial)
  const previous = power.slice()
  const [ahead, sinrs] = [power.slice(), power.slice()]
  let isSolved = false
  let reactivated: Float64Array | null = null
  let value = initial
  let convergedValue = 0
  let lastGain = Infinity
  let momentumSteps = 0

  for (let count = 0; count < limits.condensationLimit; count++) {
    // Condense.
    const expansionPoint: Float64Array =
      reactivated ?? extrapolate(power, previous, momentumSteps / (momentumSteps + 2), ahead)
    links.sinrs(expansionPoint, sinrs)
    if (momentumSteps > 0) switchOffVanishingLinks(links, sinrs, power, previous)
    program.condense(sinrs)

    // Solve the geometric program.
    const accuracy = Math.min(ACCURACY.loosest, ACCURACY.share * Math.max(lastGain, limits.tolerance))
    isSolved = program.solve(expansionPoint, isSolved, (accuracy * value) / initial)
    if (!isSolved && momentumSteps === 0) return { outcome: 'unsolved', prices: null }

    // Keep its powers only where the true objective rises.
    const found = isSolved ? program.feasiblePower() : power
    const reached = links.objective(found)
    const gain = reached / value - 1
    if (gain > 0) {
      previous.set(power)
      power.set(found)
      value = reached
    }
    const hasConverged = gain <= limits.tolerance && lastGain <= limits.tolerance
    if (gain > 0 || momentumSteps === 0) lastGain = gain
    momentumSteps = gain > 0 && !reactivated && !hasConverged ? momentumSteps + 1 : 0
    reactivated = null
    if (!hasConverged || !isSolved) continue

    // The powers are a local optimum only if no idle link is worth switching on.
    const prices = program.prices()
    if (value > (1 + limits.tolerance) * convergedValue) reactivated = switchOnProfitableLinks(links, power, prices)
    if (!reactivated) return { outcome: 'converged', prices }
    convergedValue = value
  }
  return { outcome: 'condensations', prices: isSolved ? program.prices() : null }
}

/** Carries the last step on, in log powers. */
function extrapolate(power: Float64Array, previous: Float64Array, momentum: number, ahead: Float64Array): Float64Array {
  for (let link = 0; link < power.length; link++) {
    const share = power[link]
    ahead[link] = share && Math.min(1, momentum === 0 ? share : share * pow(share / previous[link], momentum))
  }
  return ahead
}
