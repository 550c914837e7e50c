import { exp } from '../../../numerics/elementary'
import type { Network } from '../network'
import type { Prices } from '../power/geometric-program'

export type MarketPrices = Pick<Prices, 'rate' | 'power'>

/** The share of an imbalance that one adjustment takes into the prices. */
const PACE = 0.2
/** Stiffness that does not fade at low SNR, where rates are far below one nat. In units of 1/(typical rate). */
const RELATIVE_STIFFNESS = 0.2
/** Floors under the prices, as shares of the highest or of their sum. A free budget would flood the other cells. */
const LEAST_PRICE = { powerAtFirst: 0.5, power: 1e-3, rate: 1e-9 }

/**
 * Estimates the objective that a plan would reach if its powers were allocated again, by an augmented Lagrangian.
 * A cell is worth Σ λ_u·(R_u − ½·stiffness·(R_u − R̄)²) − μ·(e + ½·e²), where R̄ is the mean rate under the
 * prices λ, and e is the overspent share of the budget. Moving a subcarrier changes it in constant time.
 */
export class Market {
  readonly prices: MarketPrices
  /** How many users have no rate at all. The estimate does not hold for them: no power would help. */
  starved: number
  /** By user: the rate, and the subcarriers that carry it. */
  private readonly rates: Float64Array
  private readonly carrying: Int32Array
  /** By cell: the power spent, Σ λ_u·R_u, Σ λ_u·R_u² and R̄. */
  private readonly spent: Float64Array
  private readonly sums: Float64Array
  private readonly squares: Float64Array
  private readonly means: Float64Array
  /** In 1/nat. A user's rate follows ln λ by about one nat for each subcarrier that it holds. */
  private readonly fullStiffness: number
  private stiffness = 0

  constructor(
    private readonly network: Network,
    { rate, power }: Prices,
    objective: number
  ) {
    const { cells, users, carriers, weights } = network
    const typicalRate = objective / weights.reduce((sum, weight) => sum + weight)
    const least = LEAST_PRICE.powerAtFirst * Math.max(...power)
    this.prices = { rate: rate.slice(), power: power.map((price) => Math.max(price, least)) }
    this.rates = new Float64Array(cells * users)
    this.carrying = new Int32Array(cells * users)
    this.starved = cells * users
    this.spent = new Float64Array(cells)
    this.sums = new Float64Array(cells)
    this.squares = new Float64Array(cells)
    this.means = new Float64Array(cells)
    this.fullStiffness = users / carriers + RELATIVE_STIFFNESS / typicalRate
  }

  /** Adds to a user's rate and to the power that its cell spends. */
  book(cell: number, user: number, rate: number, power: number): void {
    const at = cell * this.network.users + user
    const priced = this.prices.rate[at] * rate
    this.sums[cell] += priced
    this.squares[cell] += priced * (2 * this.rates[at] + rate)
    this.rates[at] += rate
    if (rate > 0 && this.carrying[at]++ === 0) this.starved--
    if (rate < 0 && --this.carrying[at] === 0) this.starved++
    this.spent[cell] += power
  }

  /** How far a user's rate lies below its cell's mean at the last adjustment. */
  shortfall(cell: number, user: number): number {
    return this.means[cell] - this.rates[cell * this.network.users + user]
  }

  value(): number {
    const { cells, weights } = this.network
    let value = 0
    for (let cell = 0; cell < cells; cell++) {
      const sum = this.sums[cell]
      const excess = this.spent[cell] - 1
      value += sum - 0.5 * this.stiffness * (this.squares[cell] - (sum * sum) / weights[cell])
      value -= this.prices.power[cell] * excess * (1 + 0.5 * excess)
    }
    return value
  }

  /** Raises the price of each user that lags and each budget that is overspent. `firmness` scales the stiffness. */
  adjust(firmness: number): void {
    const { cells, users, weights } = this.network
    const { rates, prices } = this
    this.stiffness = firmness * this.fullStiffness
    const leastPower = LEAST_PRICE.power * Math.max(...prices.power)
    for (let cell = 0; cell < cells; cell++) {
      const [first, end] = [cell * users, (cell + 1) * users]
      const mean = this.sums[cell] / weights[cell]
      this.means[cell] = mean
      let total = 0
      for (let at = first; at < end; at++) {
        const moved = prices.rate[at] * response(this.stiffness * (mean - rates[at]))
        total += prices.rate[at] = Math.max(moved, LEAST_PRICE.rate * weights[cell])
      }
      this.sums[cell] = this.squares[cell] = 0
      for (let at = first; at < end; at++) {
        prices.rate[at] *= weights[cell] / total
        this.sums[cell] += prices.rate[at] * rates[at]
        this.squares[cell] += prices.rate[at] * rates[at] * rates[at]
      }
      prices.power[cell] = Math.max(prices.power[cell] * response(this.spent[cell] - 1), leastPower)
    }
  }
}

const response = (imbalance: number): number => exp(PACE * Math.max(-1, Math.min(1, imbalance)))
