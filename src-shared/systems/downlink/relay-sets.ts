import type { Gains, Row } from '../problem'

/**
 * The best relayed link for every user and subcarrier. A set of relays with weakest first hop a and summed
 * second hop B, both above sd, acts as one gain a·B/(a + B − sd). The best set holds every relay that hears
 * at least some a. Where no set beats sd, the source sends alone and the best relay only listens.
 */
export class RelaySets {
  /** The relays of the selected subcarrier, strongest first hop first, and those hops. */
  private readonly order: number[] = []
  private readonly firstHops: number[] = []
  private k = 0
  /** How many relays of `order` the last `gainTo` chose, and their summed second hop. */
  private size = 0
  private beam = NaN

  constructor(
    private readonly gains: Gains,
    private readonly singleRelay: boolean
  ) {
    for (let relay = 0; relay < gains.relays; relay++) {
      this.order.push(relay)
      this.firstHops.push(NaN)
    }
  }

  /** Moves to a subcarrier. Its neighbour's order is nearly right, so an insertion sort has little to do. */
  select(k: number): void {
    const { order, firstHops } = this
    const { sr, carriers } = this.gains
    this.k = k
    for (let next = 0; next < order.length; next++) {
      const relay = order[next]
      const hop = sr[relay * carriers + k]
      let place = next
      for (; place > 0 && firstHops[place - 1] < hop; place--) {
        order[place] = order[place - 1]
        firstHops[place] = firstHops[place - 1]
      }
      order[place] = relay
      firstHops[place] = hop
    }
  }

  /** The relayed gain to a user, or `toBeat` where that is higher. */
  gainTo(user: number, toBeat: number): number {
    const { order, firstHops, singleRelay } = this
    const { sd, rd, carriers, destinations } = this.gains
    const at = user * carriers + this.k
    const direct = sd[at]
    const alone = firstHops[0] < direct ? firstHops[0] : direct
    let best = alone > toBeat ? alone : toBeat
    let beam = 0
    this.size = 0
    // A set's gain lies below both a and B, and a only falls from here.
    for (let place = 0; place < order.length && firstHops[place] > best; place++) {
      beam = (singleRelay ? 0 : beam) + rd[order[place] * destinations * carriers + at]
      if (beam <= best) continue
      const gain = firstHops[place] * (beam / (beam + (firstHops[place] - direct)))
      if (gain <= best) continue
      best = gain
      this.size = place + 1
      this.beam = beam
    }
    return best
  }

  /** Shares a subcarrier's power so that the weakest relay and the user decode at the same SNR. */
  row(k: number, user: number, power: number): Row {
    const { sd, rd, carriers, destinations } = this.gains
    const row = directRow(this.gains, k, user, power, 0)
    row.mode = 'relay'
    this.select(k)
    this.gainTo(user, 0)
    const { order, size, beam } = this
    if (size === 0) return row
    const at = user * carriers + k
    const lead = this.firstHops[size - 1] - sd[at]
    row.source1 = power * (beam / (beam + lead))
    const forwarded = power * (lead / (beam + lead))
    for (let place = this.singleRelay ? size - 1 : 0; place < size; place++) {
      row.relays[order[place]] = forwarded * (rd[order[place] * destinations * carriers + at] / beam)
    }
    return row
  }
}

export function directRow(gains: Gains, k: number, user: number, source1: number, source2: number): Row {
  const relays = new Array<number>(gains.relays)
  for (let relay = 0; relay < relays.length; relay++) relays[relay] = 0
  return { mode: 'direct', destination: user, first: k, second: k, source1, source2, relays }
}
