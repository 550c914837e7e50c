// The sums over the subcarriers for `DualFunction`, which says what they mean and adds the prices' own terms.
import { Bytes, Doubles } from '../../../numerics/kernel/arrays'
import { carriers, directSymbols, layOutNetwork, nodeAt, nodes } from './network'
import {
  activeCount,
  activeModes,
  beta,
  cardinalityTerm,
  deficitCost,
  firstRankOf,
  gainPerPrice,
  isCapped,
  lagrangian,
  layOutSubproblem,
  maxLagrangian,
  powerCost,
  powerCostsByNode,
  relayFraction,
  setPrices,
  sigma,
  solveSubcarrier,
  sourceCost,
  tau,
  timeShare,
  unitCost
} from './subproblem'

export { deficit, fullPowerSnr, inverseFirstHop, maxMode, nodeAt, secondHop, setRules } from './network'
export { activeModes, allowed, lagrangian, timeShare, unitCost } from './subproblem'

/** By price: the nodes', then the cardinality constraints'. */
export let prices = Doubles.none()
export let signs = Doubles.none()
export let gradient = Doubles.none()
export let hessian = Doubles.none()
export let gradientByLogTau = Doubles.none()
export let gradientByLogSigma = Doubles.none()
export let costs = Doubles.none()
/** [cardinality constraint][entry]. */
export let members = Bytes.none()
/** What the last call found besides its arrays, in the order in which `DualFunction` reads it. */
export let totals = Doubles.none()

let order = 0
let meanCosts = Doubles.none()
let leastSigma: f64 = 0
let value: f64 = 0
let smoothingError: f64 = 0
let sigmaError: f64 = 0

export function layOut(carrierCount: i32, nodeCount: i32, cardinalities: i32): void {
  heap.reset()
  layOutNetwork(carrierCount, nodeCount)
  layOutSubproblem()
  order = nodes + cardinalities
  prices = Doubles.zeros(order)
  signs = Doubles.zeros(order)
  gradient = Doubles.zeros(order)
  hessian = Doubles.zeros(order * order)
  gradientByLogTau = Doubles.zeros(order)
  gradientByLogSigma = Doubles.zeros(order)
  costs = Doubles.zeros(order)
  meanCosts = Doubles.zeros(order)
  members = Bytes.zeros(cardinalities * carriers * nodes)
  totals = Doubles.zeros(4)
}

/** Gives the number of active modes. */
export function solve(k: i32): i32 {
  solveSubcarrier(k)
  totals[0] = maxLagrangian
  return activeCount
}

export function writeCosts(k: i32, mode: i32): void {
  powerCostsByNode(k, mode, costs)
}

export function evaluate(budget: f64, modeSmoothing: f64, costSmoothing: f64, leastCostSmoothing: f64): void {
  gradient.clear(order)
  hessian.clear(order * order)
  gradientByLogTau.clear(order)
  gradientByLogSigma.clear(order)
  value = smoothingError = sigmaError = 0
  leastSigma = leastCostSmoothing
  setPrices(prices, budget, modeSmoothing, costSmoothing)
  if (order > nodes) setCardinalityTerms()

  let sum: f64 = 0
  for (let k = 0; k < carriers; k++) {
    solveSubcarrier(k)
    sum += maxLagrangian
    let isIdle = order === nodes
    for (let at = 0; at < activeCount; at++) {
      const mode = activeModes[at]
      for (let i = nodes; i < order; i++)
        if (memberFlag(i, k * nodes + mode)) gradient[i] -= timeShare[mode] * signs[i] * prices[i]
      if (powerCost[mode] === 0) continue
      isIdle = false
      if (mode === 0) addDirect()
      else addRelayed(k, mode)
    }
    if (activeCount > 1) addTimeSharing(k, isIdle)
  }

  for (let i = 0; i < order; i++) {
    for (let j = 0; j < i; j++) hessian[i * order + j] += hessian[j * order + i]
    if (i > 0 && i < nodes) hessian[i * order + i] -= 2 * gradient[i]
  }
  totals[0] = sum
  totals[1] = value + sum
  totals[2] = smoothingError + sigmaError
  totals[3] = sigmaError
}

/** 1 where the cardinality constraint of price i counts this entry. */
function memberFlag(i: i32, entry: i32): i32 {
  return members[(i - nodes) * carriers * nodes + entry]
}

