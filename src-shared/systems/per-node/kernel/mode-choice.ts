/**
 * Each subcarrier's mode with the largest Lagrangian, as the prices move. Mode 0 stands for an idle subcarrier too.
 * Two neighbours, an even k and the next, share a SIMD vector.
 *
 * A mode's unit cost is homogeneous and rising in the prices. So while no price has changed by more than a factor e^δ,
 * no cost has, and no symbol's Lagrangian has moved by more than δ. A choice is made again only once δ could have used
 * up its lead, which leaves the choices exactly those of a fresh search.
 */
import { log } from '../../../numerics/elementary/exp-log'
import { Bytes, Doubles } from '../../../numerics/kernel/arrays'
import { held } from '../../../numerics/kernel/lanes'
import { carriers, deficit, inverseFirstHop, maxMode, nodeAt, nodes, secondHop } from './network'
import { symbolLagrangian } from './symbol'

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

export let modes = Bytes.none()
/** By subcarrier: the mode as a double, the network's values at it, and its β = Σ rd_i/μ_i. */
export let modeNumbers = Doubles.none()
export let inverseFirstHops = Doubles.none()
export let deficits = Doubles.none()
export let betas = Doubles.none()
/** [subcarrier][node]: the second hop of a relay that forwards, and otherwise 0. */
export let helperHops = Doubles.none()
/** 1/μ_i by node, with μ in nats for a whole budget. */
export let inversePrices = Doubles.none()

/** The network as [two subcarriers][rank][inverse first hop, second hop, deficit][which of the two]. */
let ranked = Doubles.none()
/** The sum of δ over all steps so far, and for each two subcarriers the sum up to which their choices hold. */
let drift: f64 = 0
let holdsUntil = Doubles.none()

export function layOutModeChoice(): void {
  modes = Bytes.zeros(carriers)
  modeNumbers = Doubles.zeros(carriers)
  inverseFirstHops = Doubles.zeros(carriers)
  deficits = Doubles.zeros(carriers)
  betas = Doubles.zeros(carriers)
  helperHops = Doubles.zeros(carriers * nodes)
  inversePrices = Doubles.zeros(nodes)
  ranked = Doubles.zeros(3 * (carriers + 1) * nodes)
  holdsUntil = Doubles.zeros(carriers)
}

/** Follows the network's loading. A rank that no relay has gets a first hop that no power could pay for. */
export function rankNetwork(): void {
  for (let k = 0; k < carriers + (carriers & 1); k++) {
    for (let rank = 0; rank < nodes; rank++) {
      const slot = rankedOf(k & ~1, rank).from(k & 1)
      const exists = k < carriers && rank <= maxMode[k]
      slot[0] = exists ? inverseFirstHop[k * nodes + rank] : Infinity
      slot[2] = exists ? secondHop[k * nodes + rank] : 0
      slot[4] = exists ? deficit[k * nodes + rank] : 0
    }
  }
}

function rankedOf(k: i32, rank: i32): Doubles {
  return ranked.from(3 * (k * nodes + 2 * rank))
}

/** Prices are in bits for a whole budget. */
export function moveTo(prices: Doubles): void {
  const sourcePrice = prices[0] * Math.LN2
  let factor: f64 = 1
  for (let node = 0; node < nodes; node++) {
    const inverse = 1 / max(prices[node] * Math.LN2, ZERO_PRICE_RATIO * sourcePrice)
    factor = max(factor, max(inverse / inversePrices[node], inversePrices[node] / inverse))
    inversePrices[node] = inverse
  }
  // factor − 1 is at least ln factor. A leap starts the sum afresh, so that small steps keep their digits.
  const isLeap = !(factor < 2)
  if (isLeap) holdsUntil.clear(carriers)
  drift = isLeap ? 0 : drift + (factor - 1)
  for (let k = 0; k < carriers; k += 2) {
    if (drift < holdsUntil[k >> 1]) {
      updateBetas(k)
      continue
    }
    choose(k, sourcePrice)
    holdsUntil[k >> 1] = factor < 1 + SMALL_STEP ? drift + leadOf(k, sourcePrice) - SAFETY : 0
  }
}

function updateBetas(k: i32): void {
  const last = max(modes[k], modes[k + 1])
  const chosen = modeNumbers.two(k)
  const one = held(1)
  let beta = f64x2.splat(0)
  let mode = beta
  for (let rank = 1; rank <= last; rank++) {
    beta = f64x2.add(beta, v128.and(inline.always(gainsPerPrice(k, rank)), f64x2.lt(mode, chosen)))
    mode = f64x2.add(mode, one)
  }
  betas.setTwo(k, beta)
}

/** rd_i/μ_i of the two subcarriers' relays of one rank. */
function gainsPerPrice(k: i32, rank: i32): v128 {
  const entry = k * nodes + rank
  return f64x2.mul(rankedOf(k, rank).two(2), inversePrices.gather(nodeAt[entry], nodeAt[entry + nodes]))
}

