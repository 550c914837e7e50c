import { log } from '../../../numerics/elementary'
import type { Network } from '../primal/network'
import { symbolLagrangian } from './subproblem'

/**
 * A relay's price of 0 is taken as this part of the source's. In that limit the free relays of a set fill the
 * whole deficit, with the least power that does so, as the paper has it.
 */
const ZERO_PRICE_RATIO = 1e-30
/** Above this, a cost's square cannot underflow. */
const SMALL_COST = 1e-150
/** After a larger step, a choice would not last long enough to pay for finding its margin. */
const SMALL_STEP = 0.02
/** Far above the round-off of a cost or a Lagrangian. */
const SAFETY = 1e-8

/**
 * Each subcarrier's mode with the largest Lagrangian, as the prices move. Mode 0 stands for an idle subcarrier too.
 *
 * A mode's unit cost is homogeneous and rising in the prices. So while no price has changed by more than a factor e^δ,
 * no cost has, and no symbol's Lagrangian has moved by more than δ. A choice is made again only once δ could have used
 * up its lead, which leaves the choices exactly those of a fresh search.
 */
export class ModeChoice {
  readonly modes: Uint8Array
  /** By subcarrier: the network's values at the chosen mode. */
  readonly inverseFirstHops: Float64Array
  readonly deficits: Float64Array
  /** The first `count` are the relays that forward, by subcarrier and then by rank. */
  readonly helpers: { count: number; carriers: Int32Array; nodes: Uint8Array; secondHops: Float64Array }
  /** 1/μ_i by node, with μ in nats for a whole budget. */
  readonly inversePrices: Float64Array
  /** The sum of δ over all steps so far, and by subcarrier the sum up to which its choice holds. */
  private drift = NaN
  private readonly holdsUntil: Float64Array
  private hasChanged = false

  constructor(private readonly network: Network) {
    this.modes = new Uint8Array(network.carriers)
    this.inverseFirstHops = new Float64Array(network.carriers)
    this.deficits = new Float64Array(network.carriers)
    const entries = network.carriers * network.nodes
    this.helpers = {
      count: 0,
      carriers: new Int32Array(entries),
      nodes: new Uint8Array(entries),
      secondHops: new Float64Array(entries)
    }
    this.inversePrices = new Float64Array(network.nodes)
    this.holdsUntil = new Float64Array(network.carriers)
  }

  /** Prices are in bits for a whole budget. */
  moveTo(prices: readonly number[]): void {
    const { inversePrices, holdsUntil } = this
    const sourcePrice = prices[0] * Math.LN2
    let factor = 1
    for (let node = 0; node < inversePrices.length; node++) {
      const inverse = 1 / Math.max(prices[node] * Math.LN2, ZERO_PRICE_RATIO * sourcePrice)
      factor = Math.max(factor, inverse / inversePrices[node], inversePrices[node] / inverse)
      inversePrices[node] = inverse
    }
    // factor − 1 is at least ln factor. A leap starts the sum afresh, so that small steps keep their digits.
    const isLeap = !(factor < 2)
    if (isLeap) holdsUntil.fill(0)
    this.drift = isLeap ? 0 : this.drift + (factor - 1)
    for (let k = this.nextInDoubt(0); k < holdsUntil.length; k = this.nextInDoubt(k + 1)) {
      this.choose(k, sourcePrice)
      holdsUntil[k] = factor < 1 + SMALL_STEP ? this.drift + this.leadOf(k, sourcePrice) - SAFETY : 0
    }
    if (this.hasChanged) this.listHelpers()
  }

  private nextInDoubt(k: number): number {
    const { drift, holdsUntil } = this
    while (k < holdsUntil.length && drift < holdsUntil[k]) k++
    return k
  }

  private listHelpers(): void {
    const { modes, helpers } = this
    const { nodes, nodeAt, secondHop } = this.network
    let count = 0
    for (let k = 0; k < modes.length; k++) {
      for (let entry = k * nodes + 1, last = k * nodes + modes[k]; entry <= last; entry++, count++) {
        helpers.carriers[count] = k
        helpers.nodes[count] = nodeAt[entry]
        helpers.secondHops[count] = secondHop[entry]
      }
    }
    helpers.count = count
    this.hasChanged = false
  }

  private choose(k: number, sourcePrice: number): void {
    const { inversePrices } = this
    const { nodes, maxMode, nodeAt, secondHop, inverseFirstHop, deficit } = this.network
    const base = k * nodes
    const directCost = sourcePrice * inverseFirstHop[base]
    // One relayed symbol can beat two direct ones only by being cheaper.
    let cost = directCost < 1 ? directCost : 1
    let weakest = base
    for (let entry = base + 1, last = base + maxMode[k], beta = 0; entry <= last; entry++) {
      const toDecode = sourcePrice * inverseFirstHop[entry]
      const room = cost - toDecode
      if (room <= 0) break
      beta += secondHop[entry] * inversePrices[nodeAt[entry]]
      if (deficit[entry] >= room * beta) continue
      cost = toDecode + deficit[entry] / beta
      weakest = entry
    }
    if (weakest > base && !isBetterRelayed(cost, directCost)) weakest = base
    this.hasChanged ||= this.modes[k] !== weakest - base
    this.modes[k] = weakest - base
    this.inverseFirstHops[k] = inverseFirstHop[weakest]
    this.deficits[k] = deficit[weakest]
  }

  /** The δ within which the chosen mode stays the best. */
  private leadOf(k: number, sourcePrice: number): number {
    const { inversePrices } = this
    const { nodes, maxMode, nodeAt, secondHop, inverseFirstHop, deficit } = this.network
    const base = k * nodes
    let chosenCost = Infinity
    let otherCost = Infinity
    for (let mode = 1, beta = 0; mode <= maxMode[k]; mode++) {
      const entry = base + mode
      beta += secondHop[entry] * inversePrices[nodeAt[entry]]
      const cost = sourcePrice * inverseFirstHop[entry] + deficit[entry] / beta
      if (mode === this.modes[k]) chosenCost = cost
      else otherCost = Math.min(otherCost, cost)
    }
    // Two direct symbols and a relayed one close their distance three times as fast as δ grows.
    const direct = 2 * symbolLagrangian(sourcePrice * inverseFirstHop[base])
    if (this.modes[k] > 0)
      return Math.min((symbolLagrangian(chosenCost) - direct) / 3, (1 - chosenCost / otherCost) / 2)
    return Math.max((direct - symbolLagrangian(otherCost)) / 3, log(otherCost))
  }
}

/**
 * Whether one symbol at the relayed cost has a higher Lagrangian than two at the direct cost, that is
 * c_d²/c_r > exp(2c_d − c_r − 1). Taylor's bounds on the exponential nearly always settle it without a logarithm.
 */
function isBetterRelayed(relayedCost: number, directCost: number): boolean {
  const cost = directCost < 1 ? directCost : 1
  const x = 2 * cost - relayedCost - 1
  const cube = x * x * x
  const lower = 1 + x * (1 + x / 2) + cube * (1 / 6 + x * (1 / 24 + x * (1 / 120)))
  const excess = cost * cost - relayedCost * lower
  if (Math.abs(excess) > relayedCost * (cube * cube * (1 / 256) + 1e-9) && relayedCost > SMALL_COST) return excess > 0
  return symbolLagrangian(relayedCost) > 2 * symbolLagrangian(directCost)
}
