import { log1pAbove } from './log-above'

/** Every term of an over-estimate is moved outwards by this share, over a hundred times its rounding error. */
const ROUNDING = 1e-10

/** The powers that one sender may use, as shares of its budget. */
interface Interval {
  id: number
  lower: number
  upper: number
  halves?: [Interval, Interval]
}

/** One interval for each sender of a slot. Bit j of a vertex's number picks the upper end for sender j. */
export interface PowerBox {
  intervals: readonly Interval[]
  /** Where each receiver's over-estimates begin in the store, or −1. The last entry is the cost's. */
  offsets: number[]
  halves: ([PowerBox, PowerBox] | undefined)[]
  /** Another box with the same hash. */
  next: PowerBox | undefined
}

/** 400 MB, past which a search stops as it does at its node limit. */
const MAX_VALUES = 50_000_000

/** Room for the values at the vertices of one subcarrier's boxes. The next subcarrier uses it again. */
export class VertexStore {
  /** Replaced as it grows, so read it after asking for an offset. The first vertices hold 0. */
  values = new Float64Array(1 << 14)
  private used: number

  constructor(
    private readonly vertices: number,
    private readonly capacity = MAX_VALUES
  ) {
    this.used = vertices
  }

  get isFull(): boolean {
    return this.used >= this.capacity
  }

  clear(): void {
    this.used = this.vertices
  }

  reserve(): number {
    if (this.used + this.vertices > this.values.length) {
      const grown = new Float64Array(2 * this.values.length)
      grown.set(this.values)
      this.values = grown
    }
    return (this.used += this.vertices) - this.vertices
  }
}

/** Who hears what in one slot of one subcarrier. */
interface SlotChannel {
  /** SNRs at full power, [receiver][sending cell]. */
  gains: Float64Array
  /** The cell whose signal each receiver wants. */
  cellOf: readonly number[]
}

/**
 * The boxes of one slot's powers, with an over-estimate of each receiver's rate at their vertices.
 *
 * With signal s and noise plus interference J, the rate ln(1 + s/J) is concave in s, so it lies below its tangent
 *
 *   T(s, J) = ln(1 + s₀/J) + (s − s₀)/(J + s₀)
 *
 * for any s₀ ≥ 0. T is linear in s and convex in J: with t = J/(J + s₀), J²·∂²T/∂J² ≥ (1 − t)²·(1 + 2t) ≥ 0. So T is
 * convex in each power alone, and so is any sum or maximum of such terms with weights ≥ 0, less a linear cost. Such a
 * function is highest at a vertex. Interference is thus treated exactly, and the tangent's error is of second order.
 *
 * A box and its values are computed once, since the search meets it beside many boxes of the other slot.
 */
export class SlotBoxes {
  readonly root: PowerBox
  private intervalCount = 0
  private readonly cells: number
  private readonly noOffsets: number[]
  private readonly noHalves: PowerBox['halves']
  private readonly boxes = new Map<number, PowerBox>()
  /** A sum over the senders, at each vertex. */
  private readonly sums: Float64Array
  /** By sender: the power at which its best receiver has an SNR of 1. Intervals are halved in ln(this + power). */
  private readonly unitPowers: number[]

  constructor(
    private readonly channel: SlotChannel,
    private readonly powerPrices: ArrayLike<number>,
    maxPowers: readonly number[],
    readonly store: VertexStore
  ) {
    const cells = (this.cells = maxPowers.length)
    this.sums = new Float64Array(1 << cells)
    this.noOffsets = Array.from({ length: channel.cellOf.length + 1 }, () => -1)
    this.noHalves = maxPowers.map(() => undefined)
    this.unitPowers = maxPowers.map((maxPower, sender) => {
      const gains = channel.cellOf.map((cell, at) => (cell === sender ? channel.gains[at * cells + cell] : 0))
      return Math.min(maxPower, 1 / Math.max(...gains))
    })
    this.root = this.boxOf(maxPowers.map((upper) => this.interval(0, upper)))
  }

  /** The two boxes that halving one sender's interval gives. */
  halve(box: PowerBox, sender: number): [PowerBox, PowerBox] {
    const known = box.halves[sender]
    if (known) return known
    const whole = box.intervals[sender]
    if (!whole.halves) {
      const { lower, upper } = whole
      const unit = this.unitPowers[sender]
      const middle = upper > lower ? lower + (upper - lower) / (1 + Math.sqrt((unit + upper) / (unit + lower))) : lower
      whole.halves = [this.interval(lower, middle), this.interval(middle, upper)]
    }
    const [low, high] = whole.halves
    return (box.halves[sender] = [
      this.boxOf(box.intervals.with(sender, low)),
      this.boxOf(box.intervals.with(sender, high))
    ])
  }

