import { log1p } from '../../../numerics/elementary'

/** Every term of an over-estimate is moved outwards by this share, thousands of times its rounding error. */
const ROUNDING = 1e-12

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
  /** Where each receiver's over-estimates begin in `SlotBoxes.values`, or −1. The last entry is the cost's. */
  offsets: number[]
  halves: ([PowerBox, PowerBox] | undefined)[]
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
  /** Replaced as it grows, so read it after asking for an offset. */
  values = new Float64Array(1024)
  private used = 0
  private intervalCount = 0
  private readonly cells: number
  private readonly vertices: number
  private readonly boxes = new Map<string, PowerBox>()
  /** By sender: the power at which its best receiver has an SNR of 1. Intervals are halved in ln(this + power). */
  private readonly unitPowers: number[]

  constructor(
    private readonly channel: SlotChannel,
    private readonly powerPrices: ArrayLike<number>,
    maxPowers: readonly number[]
  ) {
    const cells = (this.cells = maxPowers.length)
    this.vertices = 1 << cells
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
    return this.values[offset + vertex]
  }

  trueRate(box: PowerBox, receiver: number, vertex: number): number {
    const cell = this.channel.cellOf[receiver]
    const signal = this.channel.gains[receiver * this.cells + cell] * powerAt(box, cell, vertex)
    return log1p(signal / this.noiseAt(box, receiver, vertex))
  }

  private overEstimate(box: PowerBox, receiver: number): number {
    const offset = this.reserve()
    const { cells, vertices, values } = this
    const cell = this.channel.cellOf[receiver]
    const own = 1 << cell
    const gain = this.channel.gains[receiver * cells + cell]
    const low = gain * box.intervals[cell].lower
    const high = gain * box.intervals[cell].upper
    if (high === 0) return offset
    const touch = tangentPoint(low, high, this.noiseAt(box, receiver, 0))
    for (let vertex = 0; vertex < vertices; vertex++) {
      if (vertex & own) continue
      const noise = this.noiseAt(box, receiver, vertex)
      const slope = 1 / (noise + touch)
      const intercept = (1 + ROUNDING) * log1p(touch / noise) - (1 - ROUNDING) * slope * touch
      values[offset + vertex] = intercept + (1 + ROUNDING) * slope * low
      values[offset + vertex + own] = intercept + (1 + ROUNDING) * slope * high
    }
    return offset
  }

  private boxOf(intervals: readonly Interval[]): PowerBox {
    let key = ''
    for (const { id } of intervals) key += `${id},`
    let box = this.boxes.get(key)
    if (box) return box
    const offsets = new Array<number>(this.channel.cellOf.length + 1).fill(-1)
    box = { intervals, offsets, halves: new Array<undefined>(this.cells).fill(undefined) }
    const offset = (offsets[offsets.length - 1] = this.reserve())
    for (let vertex = 0; vertex < this.vertices; vertex++) {
      let cost = 0
      for (let cell = 0; cell < this.cells; cell++) cost += this.powerPrices[cell] * powerAt(box, cell, vertex)
      this.values[offset + vertex] = (1 - ROUNDING) * cost
    }
    this.boxes.set(key, box)
    return box
  }

  private interval(lower: number, upper: number): Interval {
    return { id: this.intervalCount++, lower, upper, halves: undefined }
  }

  private reserve(): number {
    if (this.used + this.vertices > this.values.length) {
      const grown = new Float64Array(2 * this.values.length)
      grown.set(this.values)
      this.values = grown
    }
    return (this.used += this.vertices) - this.vertices
  }
}

export const powerAt = ({ intervals }: PowerBox, sender: number, vertex: number): number =>
  (vertex >> sender) & 1 ? intervals[sender].upper : intervals[sender].lower

/** The signal at which the tangent errs equally at both ends: noise + s₀ is their logarithmic mean. */
function tangentPoint(low: number, high: number, noise: number): number {
  const spread = (high - low) / (noise + low)
  return spread < 0.01 ? (low + high) / 2 : (high - low) / log1p(spread) - noise
}
