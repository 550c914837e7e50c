import type { Gains, Row } from '../problem'

/**
 * The best relayed link for every user and subcarrier. A set of relays with weakest first hop a and summed
 * second hop B, both above sd, acts as one gain a·B/(a + B − sd). The best set holds every relay that hears
 * at least some a. Where no set beats sd, the source sends alone and the best relay only listens.
 */
export class RelaySets {
  /** The relays of the current subcarrier, strongest first hop first, and those hops. */
  private readonly order: number[]
  private readonly firstHops: number[]
  private k = 0
  /** How many relays of `order` the last `costFor` chose, and their summed second hop. */
  private size = 0
  private beam = 0

  constructor(
    private readonly gains: Gains,
    private readonly singleRelay: boolean
  ) {
    this.order = Array.from({ length: gains.relays }, (_, relay) => relay)
    this.firstHops = this.order.map(() => 0)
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

  /** The inverse of the relayed gain to a user: watts for each unit of SNR. */
  costFor(user: number): number {
    const { order, firstHops, singleRelay } = this
    const { sd, rd, carriers, destinations } = this.gains
    const at = user * carriers + this.k
    const direct = sd[at]
    let least = 1 / Math.abs(Math.min(firstHops[0], direct))
    let beam = 0
    this.size = 0
    for (let place = 0; place < order.length; place++) {
      const hop = firstHops[place]
      // No set beats its weakest first hop, and these only fall from here.
      if (!(hop > direct) || hop * least <= 1) break
      beam = (singleRelay ? 0 : beam) + rd[order[place] * destinations * carriers + at]
      if (!(beam > direct)) continue
      const cost = (1 + (hop - direct) / beam) / hop
      if (!(cost < least)) continue
      least = cost
      this.size = place + 1
      this.beam = beam
    }
    return least
  }

  /** Shares a subcarrier's power so that the weakest relay and the user decode at the same SNR. */
  row(k: number, user: number, power: number): Row {
    const { sd, rd, carriers, destinations } = this.gains
    const row = directRow(this.gains, k, user, power, 0)
    row.mode = 'relay'
    this.select(k)
    this.costFor(user)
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
  const relays: number[] = []
  for (let relay = 0; relay < gains.relays; relay++) relays.push(0)
  return { mode: 'direct', destination: user, first: k, second: k, source1, source2, relays }
}
