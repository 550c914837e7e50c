/**
 * Weighted water-filling over parallel channels (Boyd and Vandenberghe, "Convex Optimization", 2004, example 5.2).
 *
 *   rate          R = Σ w_i·ln(1 + p_i/(w_i·t_i))     nats
 *   best powers   p_i = w_i·[level − t_i]⁺            W
 *
 * The water level, in W per nat, is 1/μ for the multiplier μ of a power budget.
 */
import { exp, expm1, log, log1p } from './elementary'

/** Sending m symbols at gain g (1/W) to a user of weight u is one channel with w = m·u and t = 1/(u·g). */
export interface ParallelChannels {
  /** t: the water level above which a channel gets power. Infinite for a null channel. */
  thresholds: readonly number[]
  /** w: the factor in front of a channel's logarithm. */
  weights: readonly number[]
}

/** A power budget in W, under which the rate is maximised; or a target rate in nats, for which the power is minimised. */
export interface Constraint {
  on: 'power' | 'rate'
  value: number
}

export interface PowerAllocation {
  /** The water level. Infinite where every channel is null. */
  level: number
  /** The rate, or minus the total power, so that both problems are maximisations. */
  objective: number
  powers: number[]
}

/** No level or SNR may pass this, which leaves room for their sums in a double. */
export const OVERFLOW_LIMIT = 1e300

export const highestLevel = (lowestThreshold: number): number => OVERFLOW_LIMIT * Math.min(1, lowestThreshold)

/** Below this SNR, ln(1 + SNR) must come from log1p to keep its digits. */
const LOW_SNR = 0.01

export function optimalPowers(channels: ParallelChannels, { on, value }: Constraint): PowerAllocation {
  return on === 'power' ? maximiseRate(channels, value) : minimisePower(channels, value)
}

/** max R subject to Σ p_i ≤ power. */
export function maximiseRate(channels: ParallelChannels, power: number): PowerAllocation {
  const { thresholds, weights } = channels
  if (smallest(thresholds) === Infinity) return { level: Infinity, objective: 0, powers: thresholds.map(() => 0) }
  const { top, above } = findLevel(thresholds, weights, power)
  return { level: top + above, objective: totalRateAt(channels, top, above), powers: powersAt(channels, top, above) }
}

/** min Σ p_i subject to R ≥ rate. A rate that no double can pay for has the objective −∞. */
function minimisePower({ thresholds, weights }: ParallelChannels, rate: number): PowerAllocation {
  const lowest = smallest(thresholds)
  if (lowest === Infinity) {
    return { level: Infinity, objective: rate > 0 ? -Infinity : 0, powers: thresholds.map(() => 0) }
  }
  // R = Σ w_i·[ln level − ln t_i]⁺, which is water-filling on the logarithms.
  const logThresholds = thresholds.slice()
  // A subcarrier's two direct symbols stand side by side, and share their logarithm and exponential.
  const isRepeat = (index: number): boolean => index > 0 && thresholds[index] === thresholds[index - 1]
  for (let index = 0; index < thresholds.length; index++) {
    logThresholds[index] = isRepeat(index) ? logThresholds[index - 1] : log(thresholds[index] / lowest)
  }
  const { top, above } = findLevel(logThresholds, weights, rate)
  const powers = thresholds.slice()
  let objective = 0
  for (let index = 0, snr = 0; index < thresholds.length; index++) {
    const depth = top - logThresholds[index]
    if (!isRepeat(index) && !(depth < 0)) snr = expm1(depth + above)
    powers[index] = depth < 0 ? 0 : weights[index] * thresholds[index] * snr
    objective -= powers[index]
  }
  const level = lowest * exp(top + above)
  return { level, objective: level > highestLevel(lowest) ? -Infinity : objective, powers }
}

export function smallest(values: readonly number[]): number {
  let least = Infinity
  for (let index = 0; index < values.length; index++) if (values[index] < least) least = values[index]
  return least
}