function setCardinalityTerms(): void {
  const entries = carriers * nodes
  cardinalityTerm.clear(entries)
  for (let i = nodes; i < order; i++) {
    const signedPrice = signs[i] * prices[i]
    for (let entry = 0; entry < entries; entry++) if (memberFlag(i, entry)) cardinalityTerm[entry] -= signedPrice
  }
}

function addDirect(): void {
  const symbols = directSymbols * timeShare[0]
  gradient[0] -= symbols * powerCost[0]
  if (!isCapped(0)) hessian[0] += symbols
}

/**
 * With u the parts of the cost that go to each node, q_i = rd_i/(μ_i·β) and s the source's axis, the Hessian is
 * u·uᵀ + 2·(cost of the relays' power)·(diag q − q·qᵀ), plus a term along q − s where σ smooths the cost.
 * Pairs of relays land in either triangle, and `evaluate` folds them and adds the diag q.
 */
function addRelayed(k: i32, mode: i32): void {
  const base = k * nodes
  const firstRank = firstRankOf(mode)
  const share = timeShare[mode]
  const theta = relayFraction[mode]
  const spent = share * powerCost[mode]
  const uncappedShare = isCapped(mode) ? 0 : share
  const deficitPart = deficitCost[mode] / unitCost[mode]
  const sourcePart = sourceCost[mode] / unitCost[mode]
  const relayPart = theta * deficitPart
  gradient[0] -= spent * sourcePart
  hessian[0] += uncappedShare * sourcePart * sourcePart
  if (theta === 0) return

  const inverseBeta = 1 / beta[mode]
  let sigmaCurvature: f64 = 0
  if (theta < 1) {
    const fillCost = spent * deficitPart
    sigmaCurvature = fillCost * (theta * (1 - theta) + 0.5 / sigma)
    hessian[0] += sigmaCurvature
    sigmaError += 2 * fillCost * (sigma - leastSigma) * theta * (1 - theta)
    const byLogSigma = fillCost * (theta - 0.5)
    gradientByLogSigma[0] -= byLogSigma
    for (let rank = firstRank; rank <= mode; rank++)
      gradientByLogSigma[nodeAt[base + rank]] += byLogSigma * gainPerPrice[rank] * inverseBeta
  }
  const withSource = uncappedShare * sourcePart * relayPart - sigmaCurvature
  const withRelay = (relayPart * (uncappedShare * relayPart - 2 * spent) + sigmaCurvature) * inverseBeta
  for (let rank = firstRank; rank <= mode; rank++) {
    const node = nodeAt[base + rank]
    const part = gainPerPrice[rank] * inverseBeta
    gradient[node] -= spent * relayPart * part
    hessian[node * order] += withSource * part
    const weight = withRelay * part
    for (let other = firstRank; other <= rank; other++)
      hessian[node * order + nodeAt[base + other]] += weight * gainPerPrice[other]
  }
}

/** Modes that time-share a subcarrier add the scatter matrix of their power costs, over τ, to the Hessian. */
function addTimeSharing(k: i32, isIdle: bool): void {
  let reducedCost: f64 = 0
  let squares: f64 = 0
  for (let at = 0; at < activeCount; at++) {
    reducedCost += timeShare[activeModes[at]] * (maxLagrangian - lagrangian[activeModes[at]])
    squares += timeShare[activeModes[at]] * timeShare[activeModes[at]]
  }
  value += (tau * (1 - squares)) / 2 - reducedCost
  smoothingError += reducedCost
  if (isIdle) return

  // Welford's update gives the scatter in one pass, and without cancellation.
  for (let at = 0; at < activeCount; at++) {
    const mode = activeModes[at]
    powerCostsByNode(k, mode, costs)
    for (let i = nodes; i < order; i++) costs[i] = f64(memberFlag(i, k * nodes + mode)) * signs[i] * prices[i]
    const excessShare = timeShare[mode] - 1 / f64(activeCount)
    const weight = f64(at) / f64(at + 1) / tau
    for (let i = 0; i < order; i++) {
      gradientByLogTau[i] += excessShare * costs[i]
      if (at === 0) {
        meanCosts[i] = costs[i]
        continue
      }
      const step = costs[i] - meanCosts[i]
      costs[i] = step
      if (step === 0) continue
      meanCosts[i] += step / f64(at + 1)
      for (let j = 0; j <= i; j++) hessian[i * order + j] += weight * step * costs[j]
    }
  }
}
