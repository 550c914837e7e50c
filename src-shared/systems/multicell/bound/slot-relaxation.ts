import type { PowerBox, SlotBoxes } from './power-box'

/** One vertex of one box, with the receiver that each cell serves there and the over-estimate of its rate. */
export interface Corner {
  box: PowerBox
  vertex: number
  receivers: number[]
  rates: number[]
}

/** Which boxes `refine` drops and which it halves. All are in nats per two slots. */
export interface Thresholds {
  dropUpTo: number
  halveAbove: number
  /** A box whose tangents err by less than this is left whole. */
  error: number
}

/** How often one refinement may halve a box. More would work at hop prices that are out of date. */
const MAX_DEPTH = 3

/**
 * An upper bound on one slot's   Σ_n max_r weight_r·rate_r − μ·p   over a list of boxes, where r runs over the
 * receivers that cell n may still serve. It is the highest value at any vertex: see `SlotBoxes`.
 */
export class SlotRelaxation {
  slot!: SlotBoxes
  boxes: readonly PowerBox[] = []
  /** By cell. */
  readonly receivers: (readonly number[])[] = []
  /** By receiver: the price of its rate, and what an error in that rate counts when choosing where to halve. */
  readonly weights: Float64Array
  readonly errorWeights: Float64Array
  /** By receiver: the bound if its cell must serve it. */
  readonly receiverBounds: Float64Array
  bound = 0
  /** Each cell's term, [box][cell][vertex]; then each box's bound, and the vertex that reaches it. */
  private terms = new Float64Array(0)
  private boxBounds = new Float64Array(0)
  private topVertices = new Uint8Array(0)
  private readonly allCells: number[]
  private readonly vertices: number
  private readonly sums: Float64Array

  constructor(
    private readonly cells: number,
    receivers: number
  ) {
    this.allCells = Array.from({ length: cells }, (_, cell) => cell)
    this.vertices = 1 << cells
    this.sums = new Float64Array(this.vertices)
    this.weights = new Float64Array(receivers)
    this.errorWeights = new Float64Array(receivers)
    this.receiverBounds = new Float64Array(receivers)
  }

  /** Takes a list of boxes, and bounds it at the present receivers and weights. */
  load(slot: SlotBoxes, boxes: readonly PowerBox[]): void {
    this.slot = slot
    this.boxes = boxes
    // One more place serves `refine`.
    if (this.boxBounds.length <= boxes.length) {
      this.boxBounds = new Float64Array(2 * boxes.length)
      this.topVertices = new Uint8Array(2 * boxes.length)
      this.terms = new Float64Array(2 * boxes.length * this.cells * this.vertices)
    }
    this.update(this.allCells)
  }

  /** Bounds the boxes again, after a change to these cells' weights. */
  update(changed: readonly number[]): void {
    let bound = -Infinity
    for (let at = 0; at < this.boxes.length; at++) {
      this.boundBox(this.boxes[at], at, changed)
      if (this.boxBounds[at] > bound) bound = this.boxBounds[at]
    }
    this.bound = bound
  }

  /** Where the bound is reached. */
  maximiser(): Corner {
    const at = this.boxBounds.indexOf(this.bound)
    return this.cornerOf(this.boxes[at], at)
  }

  /** Each box's own maximiser. */
  maximisers(): Corner[] {
    return this.boxes.map((box, at) => this.cornerOf(box, at))
  }

  /** Fills in `receiverBounds` for one cell's receivers. */
  boundReceivers(cell: number): void {
    const { vertices, weights, receiverBounds, slot, boxes, sums } = this
    const receivers = this.receivers[cell]
    for (const receiver of receivers) receiverBounds[receiver] = receivers.length === 1 ? this.bound : -Infinity
    let lowest = receiverBounds[receivers[0]]
    for (let at = 0; at < boxes.length; at++) {
      if (this.boxBounds[at] <= lowest) continue
      this.sumTerms(boxes[at], at, cell)
      lowest = Infinity
      for (let i = 0; i < receivers.length; i++) {
        const receiver = receivers[i]
        const rates = slot.rates(boxes[at], receiver)
        const { values } = slot.store
        let bound = receiverBounds[receiver]
        for (let vertex = 0; vertex < vertices; vertex++) {
          const value = sums[vertex] + weights[receiver] * values[rates + vertex]
          if (value > bound) bound = value
        }
        receiverBounds[receiver] = bound
        if (bound < lowest) lowest = bound
      }
    }
  }

