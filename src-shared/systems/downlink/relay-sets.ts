import type { Gains } from '../../channels/gains'
import type { SubcarrierAllocation } from '../problem'

/**
 * The best relayed link for every user and subcarrier. A set of relays with weakest first hop a and summed
 * second hop B, both above sd, acts as one gain a·B/(a + B − sd). The best set holds every relay that hears
 * at least some a. Where no set beats sd, the source sends alone and the best relay only listens.
 * Gains are in 1/W. These are (16) to (18) of the paper that `exact.ts` cites.
 */
export class RelaySets {
  /** [k][place]: each subcarrier's relays, strongest first hop first, and those hops. */
  private readonly order: number[]
  private readonly firstHops: number[]
  /** How many relays the last `gainTo` chose. */
  size = 0
  private secondHopSums: Float64Array | undefined

  constructor(
    private readonly gains: Gains,
    private readonly singleRelay: boolean
  ) {
    const { sr, relays, carriers } = gains
    const order = new Array<number>(sr.length)
    const firstHops = new Array<number>(sr.length)
    // The neighbouring subcarrier's order is nearly right, so an insertion sort has little to do.
    for (let k = 0, first = 0; k < carriers; k++, first += relays) {
      for (let next = first; next < first + relays; next++) {
        const relay = k === 0 ? next : order[next - relays]
        const hop = sr[relay * carriers + k]
        let place = next
        for (; place > first && firstHops[place - 1] < hop; place--) {
          order[place] = order[place - 1]
          firstHops[place] = firstHops[place - 1]
        }
        order[place] = relay
        firstHops[place] = hop
      }
    }
    this.order = order
    this.firstHops = firstHops
  }

  /** The gain to a user of relaying subcarrier k on l, or `atLeast` where that is higher. */
  gainTo(user: number, k: number, l: number, atLeast: number): number {
    const { order, firstHops, singleRelay } = this
    const { sd, rd, relays, carriers } = this.gains
    const at = user * carriers + l
    const first = k * relays
    const direct = sd[user * carriers + k]
    const sourceOnly = firstHops[first] < direct ? firstHops[first] : direct
    let best = sourceOnly > atLeast ? sourceOnly : atLeast
    let secondHopSum = 0
    this.size = 0
    // A set's gain lies below both a and B, and a only falls from here.
    for (let place = first; place < first + relays && firstHops[place] > best; place++) {
      secondHopSum = (singleRelay ? 0 : secondHopSum) + rd[order[place] * sd.length + at]
      if (secondHopSum <= best) continue
      const gain = firstHops[place] * (secondHopSum / (secondHopSum + (firstHops[place] - direct)))
      if (gain <= best) continue
      best = gain
      this.size = place - first + 1
    }
    return best
  }

  /** `gainTo` for every l at once: raises each `best[l]` to that gain, where it beats the user's direct link. */
  raiseToPairGains(user: number, k: number, best: Float64Array): void {
    const { order, firstHops } = this
    const { sd, rd, relays, carriers } = this.gains
    const direct = sd[user * carriers + k]
    const secondHopSums = (this.secondHopSums ??= new Float64Array(carriers))
    for (let place = k * relays, isFirst = true; place < (k + 1) * relays; place++, isFirst = false) {
      const firstHop = firstHops[place]
      const firstHopExcess = firstHop - direct
      if (!(firstHopExcess > 0)) break
      for (let l = 0, at = order[place] * sd.length + user * carriers; l < carriers; l++, at++) {
        const sum = isFirst ? rd[at] : secondHopSums[l] + rd[at]
        secondHopSums[l] = sum
        const gain = firstHop * (sum / (sum + firstHopExcess))
        if (gain > best[l] && gain > direct) best[l] = gain
      }
    }
  }

  /** Shares a subcarrier's power so that the weakest relay and the user decode at the same SNR. */
  row(k: number, l: number, user: number, power: number): SubcarrierAllocation {
    this.gainTo(user, k, l, 0)
    return this.rowOfSet(k, l, user, power, this.size)
  }

  /** The same, where the size of the best set is known. */
  rowOfSet(k: number, l: number, user: number, power: number, size: number): SubcarrierAllocation {
    const { sd, rd, carriers } = this.gains
    const row = directRow(this.gains, k, user, power, 0)
    row.mode = 'relay'
    row.second = l
    if (size === 0) return row

    const { relays } = row
    const at = user * carriers + l
    const first = k * relays.length
    const last = first + size - 1
    const from = this.singleRelay ? last : first
    let secondHopSum = 0
    for (let place = from; place <= last; place++) secondHopSum += rd[this.order[place] * sd.length + at]
    const firstHopExcess = this.firstHops[last] - sd[user * carriers + k]
    row.source1 = power * (secondHopSum / (secondHopSum + firstHopExcess))
    const forwarded = power * (firstHopExcess / (secondHopSum + firstHopExcess))
    for (let place = from; place <= last; place++) {
      const relay = this.order[place]
      relays[relay] = forwarded * (rd[relay * sd.length + at] / secondHopSum)
    }
    return row
  }
}

/** The mode that is at least as good for a user at any power up to the budget, by (19) and (20), or null. */
export function dominantMode(direct: number, relayed: number, budget: number): SubcarrierAllocation['mode'] | null {
  if (relayed <= direct) return 'direct'
  return budget * direct <= 4 * (relayed / direct - 1) ? 'relay' : null
}

export function directRow(
  gains: Gains,
  k: number,
  user: number,
  source1: number,
  source2: number
): SubcarrierAllocation {
  const relays = new Array<number>(gains.relays)
  for (let relay = 0; relay < relays.length; relay++) relays[relay] = 0
  return { mode: 'direct', destination: user, first: k, second: k, source1, source2, relays }
}
