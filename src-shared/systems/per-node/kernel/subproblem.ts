/**
 * One subcarrier's dual subproblem: maximise the Lagrangian R_k − Σ_i μ_i·p_ik over its modes and powers. Rates are
 * in nats, and prices μ in nats for a whole budget. `solveSubcarrier` fills the arrays, which are by mode unless marked.
 *
 * A unit of SNR in a relay mode costs μ_s/a + (1 − sd/a)·min(1/β, μ_s/sd), with a the weakest first hop and
 * β = Σ rd_i/μ_i: the deficit comes from the relays, or from more source power than the first hop needs.
 * Those two constraints are all that the signal model puts on a relayed subcarrier, so the least cost is exact.
 * Each symbol of direct mode has a unit cost of μ_s/sd.
 */
import { exp, log, log1p } from '../../../numerics/elementary/exp-log'
import { Bytes, Doubles } from '../../../numerics/kernel/arrays'
import {
  carriers,
  deficit,
  directSymbols,
  fullPowerSnr,
  inverseFirstHop,
  isSingleRelay,
  maxMode,
  nodeAt,
  nodes,
  secondHop
} from './network'
import { symbolLagrangian } from './symbol'

/**
 * No mode takes more than this multiple of the SNR that whole budgets give it. That rules out no allocation,
 * and spares Newton's method the huge curvature of modes that lean on a very weak link.
 */
const SNR_CAP: f64 = 2

/** A list of the modes that time-share the subcarrier, `activeCount` of them. */
export let activeModes = Bytes.none()
export let activeCount = 0
/** Over the allowed modes. */
export let maxLagrangian: f64 = 0
export let timeShare = Doubles.none()
/** Exact for a mode within τ of the maximum, and otherwise never too low. */
export let lagrangian = Doubles.none()
/** The least Σ_i μ_i·p_i that gives one unit of SNR. */
export let unitCost = Doubles.none()
/** Σ_i μ_i·p_i for one symbol: unitCost × SNR. It is 1 − unitCost, or less at the cap. */
export let powerCost = Doubles.none()
export let beta = Doubles.none()
/** The part of `unitCost` that fills the deficit. */
export let deficitCost = Doubles.none()
/** The part of `unitCost` that is source power. It is kept, since it can be too small to find by subtraction. */
export let sourceCost = Doubles.none()
/** θ, the part of the deficit that the relays fill. */
export let relayFraction = Doubles.none()
/** rd_i/μ_i, by rank. */
export let gainPerPrice = Doubles.none()
/** What the cardinality constraints add to the Lagrangian, by entry. */
export let cardinalityTerm = Doubles.none()

export let allowed = Bytes.none()
/** The Lagrangian of one symbol. */
let symbolValue = Doubles.none()
let inversePrices = Doubles.none()
let sourcePrice: f64 = 0
let capFactor: f64 = 0
export let tau: f64 = 0
export let sigma: f64 = 0
let expSigma: f64 = 1

export function layOutSubproblem(): void {
  activeModes = Bytes.zeros(nodes)
  timeShare = Doubles.zeros(nodes)
  lagrangian = Doubles.zeros(nodes)
  unitCost = Doubles.zeros(nodes)
  powerCost = Doubles.zeros(nodes)
  beta = Doubles.zeros(nodes)
  deficitCost = Doubles.zeros(nodes)
  sourceCost = Doubles.zeros(nodes)
  relayFraction = Doubles.zeros(nodes)
  gainPerPrice = Doubles.zeros(nodes)
  symbolValue = Doubles.zeros(nodes)
  inversePrices = Doubles.zeros(nodes)
  cardinalityTerm = Doubles.zeros(carriers * nodes)
  allowed = Bytes.zeros(carriers * nodes)
}

export function setPrices(prices: Doubles, budget: f64, modeSmoothing: f64, costSmoothing: f64): void {
  for (let node = 0; node < nodes; node++) inversePrices[node] = 1 / prices[node]
  sourcePrice = prices[0]
  capFactor = SNR_CAP * budget
  tau = modeSmoothing
  sigma = costSmoothing
  expSigma = exp(sigma)
}

export function solveSubcarrier(k: i32): void {
  const base = k * nodes
  let last = maxMode[k]
  while (last > 0 && !allowed[base + last]) last--
  findLagrangians(base, last, findUnitCosts(base, last))
  findTimeShares(base, last)
}

/** The relays that forward in a relay mode have the ranks from this to the mode itself. */
export function firstRankOf(mode: i32): i32 {
  return isSingleRelay ? mode : 1
}

export function isCapped(mode: i32): bool {
  return powerCost[mode] < 1 - unitCost[mode]
}

