import { BorderedSystem } from '../../../numerics/bordered-system'
import type { Links } from '../links'

/** By link: r has the gradient slope·(a − q) and the Hessian −slope·(diag q − q·qᵀ) in its slot's log powers. */
export interface Derivatives {
  /** The constraint that the link's rate enters: its user's, or its own if it is a hop. */
  rowOf: Int32Array
  /** 0 where the link is off. */
  slopes: Float64Array
  power: Float64Array
  /** q: each other cell's share of the noise and interference, [link][sending cell]. */
  shares: Float64Array
  /** a: the exponent of each power in the condensed monomial, [link][sending cell]. */
  exponents: Float64Array
}

/**
 * The geometric program's Newton system. Each subcarrier is one block of 2N log powers, and it touches 2N border
 * rows: one user and one budget in each cell. The z and the two hop constraints of a relayed subcarrier are
 * eliminated first, in closed form, so they add nothing to the size of either.
 */
export class NewtonSystem {
  private readonly system: BorderedSystem
  /** For each relayed subcarrier, the first hop's gradient minus the second's. */
  private readonly gradientDifferences: Float64Array
  /** How much of each link's gradient enters its user's row: all of it, but for a hop. */
  private readonly hopWeights: Float64Array

  constructor(
    private readonly links: Links,
    private readonly derivatives: Derivatives
  ) {
    const { cells, users, carriers } = links.network
    const order = 2 * cells
    const rows = cells * users + cells
    this.system = new BorderedSystem({ blocks: carriers, order, width: order, rows, groups: cells, groupSize: users })
    for (let first = 0; first < links.owner.length; first += order) {
      for (let cell = 0; cell < cells; cell++) {
        this.system.rowOf[first + cell] = links.owner[first + cell]
        this.system.rowOf[first + cells + cell] = cells * users + cell
      }
    }
    this.gradientDifferences = new Float64Array(links.firstHops.length * order)
    this.hopWeights = new Float64Array(links.owner.length).fill(1)
  }

  solve(multipliers: Float64Array, slackRatios: Float64Array, dual: Float64Array, primal: Float64Array): boolean {
    const { system, links } = this
    const count = links.owner.length
    system.blocks.fill(0)
    system.border.fill(0)
    for (let row = 0; row < system.diagonal.length; row++) system.diagonal[row] = slackRatios[row]
    this.eliminateHops(slackRatios, dual, primal)
    this.addLinks(multipliers)
    if (!system.solve(dual, primal, dual.subarray(count, count + links.network.cells))) return false
    this.recoverHops(slackRatios, dual, primal)
    return true
  }

  private addLinks(multipliers: Float64Array): void {
    const { cells, users } = this.links.network
    const { slopes, power, shares, exponents, rowOf } = this.derivatives
    const { blocks, border } = this.system
    const order = 2 * cells
    for (let slot = 0; slot < power.length; slot += cells) {
      const column = slot % order
      const block = slot - column
      for (let cell = 0, link = slot; cell < cells; cell++, link++) {
        const own = link * order + column + cell
        if (slopes[link] === 0) {
          blocks[own] = 1
          continue
        }
        blocks[own] += multipliers[cells * users + cell] * power[link]
        border[(block + cells + cell) * order + column + cell] = -power[link]
        const weight = multipliers[rowOf[link]] * slopes[link]
        const slope = this.hopWeights[link] * slopes[link]
        for (let i = 0; i < cells; i++) {
          const share = shares[link * cells + i]
          const row = (slot + i) * order + column
          border[(block + cell) * order + column + i] = slope * (exponents[link * cells + i] - share)
          blocks[row + i] += weight * share * (1 - share)
          for (let j = 0; j < i; j++) blocks[row + j] -= weight * share * shares[link * cells + j]
        }
      }
    }
  }

  /**
   * With gradients a₁, a₂, slack ratios d₁, d₂ and d = d₁ + d₂, the two hops act as one link of gradient
   * (d₂a₁ + d₁a₂)/d and slack ratio d₁d₂/d, and their block gains the curvature (a₁ − a₂)(a₁ − a₂)ᵀ/d.
   */
  private eliminateHops(slackRatios: Float64Array, dual: Float64Array, primal: Float64Array): void {
    const { firstHops, owner, network } = this.links
    const { slopes, shares, exponents, rowOf } = this.derivatives
    const { gradientDifferences, hopWeights, system } = this
    const { cells } = network
    const order = 2 * cells
    for (let hop = 0; hop < firstHops.length; hop++) {
      const first = firstHops[hop]
      const second = first + cells
      const row = rowOf[first]
      const cell = first % order
      const block = first - cell
      const sum = slackRatios[row] + slackRatios[row + 1]
      const rateResidual = dual[owner.length + cells + hop]
      const residualDifference = (primal[row] - primal[row + 1]) / sum
      hopWeights[first] = slackRatios[row + 1] / sum
      hopWeights[second] = slackRatios[row] / sum
      const jointRatio = slackRatios[row] * hopWeights[first]
      system.diagonal[owner[first]] += jointRatio
      primal[owner[first]] +=
        hopWeights[first] * primal[row] + hopWeights[second] * primal[row + 1] - jointRatio * rateResidual

      const at = hop * order
      for (let i = 0; i < cells; i++) {
        const firstSlope = slopes[first] * (exponents[first * cells + i] - shares[first * cells + i])
        const secondSlope = slopes[second] * (exponents[second * cells + i] - shares[second * cells + i])
        gradientDifferences[at + i] = firstSlope
        gradientDifferences[at + cells + i] = -secondSlope
        dual[block + i] += firstSlope * (hopWeights[first] * rateResidual + residualDifference)
        dual[block + cells + i] += secondSlope * (hopWeights[second] * rateResidual - residualDifference)
      }
      for (let i = 0; i < order; i++) {
        const scaled = gradientDifferences[at + i] / sum
        for (let j = 0; j <= i; j++) system.blocks[(block + i) * order + j] += scaled * gradientDifferences[at + j]
      }
    }
  }

  private recoverHops(slackRatios: Float64Array, dual: Float64Array, primal: Float64Array): void {
    const { firstHops, owner, network } = this.links
    const { cells } = network
    const order = 2 * cells
    for (let hop = 0; hop < firstHops.length; hop++) {
      const first = firstHops[hop]
      const row = this.derivatives.rowOf[first]
      const block = first - (first % order)
      let firstChange = 0
      let secondChange = 0
      for (let i = 0; i < cells; i++) {
        firstChange += this.gradientDifferences[hop * order + i] * dual[block + i]
        secondChange -= this.gradientDifferences[hop * order + cells + i] * dual[block + cells + i]
      }
      const firstResidual = primal[row] - firstChange
      const secondResidual = primal[row + 1] - secondChange
      const multiplierSum = primal[owner[first]] + dual[owner.length + cells + hop]
      const sum = slackRatios[row] + slackRatios[row + 1]
      primal[row] = (firstResidual - secondResidual + slackRatios[row + 1] * multiplierSum) / sum
      primal[row + 1] = (secondResidual - firstResidual + slackRatios[row] * multiplierSum) / sum
      dual[owner.length + cells + hop] =
        this.hopWeights[first] * (slackRatios[row] * multiplierSum - firstResidual) -
        this.hopWeights[first + cells] * secondResidual
    }
  }
}
