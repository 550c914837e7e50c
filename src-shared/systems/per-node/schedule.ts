import { waterFill, wattsAt, type Channels } from '../../numerics/water-filling'
import { LEAST_BLEND, type Smoothing } from './market'
import type { ModeSet, Network } from './network'

/** Below this SNR the rate is linear in power to five digits, while 1 − cost runs out of digits. */
const LINEAR_SNR = 1e-5

/**
 * How the dual is smoothed at each `softness`, from 1 down towards 0.
 *
 * At low SNR the dual is nearly a linear program, with walls too sharp for Newton's method. There the budgets
 * start out raised, so that the best subcarrier's SNR is about `softness`, and come down with it.
 */
export class Schedule {
  /** Roughly the best rate, in nats; 0 when no allowed mode carries anything. */
  readonly nats: number
  /** The budget at the end: 1, unless the peak SNR would be under LINEAR_SNR. */
  private readonly lastBudget: number
  private readonly channels: Channels
  private readonly peakSnr: number
  private readonly waterLevel: number

  constructor(
    private readonly network: Network,
    allowed: ModeSet
  ) {
    const floors: number[] = []
    let peakSnr = 0
    for (let k = 0; k < network.carriers; k++) {
      const snr = highestSnr(network, allowed, k)
      floors.push(1 / snr)
      if (snr > peakSnr) peakSnr = snr
    }
    this.peakSnr = peakSnr
    this.channels = { floors, widths: floors.map(() => 1) }
    this.lastBudget = peakSnr > 0 ? Math.max(1, LINEAR_SNR / peakSnr) : 1
    const { level, merit } = waterFill(this.channels, { given: 'power', amount: this.lastBudget })
    this.waterLevel = level
    this.nats = merit
  }

  smoothingAt(softness: number): Smoothing {
    const level = this.levelAt(softness)
    const budget = level > this.waterLevel ? wattsAt(this.channels, level) : this.lastBudget
    const largestPayment = 1 - 1 / (level * this.peakSnr)
    return {
      budget: Math.max(budget, this.lastBudget),
      tie: 0.1 * softness * largestPayment,
      blend: LEAST_BLEND + 0.1 * softness
    }
  }

  isLast({ budget }: Smoothing): boolean {
    return budget === this.lastBudget
  }

  /** The price of one budget for all nodes, of which the source takes half. */
  firstPrices(softness: number): Float64Array {
    const { nodes } = this.network
    const half = 0.5 / this.levelAt(softness)
    return new Float64Array(nodes).fill(half / (nodes - 1)).fill(half, 0, 1)
  }

  /** Carries prices from the end of one search to the start of another. No centred price is under τ/budget. */
  resumedPrices(prices: Float64Array, softness: number): Float64Array {
    const { budget, tie } = this.smoothingAt(softness)
    const ratio = this.waterLevel / this.levelAt(softness)
    return prices.map((price, index) => (index < this.network.nodes ? price * ratio + tie / budget : price + tie))
  }

  /**
   * Turns a bound under raised budgets into one under the true budgets. With all powers b times as high an SNR x
   * becomes y = b·x, and ln(1 + x) ≤ y/b ≤ (1 + y/2)·ln(1 + y)/b.
   */
  trueBound(bound: number, { budget }: Smoothing): number {
    return budget === 1 ? bound : bound * Math.min(1, (1 + (budget * this.peakSnr) / 2) / budget)
  }

  private levelAt(softness: number): number {
    return Math.max(this.waterLevel, (1 + softness) / this.peakSnr)
  }
}

function highestSnr({ nodes, fullSnr }: Network, allowed: ModeSet, k: number): number {
  let highest = 0
  for (let slot = k * nodes; slot < (k + 1) * nodes; slot++) {
    if (allowed[slot] && fullSnr[slot] > highest) highest = fullSnr[slot]
  }
  return highest
}
