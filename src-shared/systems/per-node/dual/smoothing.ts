import { maximiseRate, totalPowerAt, type ParallelChannels } from '../../../numerics/water-filling'
import type { ModeSet } from '../primal/modes'
import type { Network } from '../primal/network'

/** How far the kinks of the dual function are rounded off, so that Newton's method can work on it. */
export interface Smoothing {
  /** Every node's budget: 1, or more at very low SNR. */
  budget: number
  /**
   * τ, in nats, smooths the maximum over modes: those whose Lagrangian is within τ of the best time-share the
   * subcarrier. It also weighs the log barrier on the prices.
   */
  tau: number
  /** σ smooths the minimum of two costs: relays and source fill the deficit together while these are within e^±σ. */
  sigma: number
}

/** Under this σ the split between source and relays would be lost in rounding. */
export const MIN_SIGMA = 1e-7

/** Below this SNR the rate is linear in power to five digits, while 1 − cost runs out of digits. */
const LINEAR_SNR = 1e-5

/**
 * The smoothing at each value of the path parameter t, which falls from 1 towards 0. τ and σ fall in proportion.
 *
 * At low SNR the dual is nearly a linear program, with kinks too sharp for Newton's method. There the budgets
 * start out raised, so that the best subcarrier's SNR is about t, and come down with it.
 */
export class SmoothingSchedule {
  /** Roughly the best rate, in nats; 0 when no allowed mode carries anything. */
  readonly rateEstimate: number
  /** 1, unless the peak SNR would be under LINEAR_SNR. */
  private readonly finalBudget: number
  private readonly channels: ParallelChannels
  private readonly peakSnr: number
  private readonly waterLevel: number

  constructor(
    private readonly network: Network,
    allowed: ModeSet
  ) {
    const thresholds: number[] = []
    let peakSnr = 0
    for (let k = 0; k < network.carriers; k++) {
      const snr = highestSnr(network, allowed, k)
      thresholds.push(1 / snr)
      if (snr > peakSnr) peakSnr = snr
    }
    this.peakSnr = peakSnr
    this.channels = { thresholds, weights: thresholds.map(() => 1) }
    this.finalBudget = peakSnr > 0 ? Math.max(1, LINEAR_SNR / peakSnr) : 1
    const { level, objective } = maximiseRate(this.channels, this.finalBudget)
    this.waterLevel = level
    this.rateEstimate = objective
  }

  smoothingAt(t: number): Smoothing {
    const level = this.levelAt(t)
    const budget = level > this.waterLevel ? totalPowerAt(this.channels, level) : this.finalBudget
    const largestPowerCost = 1 - 1 / (level * this.peakSnr)
    return {
      budget: Math.max(budget, this.finalBudget),
      tau: 0.1 * t * largestPowerCost,
      sigma: MIN_SIGMA + 0.1 * t
    }
  }

  hasFinalBudget({ budget }: Smoothing): boolean {
    return budget === this.finalBudget
  }

  /** The price of one budget for all nodes, of which the source takes half. */
  initialPrices(t: number): Float64Array {
    const { nodes } = this.network
    const half = 0.5 / this.levelAt(t)
    return new Float64Array(nodes).fill(half / (nodes - 1)).fill(half, 0, 1)
  }

  /** Carries prices from the end of one path to the start of another. No centred price is under τ/budget. */
  warmStartPrices(prices: Float64Array, t: number): Float64Array {
    const { budget, tau } = this.smoothingAt(t)
    const ratio = this.waterLevel / this.levelAt(t)
    return prices.map((price, index) => (index < this.network.nodes ? price * ratio + tau / budget : price + tau))
  }

  /**
   * Turns a bound under raised budgets into one under the true budgets. With all powers b times as high an SNR x
   * becomes y = b·x, and ln(1 + x) ≤ y/b ≤ (1 + y/2)·ln(1 + y)/b.
   */
  trueBound(bound: number, { budget }: Smoothing): number {
    return budget === 1 ? bound : bound * Math.min(1, (1 + (budget * this.peakSnr) / 2) / budget)
  }

  private levelAt(t: number): number {
    return Math.max(this.waterLevel, (1 + t) / this.peakSnr)
  }
}

function highestSnr({ nodes, fullPowerSnr }: Network, allowed: ModeSet, k: number): number {
  let highest = 0
  for (let entry = k * nodes; entry < (k + 1) * nodes; entry++) {
    if (allowed[entry] && fullPowerSnr[entry] > highest) highest = fullPowerSnr[entry]
  }
  return highest
}
