// The work of `LagrangianMaximiser`. Sums run over the subcarriers in order, since the subgradient method would magnify
// a change in their last bit.
import { log } from '../../../numerics/elementary/exp-log'
import { Doubles } from '../../../numerics/kernel/arrays'
import { held } from '../../../numerics/kernel/lanes'
import {
  betas,
  deficits,
  helperHops,
  inverseFirstHops,
  inversePrices,
  layOutModeChoice,
  modeNumbers,
  modes,
  moveTo
} from './mode-choice'
import { carriers, layOutNetwork, nodeAt, nodes, secondHop } from './network'
import { symbolLagrangian } from './symbol'

export { modes, rankNetwork } from './mode-choice'
export { deficit, fullPowerSnr, inverseFirstHop, maxMode, nodeAt, secondHop } from './network'

/** A product of two numbers above this cannot underflow. */
const SMALL_FACTOR = 1e-150

/** By node. */
export let prices = Doubles.none()
export let used = Doubles.none()
/** By entry. */
export let powers = Doubles.none()

/** By subcarrier: the cost of a unit of SNR, the source's power, and the deficit over β. */
let costs = Doubles.none()
let sourcePowers = Doubles.none()
let deficitsPerBeta = Doubles.none()
/** A subcarrier's Lagrangian is its term less the logarithm of its factor. */
let terms = Doubles.none()
let factors = Doubles.none()

export function layOut(carrierCount: i32, nodeCount: i32): void {
  heap.reset()
  layOutNetwork(carrierCount, nodeCount)
  layOutModeChoice()
  prices = Doubles.zeros(nodes)
  used = Doubles.zeros(nodes)
  powers = Doubles.zeros(carriers * nodes)
  costs = Doubles.zeros(carriers)
  sourcePowers = Doubles.zeros(carriers)
  deficitsPerBeta = Doubles.zeros(carriers)
  terms = Doubles.zeros(carriers)
  factors = Doubles.zeros(carriers)
}

/** Gives the sum of the Lagrangians in nats, with one logarithm for many subcarriers. */
export function maximise(): f64 {
  moveTo(prices)
  findSourcePowers()
  for (let node = 1; node < nodes; node += 6) addRelayPowers(node)

  const count = carriers
  let sourceUsed: f64 = 0
  let nats: f64 = 0
  let product: f64 = 1
  for (let k = 0; k < count; k++) {
    sourceUsed += sourcePowers[k]
    const factor = factors[k]
    if (product < SMALL_FACTOR || factor < SMALL_FACTOR) {
      nats -= log(product)
      product = 1
    }
    if (factor < SMALL_FACTOR) nats += lagrangianOf(k)
    else {
      nats += terms[k]
      product *= factor
    }
  }
  used[0] = sourceUsed
  return nats - log(product)
}

/** The same sum, subcarrier by subcarrier. */
export function exactSum(): f64 {
  let nats: f64 = 0
  for (let k = 0; k < carriers; k++) nats += lagrangianOf(k)
  return nats
}

export function writePowers(): void {
  powers.clear(carriers * nodes)
  for (let k = 0, base = 0; k < carriers; k++, base += nodes) {
    powers[base] = sourcePowers[k]
    for (let entry = base + 1; entry <= base + modes[k]; entry++) {
      const power = relayPowers(
        deficitsPerBeta.twice(k),
        betas.twice(k),
        secondHop.twice(entry),
        inversePrices.twice(nodeAt[entry])
      )
      powers[entry] = f64x2.extract_lane(power, 0)
    }
  }
}

function findSourcePowers(): void {
  const price = f64x2.splat(prices[0] * Math.LN2)
  const zero = f64x2.splat(0)
  const one = held(1)
  for (let k = 0, count = carriers; k < count; k += 2) {
    const isRelayed = f64x2.gt(modeNumbers.two(k), zero)
    const inverseFirstHop = inverseFirstHops.two(k)
    const toDecode = f64x2.mul(price, inverseFirstHop)
    // At a cost of 1 a subcarrier is idle.
    const directCost = f64x2.pmin(one, toDecode)
    const directSpent = f64x2.sub(one, directCost)
    // One division gives a relayed subcarrier the cost of its deficit, and a direct one its power.
    const quotient = f64x2.div(
      v128.bitselect(deficits.two(k), f64x2.add(directSpent, directSpent), isRelayed),
      v128.bitselect(betas.two(k), price, isRelayed)
    )
    const cost = v128.bitselect(f64x2.add(toDecode, quotient), directCost, isRelayed)
    const snr = f64x2.sub(f64x2.div(one, cost), one)
    const term = f64x2.sub(cost, one)
    costs.setTwo(k, cost)
    terms.setTwo(k, f64x2.add(term, v128.andnot(term, isRelayed)))
    factors.setTwo(k, v128.bitselect(cost, f64x2.mul(cost, cost), isRelayed))
    sourcePowers.setTwo(k, v128.bitselect(f64x2.mul(snr, inverseFirstHop), quotient, isRelayed))
    deficitsPerBeta.setTwo(k, f64x2.div(f64x2.mul(snr, deficits.two(k)), betas.two(k)))
  }
}

/** For six relays from this node on, of which the last may not exist. */
function addRelayPowers(node: i32): void {
  const firstPrices = inversePrices.two(node)
  const secondPrices = inversePrices.two(node + 2)
  const thirdPrices = inversePrices.two(node + 4)
  let first = f64x2.splat(0)
  let second = first
  let third = first
  for (let k = 0, count = carriers, hops = helperHops.from(node); k < count; k++, hops = hops.from(nodes)) {
    if (modes[k] === 0) continue
    const deficitPerBeta = deficitsPerBeta.twice(k)
    const beta = betas.twice(k)
    // Few relays help, and the same ones step after step, so a test costs less than the division that it saves.
    if (v128.any_true(hops.two(0)))
      first = f64x2.add(first, relayPowers(deficitPerBeta, beta, hops.two(0), firstPrices))
    if (v128.any_true(hops.two(2)))
      second = f64x2.add(second, relayPowers(deficitPerBeta, beta, hops.two(2), secondPrices))
    if (v128.any_true(hops.two(4)))
      third = f64x2.add(third, relayPowers(deficitPerBeta, beta, hops.two(4), thirdPrices))
  }
  used.setTwo(node, first)
  used.setTwo(node + 2, second)
  used.setTwo(node + 4, third)
}

/** The relays fill the deficit together, each with a power in proportion to rd_i/μ_i². */
function relayPowers(deficitPerBeta: v128, beta: v128, hops: v128, inverses: v128): v128 {
  return f64x2.mul(f64x2.mul(deficitPerBeta, inverses), f64x2.div(f64x2.mul(hops, inverses), beta))
}

function lagrangianOf(k: i32): f64 {
  return f64(modes[k] === 0 ? 2 : 1) * symbolLagrangian(costs[k])
}