function choose(k: i32, sourcePrice: f64): void {
  const price = f64x2.splat(sourcePrice)
  const zero = f64x2.splat(0)
  const one = held(1)
  const directCost = f64x2.mul(price, rankedOf(k, 0).two(0))
  // One relayed symbol can beat two direct ones only by being cheaper.
  let cost = f64x2.pmin(one, directCost)
  let beta = zero
  let mode = zero
  let best = zero
  let bestBeta = zero
  for (let rank = 1; rank < nodes; rank++) {
    const hops = rankedOf(k, rank)
    const toDecode = f64x2.mul(price, hops.two(0))
    const room = f64x2.sub(cost, toDecode)
    // The room only shrinks with the rank.
    const hasRoom = f64x2.gt(room, zero)
    if (!v128.any_true(hasRoom)) break
    beta = f64x2.add(beta, inline.always(gainsPerPrice(k, rank)))
    mode = f64x2.add(mode, one)
    const isCheaper = v128.andnot(hasRoom, f64x2.ge(hops.two(4), f64x2.mul(room, beta)))
    cost = v128.bitselect(f64x2.add(toDecode, f64x2.div(hops.two(4), beta)), cost, isCheaper)
    best = f64x2.pmax(best, v128.and(mode, isCheaper))
    bestBeta = f64x2.pmax(bestBeta, v128.and(beta, isCheaper))
  }
  best = v128.and(best, isBetterRelayed(cost, directCost, f64x2.gt(best, zero)))
  betas.setTwo(k, bestBeta)
  if (inverseFirstHops[k] > 0 && !v128.any_true(f64x2.ne(best, modeNumbers.two(k)))) return
  modeNumbers.setTwo(k, best)
  takeMode(k)
  if (k + 1 < carriers) takeMode(k + 1)
}

function takeMode(k: i32): void {
  const base = k * nodes
  const mode = i32(modeNumbers[k])
  for (let entry = base + mode + 1; entry <= base + modes[k]; entry++) helperHops[base + nodeAt[entry]] = 0
  for (let entry = base + modes[k] + 1; entry <= base + mode; entry++)
    helperHops[base + nodeAt[entry]] = secondHop[entry]
  modes[k] = mode
  inverseFirstHops[k] = inverseFirstHop[base + mode]
  deficits[k] = deficit[base + mode]
}

/** The δ within which both subcarriers' modes stay the best. */
function leadOf(k: i32, sourcePrice: f64): f64 {
  const price = f64x2.splat(sourcePrice)
  const chosen = modeNumbers.two(k)
  const infinity = held(Infinity)
  let chosenCost = infinity
  let otherCost = infinity
  let beta = f64x2.splat(0)
  for (let rank = 1, last = max(maxMode[k], maxMode[k + 1]); rank <= last; rank++) {
    const hops = rankedOf(k, rank)
    beta = f64x2.add(beta, inline.always(gainsPerPrice(k, rank)))
    const cost = f64x2.add(f64x2.mul(price, hops.two(0)), f64x2.div(hops.two(4), beta))
    const isChosen = f64x2.eq(chosen, f64x2.splat(f64(rank)))
    chosenCost = v128.bitselect(cost, chosenCost, isChosen)
    otherCost = f64x2.pmin(otherCost, v128.bitselect(infinity, cost, isChosen))
  }
  const lead = leadAt(k, sourcePrice, f64x2.extract_lane(chosenCost, 0), f64x2.extract_lane(otherCost, 0))
  if (k + 1 === carriers) return lead
  return min(lead, leadAt(k + 1, sourcePrice, f64x2.extract_lane(chosenCost, 1), f64x2.extract_lane(otherCost, 1)))
}

/** Two direct symbols and a relayed one close their distance three times as fast as δ grows. */
function leadAt(k: i32, sourcePrice: f64, chosenCost: f64, otherCost: f64): f64 {
  const direct = 2 * symbolLagrangian(sourcePrice * inverseFirstHop[k * nodes])
  if (modes[k] > 0) return min((symbolLagrangian(chosenCost) - direct) / 3, (1 - chosenCost / otherCost) / 2)
  return max((direct - symbolLagrangian(otherCost)) / 3, log(otherCost))
}

/**
 * Whether one symbol at the relayed cost has a higher Lagrangian than two at the direct cost, that is
 * c_d²/c_r > exp(2c_d − c_r − 1). Taylor's bounds on the exponential nearly always settle it without a logarithm.
 */
function isBetterRelayed(relayedCost: v128, directCost: v128, isAsked: v128): v128 {
  const one = held(1)
  const cost = f64x2.pmin(one, directCost)
  const x = f64x2.sub(f64x2.sub(f64x2.add(cost, cost), relayedCost), one)
  const cube = f64x2.mul(f64x2.mul(x, x), x)
  const head = f64x2.add(one, f64x2.mul(x, f64x2.add(one, f64x2.mul(x, f64x2.splat(0.5)))))
  const tail = f64x2.add(f64x2.splat(1 / 24), f64x2.mul(x, f64x2.splat(1 / 120)))
  const lower = f64x2.add(head, f64x2.mul(cube, f64x2.add(f64x2.splat(1 / 6), f64x2.mul(x, tail))))
  const excess = f64x2.sub(f64x2.mul(cost, cost), f64x2.mul(relayedCost, lower))
  const error = f64x2.add(f64x2.mul(f64x2.mul(cube, cube), f64x2.splat(1 / 256)), f64x2.splat(1e-9))
  const isSettled = v128.and(
    f64x2.gt(f64x2.abs(excess), f64x2.mul(relayedCost, error)),
    f64x2.gt(relayedCost, f64x2.splat(SMALL_COST))
  )
  if (!v128.any_true(v128.andnot(isAsked, isSettled))) return f64x2.gt(excess, f64x2.splat(0))
  const direct = lagrangiansAt(directCost)
  return f64x2.gt(lagrangiansAt(relayedCost), f64x2.add(direct, direct))
}

function lagrangiansAt(costs: v128): v128 {
  return f64x2(symbolLagrangian(f64x2.extract_lane(costs, 0)), symbolLagrangian(f64x2.extract_lane(costs, 1)))
}
