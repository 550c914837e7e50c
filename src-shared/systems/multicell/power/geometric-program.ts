import { exp, log, log1p } from '../../../numerics/elementary'
import type { ConvexProgram, Iterate } from '../../../numerics/interior-point'
import type { Links } from '../links'
import { fitBudgets } from '../allocation'
import { NewtonSystem, type Derivatives } from './newton-system'

/** The duality gap at which a cold start begins, as a share of the objective. */
const START_GAP = 0.1

/** Lagrange multipliers as marginal prices, in the objective's unit. */
export interface Prices {
  /** The gain from one more nat, by user. */
  rate: Float64Array
  /** The gain from one more budget's worth of power, by cell. */
  power: Float64Array
  /** The loss as the logarithm of the noise and interference rises by 1, by link. */
  noise: Float64Array
}

/**
 * The power problem for fixed users and modes, condensed into a geometric program and written in x = ln p.
 * At a given SINR γ₀ the posynomial 1 + γ is condensed to the monomial (1 + γ₀)(γ/γ₀)^α, with α = γ₀/(1 + γ₀).
 * A link's rate becomes r = α·ln γ + β, which is concave in x, never above ln(1 + γ) and equal to it at γ₀.
 *
 *   maximise Σ w_n·t_n   subject to   Σ direct r + Σ relayed z − t_n ≥ 0   for each user
 *                                     1 − Σ exp(x) ≥ 0                     for each cell
 *                                     r − z ≥ 0                            for each hop
 *
 * A point lists x by link, then t by cell, then z by relayed subcarrier.
 */
export class GeometricProgram implements ConvexProgram {
  readonly objective: Float64Array
  readonly constraints: number
  private readonly derivatives: Derivatives
  private readonly intercepts: Float64Array
  private readonly feasible: Float64Array
  /** Whether the monomials have every sender's power, and not only the link's own. */
  private hasAllSenders = false
  private readonly newton: NewtonSystem
  /** Where t and z begin in a point, and where the budgets and hops begin among the constraints. */
  private readonly minRatesAt: number
  private readonly hopRatesAt: number
  private readonly budgetsAt: number
  private readonly hopsAt: number
  /** Nats to one unit of r, t and z. */
  private readonly unit: number

  /** Rates and weights are scaled so that an objective of `value` becomes 1. */
  constructor(
    private readonly links: Links,
    private readonly value: number
  ) {
    const { cells, users, weights } = links.network
    const count = links.owner.length
    const totalWeight = weights.reduce((sum, weight) => sum + weight)
    this.unit = value / totalWeight
    this.minRatesAt = count
    this.hopRatesAt = count + cells
    this.budgetsAt = cells * users
    this.hopsAt = cells * users + cells
    this.constraints = this.hopsAt + 2 * links.firstHops.length
    this.objective = new Float64Array(this.hopRatesAt + links.firstHops.length)
    weights.forEach((weight, cell) => (this.objective[count + cell] = weight / totalWeight))

    const rowOf = links.owner.slice()
    links.firstHops.forEach((first, hop) => {
      rowOf[first] = this.hopsAt + 2 * hop
      rowOf[first + cells] = this.hopsAt + 2 * hop + 1
    })
    const [slopes, power] = [new Float64Array(count), new Float64Array(count)]
    const exponents = new Float64Array(count * cells)
    for (let link = 0; link < count; link++) exponents[link * cells + (link % cells)] = 1
    this.derivatives = { rowOf, slopes, power, shares: new Float64Array(count * cells), exponents }
    this.intercepts = new Float64Array(count)
    this.feasible = new Float64Array(count)
    this.newton = new NewtonSystem(links, this.derivatives)
  }

  /** Condenses at these SINRs. A link at 0 is switched off. */
  condense(sinrs: Float64Array): void {
    for (let link = 0; link < sinrs.length; link++) {
      const sinr = sinrs[link]
      const slope = sinr / (1 + sinr)
      const gain = this.links.ownGain(link)
      this.derivatives.slopes[link] = slope / this.unit
      this.intercepts[link] = sinr > 0 ? (log1p(sinr) + slope * log(gain / sinr)) / this.unit : 0
    }
  }

  /**
   * Condenses as the paper does: the whole received power 1 + I + S becomes a monomial in all senders' powers, each
   * raised to its share of that sum. Then r = Σ a_j·x_j + β − ln(1 + I). A program keeps to one way of condensing.
   */
  condenseReceivedPower(at: Float64Array): void {
    const { gains, network } = this.links
    const { cells } = network
    const { slopes, exponents } = this.derivatives
    this.hasAllSenders = true
    const sinrs = this.links.sinrs(at)
    const power = at.map((share, link) => (sinrs[link] > 0 ? share : 0))
    for (let link = 0; link < power.length; link++) {
      const slot = link - (link % cells)
      let received = 0
      for (let sender = 0; sender < cells; sender++) received += gains[link * cells + sender] * power[slot + sender]
      let intercept = log1p(received)
      for (let sender = 0; sender < cells; sender++) {
        const exponent = (gains[link * cells + sender] * power[slot + sender]) / (1 + received)
        exponents[link * cells + sender] = exponent
        if (exponent > 0) intercept -= exponent * log(power[slot + sender])
      }
      slopes[link] = power[link] > 0 ? 1 / this.unit : 0
      this.intercepts[link] = intercept / this.unit
    }
  }

