import { pow } from '../../numerics/elementary'
import type { Random } from '../../numerics/random'
import { channelLagrangian } from '../../numerics/water-filling'
import { BITS_PER_NAT, pairThreshold, splitPower, type Hops } from './hops'

/** The packet with which a relay claims a subcarrier pair. */
export interface Flag {
  relay: number
  /** The paper's g: the pair's rate minus the cost of its power at the announced price, in bit/s/Hz. */
  lagrangian: number
  watts: [source: number, relay: number]
}

/** Times are in ms. */
export interface Timing {
  /** A timer runs for this, divided by the flag's g. */
  timerConstant: number
  /** A flag is heard only this long after it starts. It is also one back-off slot. */
  window: number
  /** The source stops listening at this time. */
  deadline: number
  /** A relay gives up on a pair after this many repeats of its flag. */
  retries: number
}

/** Back-off slots to draw from after a first collision, and at most, as in IEEE 802.11. */
const FIRST_SLOTS = 16
const MOST_SLOTS = 1024

/** A relay knows its own two hops, and what it hears. */
export class RelayNode {
  constructor(
    private readonly id: number,
    private readonly hops: Hops
  ) {}

  /** Its claim on a pair at a price in bit/s/Hz per watt; null where the pair would get no power. */
  flagFor(first: number, second: number, price: number): Flag | null {
    const level = BITS_PER_NAT / price
    const threshold = pairThreshold(this.hops, first, second)
    const lagrangian = channelLagrangian(threshold, level) * BITS_PER_NAT
    return lagrangian > 0
      ? { relay: this.id, lagrangian, watts: splitPower(this.hops, first, second, level - threshold) }
      : null
  }
}

interface Timer {
  flag: Flag
  expires: number
  collisions: number
}

/** The shared air. It carries flags, and counts what they cost. */
export class Medium {
  flags = 0
  collisions = 0

  constructor(
    private readonly timing: Timing,
    private readonly random: Random
  ) {}

  /**
   * Plays out one pair's contention, and returns the best flag that got through with the time at which it
   * did. A relay stops its timer on hearing a flag as good as its own; a better one that is backing off goes on.
   */
  contend(claims: readonly (Flag | null)[]): { flag: Flag; time: number } | null {
    const { timerConstant, window, deadline, retries } = this.timing
    let timers: Timer[] = []
    for (const flag of claims) if (flag) timers.push({ flag, expires: timerConstant / flag.lagrangian, collisions: 0 })
    let winner: { flag: Flag; time: number } | null = null
    while (timers.length > 0) {
      const earliest = timers.reduce((first, timer) => (timer.expires < first.expires ? timer : first))
      const start = earliest.expires
      if (start > deadline) break
      const senders = timers.filter((timer) => timer === earliest || timer.expires - start < window)
      this.flags += senders.length
      if (senders.length === 1) {
        winner = { flag: earliest.flag, time: start + window }
        timers = timers.filter((timer) => timer.flag.lagrangian > earliest.flag.lagrangian)
        continue
      }
      this.collisions++
      const quiet = Math.max(...senders.map((timer) => timer.expires)) + window
      for (const timer of senders) {
        const slots = Math.min(FIRST_SLOTS * pow(2, timer.collisions++), MOST_SLOTS)
        // The margin keeps rounding from making neighbouring slots overlap.
        timer.expires = quiet + this.random.below(slots) * window * (1 + 1e-6)
      }
      timers = timers.filter((timer) => timer.collisions <= retries)
    }
    return winner
  }
}
