import { kernelWorkspace } from '../../../numerics/workspace'
import binary from '../kernel/lagrangian?kernel'
import type { NormalisedAllocation } from '../primal/allocation'
import type { Network } from '../primal/network'
import { loadNetwork } from './load-network'

interface Kernel {
  rankNetwork(): void
  maximise(): number
  exactSum(): number
  writePowers(): void
}

const claimKernel = kernelWorkspace(binary, (kernel: Kernel, arrays, carriers: number, nodes: number) => ({
  kernel,
  arrays,
  prices: arrays.doubles('prices', nodes),
  used: arrays.doubles('used', nodes),
  modes: arrays.bytes('modes', carriers),
  powers: arrays.doubles('powers', carriers * nodes)
}))

/**
 * The dual function without smoothing: D(μ) = Σ_i μ_i + Σ_k max over modes and powers of (R_k − Σ_i μ_i·p_ik).
 * Prices are in bits for a whole budget, and D in bits. A new maximiser takes the kernel from the last one.
 *
 * Algorithms 2 and 3 of
 * Wang and Vandendorpe, "Sum Rate Maximized Resource Allocation in Multiple DF Relays Aided OFDM Transmission", 2011.
 */
export class LagrangianMaximiser {
  /** The fraction of each node's budget that the maximiser spends. */
  readonly used: Float64Array
  private readonly claim: ReturnType<typeof claimKernel>
  private quickNats = NaN

  constructor(network: Network) {
    this.claim = claimKernel(network.carriers, network.nodes)
    loadNetwork(this.claim.arrays, network)
    this.claim.kernel.rankNetwork()
    this.used = this.claim.used
  }

  maximiseAt(prices: readonly number[]): this {
    const { claim } = this
    if (!claim.isCurrent()) throw new Error('a later maximiser has taken the kernel')
    for (let node = 0; node < prices.length; node++) claim.prices[node] = prices[node]
    this.quickNats = claim.kernel.maximise()
    return this
  }

  /** D(μ) with one logarithm for many subcarriers, which is much quicker and moves it by at most `roundOffOf`. */
  quickValue(): number {
    return this.inBits(this.quickNats)
  }

  value(): number {
    return this.inBits(this.claim.kernel.exactSum())
  }

  allocation(): NormalisedAllocation {
    const { kernel, modes, powers } = this.claim
    kernel.writePowers()
    return { modes: modes.slice(), powers: powers.slice() }
  }

  private inBits(nats: number): number {
    const { prices } = this.claim
    let bits = nats / Math.LN2
    for (let node = 0; node < prices.length; node++) bits += prices[node]
    return bits
  }
}

/** In bits: the most by which the two ways of summing a dual value can differ. */
export const roundOffOf = ({ carriers }: Network, dualValue: number): number =>
  16 * Number.EPSILON * (carriers + 8) * (carriers + dualValue)
