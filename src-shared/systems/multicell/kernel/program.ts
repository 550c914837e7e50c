/**
 * The functions of `GeometricProgram`, and their gradients. Two neighbouring subcarriers, a twin, share each SIMD vector.
 * An odd K gets one more subcarrier, whose links are off. A link's place counts its subcarrier's 2N links, slot 1 first.
 *
 * A link's rate r has the gradient slope·(a − q) and the Hessian −slope·(diag q − q·qᵀ) in its slot's log powers.
 */
import { log } from '../../../numerics/elementary/exp-log'
import { Doubles, Integers, Vectors } from '../../../numerics/kernel/arrays'
import { exponentiate, takeLogarithms } from '../../../numerics/kernel/exp-log-lanes'
import { plus } from '../../../numerics/kernel/lanes'

export let cells = 0
export let users = 0
export let twins = 0
export let hops = 0
/** With the added subcarrier's. In a point, t begins here. */
export let links = 0
/** Where z begins in a point, and where the budgets and the hops begin among the constraints. */
export let hopRatesAt = 0
export let budgetsAt = 0
export let hopsAt = 0

/** As in `Links`. */
export let owner = Integers.none()
export let firstHops = Integers.none()
/** By link: the constraint that its rate enters, which is its user's, or its own if it is a hop. */
export let rowOf = Integers.none()
/** By link. A slope is 0 where the link is off. */
export let slopes = Doubles.none()
export let intercepts = Doubles.none()
export let power = Doubles.none()
/** [twin][place][sending cell]: the gain; a, the exponent of that power in the monomial; q, its share of the noise. */
export let gains = Vectors.none()
export let exponents = Vectors.none()
export let shares = Vectors.none()
/** [twin][place]. */
export let twinPower = Vectors.none()
let logNoises = Vectors.none()
let rates = Doubles.none()
let weights = Vectors.none()
/** Whether the monomials have every sender's power, and not only the link's own. */
let hasAllSenders: bool = false

export function layOutProgram(cellCount: i32, userCount: i32, carriers: i32, hopCount: i32): void {
  cells = cellCount
  users = userCount
  twins = (carriers + 1) >> 1
  hops = hopCount
  links = 4 * twins * cells
  hopRatesAt = links + cells
  budgetsAt = cells * users
  hopsAt = budgetsAt + cells
  owner = Integers.zeros(links)
  firstHops = Integers.zeros(hops)
  rowOf = Integers.zeros(links)
  slopes = Doubles.zeros(links)
  intercepts = Doubles.zeros(links)
  power = Doubles.zeros(links)
  rates = Doubles.zeros(links)
  gains = Vectors.zeros((links / 2) * cells)
  exponents = Vectors.zeros((links / 2) * cells)
  shares = Vectors.zeros((links / 2) * cells)
  twinPower = Vectors.zeros(links / 2)
  logNoises = Vectors.zeros(links / 2)
  weights = Vectors.zeros(cells)
  hasAllSenders = false
}

export function useAllSenders(): void {
  hasAllSenders = true
}

/** Writes f(y). The gradients and the Newton system are those at the point last evaluated. */
export function evaluate(point: Doubles, values: Doubles): void {
  for (let cell = 0; cell < cells; cell++) {
    values.from(cell * users).fill(-point[links + cell], users)
    values[budgetsAt + cell] = 1
  }
  for (let hop = 0; hop < hops; hop++) {
    const rate = point[hopRatesAt + hop]
    values[owner[firstHops[hop]]] += rate
    values.setTwo(hopsAt + 2 * hop, f64x2.splat(-rate))
  }
  if (cells === 3) inline.always(findRates(point, 3))
  else findRates(point, cells)
  for (let link = 0; link < links; link++) values[rowOf[link]] += rates[link]
  for (let cell = 0; cell < cells; cell++) {
    let unspent: f64 = 1
    for (let link = cell; link < links; link += cells) unspent -= power[link]
    values[budgetsAt + cell] = unspent
  }
}

