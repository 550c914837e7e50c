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

export const idlePowers = ({ floors }: Channels): number[] => floors.map(() => 0)

/** The best powers for the goal. A rate that no double can pay for has merit −∞. */
export function waterFill(channels: Channels, { given, amount }: Goal): Filling {
  const { floors, widths } = channels
  const powers = idlePowers(channels)
  let lowest = Infinity
  for (const floor of floors) if (floor < lowest) lowest = floor
  if (lowest === Infinity) return { level: Infinity, merit: given === 'rate' && amount > 0 ? -Infinity : 0, powers }

  // A rate fills the logarithms of the floors just as a power fills the floors.
  const heights = given === 'power' ? floors : floors.map((floor) => Math.log(floor / lowest))
  const { top, above } = pour(heights, widths, amount)
  let merit = 0
  for (let index = 0; index < floors.length; index++) {
    if (heights[index] > top) continue
    const depth = top - heights[index] + above
    if (given === 'power') {
      powers[index] = widths[index] * depth
      merit += widths[index] * Math.log1p(depth / floors[index])
    } else {
      powers[index] = widths[index] * floors[index] * Math.expm1(depth)
      merit -= powers[index]
    }
  }
  if (given === 'power') return { level: top + above, merit, powers }
  const level = lowest * Math.exp(top + above)
  return { level, merit: level > CEILING * Math.min(1, lowest) ? -Infinity : merit, powers }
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

/** max over p of ln(1 + p/floor) − p/level: what a channel of unit width earns after paying for its power. */
export function surplus(floor: number, level: number): number {
  if (!(floor < level)) return 0
  const depth = level - floor
  // The plain logarithm is faster, and loses digits only in shallow water.
  return (depth > 0.01 * floor ? Math.log(level / floor) : Math.log1p(depth / floor)) - depth / level
}

export function totalSurplus({ floors, widths }: Channels, level: number): number {
  let sum = 0
  for (let index = 0; index < floors.length; index++) sum += widths[index] * surplus(floors[index], level)
  return sum
}

/** The Lagrangian at a level. No powers on these channels reach a higher merit. */
export function dualValue(channels: Channels, { given, amount }: Goal, level: number): number {
  const earned = totalSurplus(channels, level)
  return given === 'power' ? earned + amount / level : level * (earned - amount)
}

/** Each channel's power with the water at a set level. */
export function powersAt({ floors, widths }: Channels, level: number): number[] {
  return floors.map((floor, index) => (floor < level ? widths[index] * (level - floor) : 0))
}

/** The watts spent, or the nats reached, with the water at a set level. */
export function amountAt({ floors, widths }: Channels, given: Goal['given'], level: number): number {
  let sum = 0
  for (let index = 0; index < floors.length; index++) {
    const depth = level - floors[index]
    if (depth > 0) sum += widths[index] * (given === 'power' ? depth : Math.log1p(depth / floors[index]))
  }
  return sum
}