  /** An iterate at these powers, for a program with no earlier solution to start from. */
  coldStart(power: Float64Array): Iterate {
    const { cells, users } = this.links.network
    const { owner, firstHops } = this.links
    const point = new Float64Array(this.objective.length)
    const multipliers = new Float64Array(this.constraints)
    this.writePowers(power, point)
    for (let user = 0; user < cells * users; user++) {
      multipliers[user] = this.objective[this.minRatesAt + Math.floor(user / users)] / users
    }
    firstHops.forEach((first, hop) =>
      multipliers.fill(multipliers[owner[first]] / 2, this.hopsAt + 2 * hop, this.hopsAt + 2 * hop + 2)
    )
    const { slopes, exponents, rowOf } = this.derivatives
    slopes.forEach((slope, link) => {
      const cell = link % cells
      multipliers[this.budgetsAt + cell] += multipliers[rowOf[link]] * slope * exponents[link * cells + cell]
    })
    for (let cell = 0; cell < cells; cell++) multipliers[this.budgetsAt + cell] ||= 1
    return { point, multipliers, slacks: multipliers.map((multiplier) => START_GAP / this.constraints / multiplier) }
  }

  /** Writes these powers into a point. */
  writePowers(power: Float64Array, point: Float64Array): void {
    for (let link = 0; link < power.length; link++) point[link] = power[link] > 0 ? log(power[link]) : 0
  }

  /** The powers at the point last evaluated, scaled down where they pass a budget. The next call overwrites them. */
  feasiblePower(): Float64Array {
    this.feasible.set(this.derivatives.power)
    return fitBudgets(this.feasible, this.links.network.cells)
  }

  prices({ multipliers }: Iterate): Prices {
    const { slopes, rowOf } = this.derivatives
    return {
      rate: multipliers.slice(0, this.budgetsAt).map((multiplier) => (multiplier * this.value) / this.unit),
      power: multipliers.slice(this.budgetsAt, this.hopsAt).map((multiplier) => multiplier * this.value),
      noise: slopes.map((slope, link) => multipliers[rowOf[link]] * slope * this.value)
    }
  }

  evaluate(point: Float64Array, values: Float64Array): void {
    const { gains, owner, firstHops, network } = this.links
    const { cells, users } = network
    const { slopes, power, shares, rowOf } = this.derivatives
    for (let cell = 0; cell < cells; cell++) {
      for (let user = cell * users; user < (cell + 1) * users; user++) values[user] = -point[this.minRatesAt + cell]
      values[this.budgetsAt + cell] = 1
    }
    for (let hop = 0; hop < firstHops.length; hop++) {
      const rate = point[this.hopRatesAt + hop]
      values[owner[firstHops[hop]]] += rate
      values[this.hopsAt + 2 * hop] = values[this.hopsAt + 2 * hop + 1] = -rate
    }
    for (let link = 0; link < power.length; link++) power[link] = slopes[link] > 0 ? exp(point[link]) : 0
    for (let slot = 0; slot < power.length; slot += cells) {
      for (let cell = 0, link = slot; cell < cells; cell++, link++) {
        if (slopes[link] === 0) continue
        let noise = 1
        for (let sender = 0; sender < cells; sender++) {
          noise += shares[link * cells + sender] =
            sender === cell ? 0 : gains[link * cells + sender] * power[slot + sender]
        }
        let logNoise = 0
        if (noise !== 1) {
          for (let sender = 0; sender < cells; sender++) if (sender !== cell) shares[link * cells + sender] /= noise
          logNoise = log(noise)
        }
        const monomial = this.hasAllSenders ? this.monomial(link, slot, point) : point[link]
        values[rowOf[link]] += slopes[link] * (monomial - logNoise) + this.intercepts[link]
        values[this.budgetsAt + cell] -= power[link]
      }
    }
  }

  private monomial(link: number, slot: number, point: Float64Array): number {
    const { cells } = this.links.network
    let sum = 0
    for (let sender = 0; sender < cells; sender++)
      sum += this.derivatives.exponents[link * cells + sender] * point[slot + sender]
    return sum
  }

  addGradients(multipliers: Float64Array, sum: Float64Array): void {
    const { owner, firstHops, network } = this.links
    const { cells, users } = network
    const { slopes, power, shares, exponents, rowOf } = this.derivatives
    for (let slot = 0; slot < power.length; slot += cells) {
      for (let cell = 0, link = slot; cell < cells; cell++, link++) {
        if (slopes[link] === 0) continue
        const weight = multipliers[rowOf[link]] * slopes[link]
        sum[link] += weight * exponents[link * cells + cell] - multipliers[this.budgetsAt + cell] * power[link]
        for (let sender = 0; sender < cells; sender++) {
          const at = link * cells + sender
          if (sender !== cell) sum[slot + sender] += weight * (exponents[at] - shares[at])
        }
      }
    }
    for (let user = 0; user < cells * users; user++)
      sum[this.minRatesAt + Math.floor(user / users)] -= multipliers[user]
    for (let hop = 0, row = this.hopsAt; hop < firstHops.length; hop++, row += 2) {
      sum[this.hopRatesAt + hop] += multipliers[owner[firstHops[hop]]] - multipliers[row] - multipliers[row + 1]
    }
  }

  solveNewton(multipliers: Float64Array, slackRatios: Float64Array, dual: Float64Array, primal: Float64Array): boolean {
    return this.newton.solve(multipliers, slackRatios, dual, primal)
  }

  /** Newton's model of exp(x) overshoots far from the optimum, so a step in x beyond 1 grows only as its logarithm. */
  advance(point: Float64Array, direction: Float64Array, length: number): void {
    for (let j = 0; j < point.length; j++) {
      const step = length * direction[j]
      const isLong = j < this.minRatesAt && Math.abs(step) > 1
      point[j] += isLong ? Math.sign(step) * (1 + log(Math.abs(step))) : step
    }
  }
}