/** With `cells` as a constant, V8 unrolls the loops over it. */
function findRates(point: Doubles, cells: i32): void {
  const order = 2 * cells
  const zero = f64x2.splat(0)
  const one = f64x2.splat(1)
  for (let twin = 0, at = 0; twin < twins; twin++) {
    for (let link = 2 * at, end = link + order; link < end; link++, at++) {
      const isOn = f64x2.gt(slopes.gather(link, link + order), zero)
      twinPower[at] = v128.bitselect(point.gather(link, link + order), f64x2.neg(one), isOn)
    }
  }
  exponentiate(twinPower, links / 2)
  for (let twin = 0, at = 0; twin < twins; twin++) {
    for (let link = 2 * at, end = link + order; link < end; link++, at++) {
      const spent = v128.and(twinPower[at], f64x2.gt(slopes.gather(link, link + order), zero))
      twinPower[at] = spent
      power.scatter(link, link + order, spent)
    }
  }
  for (let slot = 0; slot < links / 2; slot += cells) {
    const sent = twinPower.from(slot)
    for (let cell = 0; cell < cells; cell++) {
      const heard = gains.from((slot + cell) * cells)
      const parts = shares.from((slot + cell) * cells)
      let noise = one
      for (let sender = 0; sender < cells; sender++)
        if (sender !== cell) noise = plus(noise, heard[sender], sent[sender])
      for (let sender = 0; sender < cells; sender++)
        if (sender !== cell) parts[sender] = f64x2.div(f64x2.mul(heard[sender], sent[sender]), noise)
      logNoises[slot + cell] = noise
    }
  }
  takeLogarithms(logNoises, links / 2)
  for (let twin = 0, at = 0; twin < twins; twin++) {
    for (let link = 2 * at, end = link + order; link < end; link++, at++) {
      const slope = slopes.gather(link, link + order)
      const monomial = hasAllSenders ? monomialOf(point, link, at) : point.gather(link, link + order)
      const rate = plus(intercepts.gather(link, link + order), slope, f64x2.sub(monomial, logNoises[at]))
      rates.scatter(link, link + order, v128.and(rate, f64x2.ne(slope, zero)))
    }
  }
}

function monomialOf(point: Doubles, link: i32, at: i32): v128 {
  let sum = f64x2.splat(0)
  for (let sender = 0, sent = link - (link % cells); sender < cells; sender++, sent++)
    sum = plus(sum, exponents[at * cells + sender], point.gather(sent, sent + 2 * cells))
  return sum
}

/** Writes c + Jᵀλ, where the objective c has entries only for t. */
export function writeGradient(objective: Doubles, multipliers: Doubles, sum: Doubles): void {
  if (cells === 3) inline.always(writePowerGradient(multipliers, sum, 3))
  else writePowerGradient(multipliers, sum, cells)
  for (let cell = 0; cell < cells; cell++) {
    let rest = objective[cell]
    for (let user = cell * users; user < (cell + 1) * users; user++) rest -= multipliers[user]
    sum[links + cell] = rest
  }
  for (let hop = 0, row = hopsAt; hop < hops; hop++, row += 2)
    sum[hopRatesAt + hop] = multipliers[owner[firstHops[hop]]] - multipliers[row] - multipliers[row + 1]
}

function writePowerGradient(multipliers: Doubles, sum: Doubles, cells: i32): void {
  const order = 2 * cells
  for (let slot = 0; slot < 2 * twins; slot++) {
    const at = slot * cells
    const first = at + (slot & ~1) * cells
    for (let cell = 0; cell < cells; cell++) weights[cell] = weightOf(multipliers, first + cell, order)
    for (let sender = 0; sender < cells; sender++) {
      let slope = f64x2.splat(0)
      for (let cell = 0; cell < cells; cell++) {
        const entry = (at + cell) * cells + sender
        let term = f64x2.mul(weights[cell], f64x2.sub(exponents[entry], shares[entry]))
        if (cell === sender)
          term = f64x2.sub(term, f64x2.mul(multipliers.twice(budgetsAt + cell), twinPower[at + cell]))
        slope = f64x2.add(slope, term)
      }
      sum.scatter(first + sender, first + sender + order, slope)
    }
  }
}

/** λ·slope, for a link and the one `order` further on. */
export function weightOf(multipliers: Doubles, link: i32, order: i32): v128 {
  return f64x2.mul(multipliers.gather(rowOf[link], rowOf[link + order]), slopes.gather(link, link + order))
}

/** Newton's model of exp(x) overshoots far from the optimum, so a step in x beyond 1 grows only as its logarithm. */
export function advance(point: Doubles, direction: Doubles, length: f64): void {
  for (let j = 0; j < hopRatesAt + hops; j++) {
    const step = length * direction[j]
    point[j] += j < links && abs(step) > 1 ? copysign(1 + log(abs(step)), step) : step
  }
}
