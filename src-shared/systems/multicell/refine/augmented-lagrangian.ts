import { exp } from '../../../numerics/elementary'
import type { Network } from '../network'
import type { Prices } from '../power/geometric-program'

export type Multipliers = Pick<Prices, 'rate' | 'power'>

/** One update multiplies a price by exp(step × its constraint's violation). */
const MULTIPLIER_STEP = 0.2
/** The part of the penalty that dominates at low SNR, where rates are far below one nat. In units of 1/(typical rate). */
const LOW_SNR_PENALTY = 0.2
/** Floors under the prices, as shares of the highest or of their sum. Free power would drown the other cells. */
const MIN_PRICE = { initialPower: 0.5, power: 1e-3, rate: 1e-9 }

/**
 * Estimates the objective that an allocation would reach with new powers, in nats per two slots. Each cell adds
 *
 *   Σ_u λ_u·(R_u − ½·ρ·(R_u − R̄)²) − μ·(e + ½·e²)
 *
 * where λ and μ are the multipliers (prices) of the rate and power constraints, ρ is the penalty, R̄ is the mean rate
 * weighted by λ, and e is the overspent share of the budget. A move updates it in constant time.
 *
 * Bertsekas, "Constrained optimization and Lagrange multiplier methods", 1982.
 */
export class AugmentedLagrangian {
  readonly prices: Multipliers
  /** How many users have no rate at all. The estimate does not hold for them: no power would help. */
  unserved: number
  /** By user: the rate, and the subcarriers that carry it. */
  private readonly rates: Float64Array
  private readonly subcarrierCounts: Int32Array
  /** By cell: the power spent, Σ λ_u·R_u, Σ λ_u·R_u² and R̄. */
  private readonly spent: Float64Array
  private readonly sums: Float64Array
  private readonly squares: Float64Array
  private readonly means: Float64Array
  /** ρ at scale 1, in 1/nat. A user's rate follows ln λ by about one nat for each subcarrier that it holds. */
  private readonly basePenalty: number
  private penalty = 0

  constructor(
    private readonly network: Network,
    { rate, power }: Multipliers,
    objective: number
  ) {
    const { cells, users, carriers, weights } = network
    const typicalRate = objective / weights.reduce((sum, weight) => sum + weight)
    const least = MIN_PRICE.initialPower * Math.max(...power)
    this.prices = { rate: rate.slice(), power: power.map((price) => Math.max(price, least)) }
    this.rates = new Float64Array(cells * users)
    this.subcarrierCounts = new Int32Array(cells * users)
    this.unserved = cells * users
    this.spent = new Float64Array(cells)
    this.sums = new Float64Array(cells)
    this.squares = new Float64Array(cells)
    this.means = new Float64Array(cells)
    this.basePenalty = users / carriers + LOW_SNR_PENALTY / typicalRate
  }

  /** Adds to a user's rate and to the power that its cell spends. */
  add(cell: number, user: number, rate: number, power: number): void {
    const at = cell * this.network.users + user
    const weighted = this.prices.rate[at] * rate
    this.sums[cell] += weighted
    this.squares[cell] += weighted * (2 * this.rates[at] + rate)
    this.rates[at] += rate
    if (rate > 0 && this.subcarrierCounts[at]++ === 0) this.unserved--
    if (rate < 0 && --this.subcarrierCounts[at] === 0) this.unserved++
    this.spent[cell] += power
  }

  /** How far a user's rate lies below its cell's mean at the last update of the multipliers. */
  shortfall(cell: number, user: number): number {
    return this.means[cell] - this.rates[cell * this.network.users + user]
  }

  value(): number {
    const { cells, weights } = this.network
    let value = 0
    for (let cell = 0; cell < cells; cell++) {
      const sum = this.sums[cell]
      const excess = this.spent[cell] - 1
      value += sum - 0.5 * this.penalty * (this.squares[cell] - (sum * sum) / weights[cell])
      value -= this.prices.power[cell] * excess * (1 + 0.5 * excess)
    }
    return value
  }

  /** Raises the price of each user that lags and each budget that is overspent. `penaltyScale` scales ρ. */
  updateMultipliers(penaltyScale: number): void {
    const { cells, users, weights } = this.network
    const { rates, prices } = this
    this.penalty = penaltyScale * this.basePenalty
    const leastPower = MIN_PRICE.power * Math.max(...prices.power)
    for (let cell = 0; cell < cells; cell++) {
      const [first, end] = [cell * users, (cell + 1) * users]
      const mean = this.sums[cell] / weights[cell]
      this.means[cell] = mean
      let total = 0
      for (let at = first; at < end; at++) {
        const moved = prices.rate[at] * multiplierFactor(this.penalty * (mean - rates[at]))
        total += prices.rate[at] = Math.max(moved, MIN_PRICE.rate * weights[cell])
      }
      this.sums[cell] = this.squares[cell] = 0
      for (let at = first; at < end; at++) {
        prices.rate[at] *= weights[cell] / total
        this.sums[cell] += prices.rate[at] * rates[at]
        this.squares[cell] += prices.rate[at] * rates[at] * rates[at]
      }
      prices.power[cell] = Math.max(prices.power[cell] * multiplierFactor(this.spent[cell] - 1), leastPower)
    }
  }
}

const multiplierFactor = (violation: number): number => exp(MULTIPLIER_STEP * Math.max(-1, Math.min(1, violation)))