/**
 * Solves Σ w_i·[level − t_i]⁺ = total by shrinking the active set. The level comes as top + above, where `top` is the
 * highest active threshold: depths measured from there add up without cancellation, however small the total.
 */
function findLevel(
  thresholds: readonly number[],
  weights: readonly number[],
  total: number
): { top: number; above: number } {
  for (let cutoff = Infinity; ;) {
    let weightSum = 0
    let weightedThresholds = 0
    let top = 0
    for (let index = 0; index < thresholds.length; index++) {
      const threshold = thresholds[index]
      if (!(threshold < cutoff)) continue
      weightSum += weights[index]
      weightedThresholds += weights[index] * threshold
      if (threshold > top) top = threshold
    }
    // This set's level is an upper limit on the true one, so a channel clearly above it is inactive.
    cutoff = ((total + weightedThresholds) / weightSum) * (1 + 1e-9) + Number.MIN_VALUE
    if (top >= cutoff) continue
    let remainder = total
    for (let index = 0; index < thresholds.length; index++) {
      if (thresholds[index] < top) remainder -= weights[index] * (top - thresholds[index])
    }
    if (!(remainder < 0)) return { top, above: remainder / weightSum }
    cutoff = top
  }
}

/** max over p of ln(1 + p/t) − p/level, in nats: the term of the Lagrangian for a channel of unit weight. */
export function channelLagrangian(threshold: number, level: number): number {
  return threshold < level ? lagrangianFromLog(threshold, level, log(level / threshold)) : 0
}

/** The same from ln(level/t), for hot loops that keep the logarithms of their thresholds. */
export function lagrangianFromLog(threshold: number, level: number, logRatio: number): number {
  if (!(threshold < level)) return 0
  const power = level - threshold
  // V8 does not inline the rare call, and without the + would box the common branch too.
  return (power > LOW_SNR * threshold ? logRatio : +log1p(power / threshold)) - power / level
}

/** max over the powers of R − Σ p_i/level, in nats. */
export function totalLagrangian(channels: ParallelChannels, level: number): number {
  return totalRateAt(channels, level) - totalPowerAt(channels, level) / level
}

/** The dual function of these channels. By weak duality, no powers on them reach a higher objective. */
export function dualValue(channels: ParallelChannels, { on, value }: Constraint, level: number): number {
  const lagrangian = totalLagrangian(channels, level)
  return on === 'power' ? lagrangian + value / level : level * (lagrangian - value)
}

/** Each channel's power with the water at level + above. The second term keeps digits that the sum would lose. */
export function powersAt({ thresholds, weights }: ParallelChannels, level: number, above = 0): number[] {
  const powers = thresholds.slice()
  for (let index = 0; index < thresholds.length; index++) {
    powers[index] = thresholds[index] <= level ? weights[index] * (level - thresholds[index] + above) : 0
  }
  return powers
}

export function totalPowerAt({ thresholds, weights }: ParallelChannels, level: number): number {
  let watts = 0
  for (let index = 0; index < thresholds.length; index++) {
    if (thresholds[index] < level) watts += weights[index] * (level - thresholds[index])
  }
  return watts
}

/** R with the water at level + above. A run of channels of one weight shares one logarithm. */
export function totalRateAt({ thresholds, weights }: ParallelChannels, level: number, above = 0): number {
  let nats = 0
  let runWeight = 0
  let product = 1
  for (let index = 0; index < thresholds.length; index++) {
    if (thresholds[index] > level) continue
    const snr = (level - thresholds[index] + above) / thresholds[index]
    if (snr < LOW_SNR || snr > 1e100) {
      nats += weights[index] * log1p(snr)
      continue
    }
    if (weights[index] !== runWeight || product > 1e200) {
      nats += runWeight * log(product)
      runWeight = weights[index]
      product = 1
    }
    product *= 1 + snr
  }
  return nats + runWeight * log(product)
}