  /** The list with its low boxes dropped and its high ones halved, and the highest bound of a dropped box. */
  refine(thresholds: Thresholds): { boxes: PowerBox[]; hasHalved: boolean; droppedBound: number } {
    const refined = { boxes: [] as PowerBox[], hasHalved: false, droppedBound: -Infinity }
    const spare = this.boxes.length
    const visit = (box: PowerBox, at: number, depth: number): void => {
      const bound = this.boxBounds[at]
      if (bound <= thresholds.dropUpTo) {
        refined.droppedBound = Math.max(refined.droppedBound, bound)
        return
      }
      const isHigh = bound > thresholds.halveAbove && depth < MAX_DEPTH
      const sender = isHigh ? this.worstTangent(box, this.topVertices[at], thresholds.error) : -1
      if (sender < 0) {
        refined.boxes.push(box)
        return
      }
      refined.hasHalved = true
      for (const half of this.slot.halve(box, sender)) {
        this.boundBox(half, spare, this.allCells)
        visit(half, spare, depth + 1)
      }
    }
    this.boxes.forEach((box, at) => visit(box, at, 0))
    return refined
  }

  /** The cell whose tangent errs most at a vertex, or −1 if all together err by no more than is allowed. */
  private worstTangent(box: PowerBox, vertex: number, allowed: number): number {
    const { slot } = this
    let worst = -1
    let largest = 0
    let total = 0
    for (let cell = 0; cell < this.cells; cell++) {
      const receiver = this.bestReceiver(box, vertex, cell)
      const error =
        this.errorWeights[receiver] * (slot.overRate(box, receiver, vertex) - slot.trueRate(box, receiver, vertex))
      total += error
      if (error <= largest) continue
      largest = error
      worst = cell
    }
    return total > allowed ? worst : -1
  }

  private boundBox(box: PowerBox, at: number, changed: readonly number[]): void {
    const { slot, cells, vertices, terms, weights, sums } = this
    for (let c = 0; c < changed.length; c++) {
      const term = (at * cells + changed[c]) * vertices
      const receivers = this.receivers[changed[c]]
      for (let i = 0; i < receivers.length; i++) {
        const weight = weights[receivers[i]]
        const rates = slot.rates(box, receivers[i])
        const { values } = slot.store
        if (i === 0) {
          for (let vertex = 0; vertex < vertices; vertex++) terms[term + vertex] = weight * values[rates + vertex]
          continue
        }
        for (let vertex = 0; vertex < vertices; vertex++) {
          const value = weight * values[rates + vertex]
          if (value > terms[term + vertex]) terms[term + vertex] = value
        }
      }
    }
    this.sumTerms(box, at, -1)
    let top = 0
    for (let vertex = 1; vertex < vertices; vertex++) if (sums[vertex] > sums[top]) top = vertex
    this.topVertices[at] = top
    this.boxBounds[at] = sums[top]
  }

  /** Writes a box's value at each vertex into `sums`, without one cell's term. Subtracting that could cancel. */
  private sumTerms(box: PowerBox, at: number, skippedCell: number): void {
    const { cells, vertices, terms, sums } = this
    const costs = this.slot.costs(box)
    const { values } = this.slot.store
    for (let vertex = 0; vertex < vertices; vertex++) {
      let sum = -values[costs + vertex]
      for (let cell = 0; cell < cells; cell++) {
        if (cell !== skippedCell) sum += terms[(at * cells + cell) * vertices + vertex]
      }
      sums[vertex] = sum
    }
  }

  private cornerOf(box: PowerBox, at: number): Corner {
    const vertex = this.topVertices[at]
    const receivers = this.allCells.map((cell) => this.bestReceiver(box, vertex, cell))
    return { box, vertex, receivers, rates: receivers.map((receiver) => this.slot.overRate(box, receiver, vertex)) }
  }

  private bestReceiver(box: PowerBox, vertex: number, cell: number): number {
    const receivers = this.receivers[cell]
    let best = receivers[0]
    let highest = 0
    for (let i = 0; i < receivers.length; i++) {
      const value = this.weights[receivers[i]] * this.slot.overRate(box, receivers[i], vertex)
      if (value <= highest) continue
      highest = value
      best = receivers[i]
    }
    return best
  }
}
