import { exp, expm1, log, log1p } from './elementary'

/**
 * Parallel channels, each worth width·ln(1 + power/(width·floor)) nats. Sending m symbols at gain g for a
 * user of weight w has width m·w and floor 1/(w·g). A null channel has an infinite floor.
 */
export interface Channels {
  floors: readonly number[]
  widths: readonly number[]
}

/** The most nats for `amount` watts, or the fewest watts for `amount` nats. */
export interface Goal {
  given: 'power' | 'rate'
  amount: number
}

export interface Filling {
  /** In watts per nat, the inverse of the price of power. Infinite where every channel is null. */
  level: number
  /** The nats reached, or minus the watts spent, so that higher is always better. */
  merit: number
  powers: number[]
}

/** No level or SNR may pass this, which leaves room for their sums in a double. */
export const CEILING = 1e300

export const highestLevel = (lowestFloor: number): number => CEILING * Math.min(1, lowestFloor)

/** Below this SNR, ln(1 + SNR) must come from log1p to keep its digits. */
const SHALLOW = 0.01

/** The best powers for the goal. A rate that no double can pay for has merit −∞. */
export function waterFill(channels: Channels, { given, amount }: Goal): Filling {
  const { floors, widths } = channels
  let lowest = Infinity
  for (let index = 0; index < floors.length; index++) if (floors[index] < lowest) lowest = floors[index]
  if (lowest === Infinity) {
    return { level: Infinity, merit: given === 'rate' && amount > 0 ? -Infinity : 0, powers: floors.map(() => 0) }
  }
  if (given === 'power') {
    const { top, above } = pour(floors, widths, amount)
    return { level: top + above, merit: natsAt(channels, top, above), powers: powersAt(channels, top, above) }
  }

  // A rate fills the logarithms of the floors just as a power fills the floors.
  const heights = floors.map((floor) => log(floor / lowest))
  const { top, above } = pour(heights, widths, amount)
  const powers = heights.map((height, index) =>
    height > top ? 0 : widths[index] * floors[index] * expm1(top - height + above)
  )
  const level = lowest * exp(top + above)
  return {
    level,
    merit: level > highestLevel(lowest) ? -Infinity : powers.reduce((sum, watts) => sum - watts, 0),
    powers
  }
}

/**
 * Finds the highest height under water, and the depth above it. Depths measured from there add up to the
 * volume without cancellation, however shallow the water.
 */
function pour(heights: readonly number[], widths: readonly number[], volume: number): { top: number; above: number } {
  for (let cut = Infinity; ;) {
    let width = 0
    let ground = 0
    let top = 0
    for (let index = 0; index < heights.length; index++) {
      const height = heights[index]
      if (!(height < cut)) continue
      width += widths[index]
      ground += widths[index] * height
      if (height > top) top = height
    }
    // This set's level is an upper limit on the true one, so whatever lies clearly above it stays dry.
    cut = ((volume + ground) / width) * (1 + 1e-9) + Number.MIN_VALUE
    if (top >= cut) continue
    let spare = volume
    for (let index = 0; index < heights.length; index++) {
      if (heights[index] < top) spare -= widths[index] * (top - heights[index])
    }
    if (!(spare < 0)) return { top, above: spare / width }
    cut = top
  }
}

/**
 * max over p of ln(1 + p/floor) − p/level: what a channel of unit width earns after paying for its power.
 * A caller that has kept the logarithms of its floors can pass ln(level/floor).
 */
export function surplus(floor: number, level: number, logRatio = floor < level ? log(level / floor) : 0): number {
  if (!(floor < level)) return 0
  const depth = level - floor
  return (depth > SHALLOW * floor ? logRatio : log1p(depth / floor)) - depth / level
}

export function totalSurplus(channels: Channels, level: number): number {
  return natsAt(channels, level) - wattsAt(channels, level) / level
}

/** The Lagrangian at a level. No powers on these channels reach a higher merit. */
export function dualValue(channels: Channels, { given, amount }: Goal, level: number): number {
  const earned = totalSurplus(channels, level)
  return given === 'power' ? earned + amount / level : level * (earned - amount)
}

/** Each channel's power with the water at level + above. The second term keeps digits that the sum would lose. */
export function powersAt({ floors, widths }: Channels, level: number, above = 0): number[] {
  const powers = floors.slice()
  for (let index = 0; index < floors.length; index++) {
    powers[index] = floors[index] <= level ? widths[index] * (level - floors[index] + above) : 0
  }
  return powers
}

/** The watts spent, or the nats reached, with the water at a set level. */
export function amountAt(channels: Channels, given: Goal['given'], level: number): number {
  return given === 'power' ? wattsAt(channels, level) : natsAt(channels, level)
}

export function wattsAt({ floors, widths }: Channels, level: number): number {
  let watts = 0
  for (let index = 0; index < floors.length; index++) {
    if (floors[index] < level) watts += widths[index] * (level - floors[index])
  }
  return watts
}

/** The nats reached with the water at level + above. A run of channels of one width shares one logarithm. */
export function natsAt({ floors, widths }: Channels, level: number, above = 0): number {
  let nats = 0
  let runWidth = 0
  let product = 1
  for (let index = 0; index < floors.length; index++) {
    if (floors[index] > level) continue
    const snr = (level - floors[index] + above) / floors[index]
    if (snr < SHALLOW || snr > 1e100) {
      nats += widths[index] * log1p(snr)
      continue
    }
    if (widths[index] !== runWidth || product > 1e200) {
      nats += runWidth * log(product)
      runWidth = widths[index]
      product = 1
    }
    product *= 1 + snr
  }
  return nats + runWidth * log(product)
}
