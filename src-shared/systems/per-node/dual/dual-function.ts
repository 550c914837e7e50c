import { log } from '../../../numerics/elementary'
import { kernelWorkspace } from '../../../numerics/workspace'
import binary from '../kernel/dual-function?kernel'
import type { ModeCardinality, ModeRestriction, ModeSet } from '../primal/modes'
import type { Network } from '../primal/network'
import { loadNetwork } from './load-network'
import { MIN_SIGMA, type Smoothing } from './smoothing'

/** Cardinality constraints are loosened by this much while prices are sought, since two may leave no interior. */
export const CARDINALITY_SLACK = 1e-4

interface Kernel {
  setRules(directSymbols: number, isSingleRelay: number): void
  evaluate(budget: number, tau: number, sigma: number, leastSigma: number): void
  solve(k: number): number
  writeCosts(k: number, mode: number): void
}

/** One subcarrier's best modes at the prices last evaluated. `kernel/subproblem.ts` describes the fields. */
export interface SubcarrierSolution {
  activeCount: number
  maxLagrangian: number
  readonly activeModes: Uint8Array
  readonly timeShare: Float64Array
  readonly lagrangian: Float64Array
  readonly unitCost: Float64Array
}

const claimKernel = kernelWorkspace(
  binary,
  (kernel: Kernel, arrays, carriers: number, nodes: number, cardinalities: number) => {
    const order = nodes + cardinalities
    const subcarrier: SubcarrierSolution = {
      activeCount: 0,
      maxLagrangian: NaN,
      activeModes: arrays.bytes('activeModes', nodes),
      timeShare: arrays.doubles('timeShare', nodes),
      lagrangian: arrays.doubles('lagrangian', nodes),
      unitCost: arrays.doubles('unitCost', nodes)
    }
    return {
      kernel,
      arrays,
      subcarrier,
      allowed: arrays.bytes('allowed', carriers * nodes),
      members: arrays.bytes('members', cardinalities * carriers * nodes),
      signs: arrays.doubles('signs', order),
      prices: arrays.doubles('prices', order),
      costs: arrays.doubles('costs', nodes),
      totals: arrays.doubles('totals', 4)
    }
  }
)

/**
 * The dual function D(μ) = Σ_i μ_i·budget + Σ_k max over modes of the Lagrangian, smoothed, less τ·Σ ln μ_i.
 * The barrier keeps a relay with spare power at a small positive price. Derivatives are by relative change
 * of price, δμ_i/μ_i, so each is in nats whatever the scale of the gains.
 *
 * All dual functions share one kernel. `restrict` takes it, and comes before any other call.
 */
export class DualFunction {
  /** How many prices there are: the nodes', then the cardinality constraints'. */
  order = 0
  value = 0
  /** No allocation that the restriction allows has a higher rate, in nats. It holds at any prices. */
  bound = 0
  /** About how much of `bound` is owed to the smoothing. */
  smoothingError = 0
  /** The part of that which is owed to σ. */
  sigmaError = 0
  gradient!: Float64Array
  /** Its lower triangle, without the barrier. */
  hessian!: Float64Array
  /** The gradient's derivatives by ln τ and by ln σ. */
  gradientByLogTau!: Float64Array
  gradientByLogSigma!: Float64Array

  private cardinalities: readonly ModeCardinality[] = []
  private claim!: ReturnType<typeof claimKernel>

  constructor(readonly network: Network) {}

  get allowed(): ModeSet {
    return this.claim.allowed
  }

  restrict({ allowed, cardinalities }: ModeRestriction): void {
    const { network } = this
    const order = network.nodes + cardinalities.length
    if (order !== this.order || !this.claim.isCurrent()) {
      const { kernel, arrays } = (this.claim = claimKernel(network.carriers, network.nodes, cardinalities.length))
      loadNetwork(arrays, network)
      kernel.setRules(network.directSymbols, Number(network.isSingleRelay))
      this.order = order
      this.gradient = arrays.doubles('gradient', order)
      this.hessian = arrays.doubles('hessian', order * order)
      this.gradientByLogTau = arrays.doubles('gradientByLogTau', order)
      this.gradientByLogSigma = arrays.doubles('gradientByLogSigma', order)
    }
    this.cardinalities = cardinalities
    this.claim.allowed.set(allowed)
    cardinalities.forEach(({ members, sign }, index) => {
      this.claim.members.set(members, index * members.length)
      this.claim.signs[network.nodes + index] = sign
    })
  }

  evaluate(prices: Float64Array, smoothing: Smoothing): void {
    const { claim } = this
    const { totals } = claim
    claim.prices.set(prices)
    claim.kernel.evaluate(smoothing.budget, smoothing.tau, smoothing.sigma, MIN_SIGMA)
    this.bound = totals[0]
    this.value = totals[1]
    this.smoothingError = totals[2]
    this.sigmaError = totals[3]
    this.addPriceTerms(prices, smoothing)
    if (Number.isNaN(this.value)) throw new Error('the dual function is not a number')
  }

  /** The next call overwrites the result. */
  solveSubcarrier(k: number): SubcarrierSolution {
    const { kernel, subcarrier, totals } = this.claim
    subcarrier.activeCount = kernel.solve(k)
    subcarrier.maxLagrangian = totals[0]
    return subcarrier
  }

  /** μ_i·p_i for each node, in nats, for a mode of the subcarrier last solved. The next call overwrites them. */
  powerCostsByNode(k: number, mode: number): Float64Array {
    this.claim.kernel.writeCosts(k, mode)
    return this.claim.costs
  }

  private addPriceTerms(prices: Float64Array, { budget, tau }: Smoothing): void {
    const { nodes } = this.network
    for (let i = 0; i < this.order; i++) {
      const constraint = i < nodes ? null : this.cardinalities[i - nodes]
      const term = prices[i] * (constraint ? constraint.sign * constraint.limit : budget)
      const loosened = constraint ? term + prices[i] * CARDINALITY_SLACK : term
      this.bound += term
      this.value += loosened - tau * log(prices[i])
      this.gradient[i] += loosened - tau
      this.gradientByLogTau[i] -= tau
      this.smoothingError += tau
    }
  }
}