  /** The offset of Σ μ·p at each vertex. */
  costs(box: PowerBox): number {
    return box.offsets[box.offsets.length - 1]
  }

  /** The offset of the receiver's T at each vertex, in nats. */
  rates(box: PowerBox, receiver: number): number {
    const offset = box.offsets[receiver]
    return offset >= 0 ? offset : (box.offsets[receiver] = this.overEstimate(box, receiver))
  }

  private noiseAt(box: PowerBox, receiver: number, vertex: number): number {
    const { cells } = this
    const { gains, cellOf } = this.channel
    let noise = 1
    for (let sender = 0; sender < cells; sender++) {
      if (sender !== cellOf[receiver]) noise += gains[receiver * cells + sender] * powerAt(box, sender, vertex)
    }
    return noise
  }

  overRate(box: PowerBox, receiver: number, vertex: number): number {
    const offset = this.rates(box, receiver)
    return this.store.values[offset + vertex]
  }

  /** Near enough for choosing where to halve. */
  trueRate(box: PowerBox, receiver: number, vertex: number): number {
    const cell = this.channel.cellOf[receiver]
    const signal = this.channel.gains[receiver * this.cells + cell] * powerAt(box, cell, vertex)
    return log1pAbove(signal / this.noiseAt(box, receiver, vertex))
  }

  private overEstimate({ intervals }: PowerBox, receiver: number): number {
    const { cells, sums } = this
    const { gains, cellOf } = this.channel
    const cell = cellOf[receiver]
    const low = gains[receiver * cells + cell] * intervals[cell].lower
    const high = gains[receiver * cells + cell] * intervals[cell].upper
    if (high === 0) return 0

    // The noise and interference at each vertex of the other senders.
    let count = 1
    sums[0] = 1
    for (let sender = 0; sender < cells; sender++) {
      if (sender === cell) continue
      const gain = gains[receiver * cells + sender]
      const { lower, upper } = intervals[sender]
      for (let at = 0; at < count; at++) {
        sums[count + at] = sums[at] + gain * upper
        sums[at] += gain * lower
      }
      count *= 2
    }

    const offset = this.store.reserve()
    const { values } = this.store
    const own = 1 << cell
    const touch = tangentPoint(low, high, sums[0])
    for (let at = 0; at < count; at++) {
      const vertex = offset + 2 * at - (at & (own - 1))
      const slope = 1 / (sums[at] + touch)
      const intercept = (1 + ROUNDING) * log1pAbove(touch / sums[at]) - (1 - ROUNDING) * slope * touch
      values[vertex] = intercept + (1 + ROUNDING) * slope * low
      values[vertex + own] = intercept + (1 + ROUNDING) * slope * high
    }
    return offset
  }

  private boxOf(intervals: readonly Interval[]): PowerBox {
    const { cells, powerPrices, store } = this
    let hash = 0
    for (let cell = 0; cell < cells; cell++) hash = (Math.imul(hash, 1009) + intervals[cell].id) & 0x3fffffff
    const next = this.boxes.get(hash)
    for (let known = next; known; known = known.next) {
      if (known.intervals.every((interval, cell) => interval === intervals[cell])) return known
    }
    const box = { intervals, offsets: this.noOffsets.slice(), halves: this.noHalves.slice(), next }
    const offset = (box.offsets[box.offsets.length - 1] = store.reserve())
    const { values } = store
    values[offset] = 0
    for (let cell = 0, count = 1; cell < cells; cell++, count *= 2) {
      const price = (1 - ROUNDING) * powerPrices[cell]
      for (let at = offset; at < offset + count; at++) {
        values[at + count] = values[at] + price * intervals[cell].upper
        values[at] += price * intervals[cell].lower
      }
    }
    this.boxes.set(hash, box)
    return box
  }

  private interval(lower: number, upper: number): Interval {
    return { id: this.intervalCount++, lower, upper, halves: undefined }
  }
}

export const powerAt = ({ intervals }: PowerBox, sender: number, vertex: number): number =>
  (vertex >> sender) & 1 ? intervals[sender].upper : intervals[sender].lower

/** The signal at which the tangent errs equally at both ends: noise + s₀ is their logarithmic mean. */
function tangentPoint(low: number, high: number, noise: number): number {
  const spread = (high - low) / (noise + low)
  return spread < 0.01 ? (low + high) / 2 : (high - low) / log1pAbove(spread) - noise
}