/** Writes μ_i·p_i for each node, in nats, for a mode of the subcarrier last solved. */
export function powerCostsByNode(k: i32, mode: i32, byNode: Doubles): void {
  for (let node = 0; node < nodes; node++) byNode[node] = 0
  maximiseOverSnr(k * nodes, mode)
  const spent = powerCost[mode]
  if (spent === 0) return
  const snr = spent / unitCost[mode]
  byNode[0] = mode === 0 ? directSymbols * spent : snr * sourceCost[mode]
  if (mode === 0 || relayFraction[mode] === 0) return
  const scale = (snr * relayFraction[mode] * deficitCost[mode]) / beta[mode]
  for (let rank = firstRankOf(mode); rank <= mode; rank++) {
    byNode[nodeAt[k * nodes + rank]] = scale * gainPerPrice[rank]
  }
}

/** Returns the cheapest relay mode that would be switched on, or 0. */
function findUnitCosts(base: i32, last: i32): i32 {
  const bySource = sourcePrice * inverseFirstHop[base]
  unitCost[0] = bySource
  let cheapest = 0
  let leastCost: f64 = 1
  let sum: f64 = 0
  for (let mode = 1; mode <= last; mode++) {
    const entry = base + mode
    if (isSingleRelay) sum = 0
    const gain = secondHop[entry] * inversePrices[nodeAt[entry]]
    gainPerPrice[mode] = gain
    sum += gain
    if (!allowed[entry]) continue
    let fillCost = 1 / sum
    let theta: f64 = 1
    if (fillCost * expSigma > bySource) {
      // min(x, y) becomes the least over θ of x^θ·y^(1−θ)·e^(−σθ(1−θ)), which is smooth, concave and no larger.
      theta = fillCost >= bySource * expSigma ? 0 : (1 - log(fillCost / bySource) / sigma) / 2
      fillCost = theta === 0 ? bySource : bySource * exp(-sigma * theta * theta)
    }
    beta[mode] = sum
    relayFraction[mode] = theta
    const toDecode = sourcePrice * inverseFirstHop[entry]
    const toFill = deficit[entry] * fillCost
    const total = toDecode + toFill
    deficitCost[mode] = toFill
    sourceCost[mode] = toDecode + (1 - theta) * toFill
    unitCost[mode] = total
    if (total < leastCost) {
      leastCost = total
      cheapest = mode
    }
  }
  return cheapest
}

function findLagrangians(base: i32, last: i32, cheapest: i32): void {
  let most = -Infinity
  if (allowed[base]) {
    maximiseOverSnr(base, 0)
    most = directSymbols * symbolValue[0] + cardinalityTerm[base]
    lagrangian[0] = most
  }
  let leastCost: f64 = 1
  let bestValue: f64 = 0
  if (cheapest > 0) {
    maximiseOverSnr(base, cheapest)
    leastCost = unitCost[cheapest]
    bestValue = symbolValue[cheapest]
    lagrangian[cheapest] = bestValue + cardinalityTerm[base + cheapest]
    if (lagrangian[cheapest] > most) most = lagrangian[cheapest]
    if (isCapped(cheapest)) bestValue = symbolLagrangian(leastCost)
  }
  for (let mode = 1; mode <= last; mode++) {
    if (!allowed[base + mode] || mode === cheapest) continue
    // The Lagrangian is convex in the unit cost, so a tangent rules out most modes without a logarithm.
    symbolValue[mode] = unitCost[mode] < 1 ? bestValue - (1 / unitCost[mode] - 1) * (unitCost[mode] - leastCost) : 0
    const term = cardinalityTerm[base + mode]
    if (most - (symbolValue[mode] + term) < tau) maximiseOverSnr(base, mode)
    lagrangian[mode] = term + symbolValue[mode]
    if (lagrangian[mode] > most) most = lagrangian[mode]
  }
  maxLagrangian = most
}

/** Sets a mode's `powerCost` and `symbolValue`. */
function maximiseOverSnr(base: i32, mode: i32): void {
  const cost = unitCost[mode]
  const cap = capFactor * fullPowerSnr[base + mode]
  if (cost * cap < 1 - cost) {
    powerCost[mode] = cost * cap
    symbolValue[mode] = log1p(cap) - cost * cap
  } else {
    powerCost[mode] = cost < 1 ? 1 - cost : 0
    symbolValue[mode] = symbolLagrangian(cost)
  }
}

/** Projects lagrangian/τ onto the simplex, which gives most modes a time share of exactly 0. */
function findTimeShares(base: i32, last: i32): void {
  let count = 0
  for (let mode = 0; mode <= last; mode++) {
    if (allowed[base + mode] && maxLagrangian - lagrangian[mode] < tau) activeModes[count++] = mode
  }
  timeShare[activeModes[0]] = 1
  for (let before = 0; count > 1 && count !== before;) {
    before = count
    let level: f64 = 1
    for (let at = 0; at < before; at++) level += (maxLagrangian - lagrangian[activeModes[at]]) / tau
    level /= before
    count = 0
    for (let at = 0; at < before; at++) {
      const mode = activeModes[at]
      timeShare[mode] = level - (maxLagrangian - lagrangian[mode]) / tau
      if (timeShare[mode] > 0) activeModes[count++] = mode
    }
  }
  if (count === 1) timeShare[activeModes[0]] = 1
  activeCount = count
}
