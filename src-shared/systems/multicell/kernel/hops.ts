/**
 * The z and the two hop constraints of a relayed subcarrier leave the Newton system first, in closed form.
 *
 * With gradients a₁, a₂, slack ratios d₁, d₂ and d = d₁ + d₂, the two hops act as one link of gradient
 * (d₂a₁ + d₁a₂)/d and slack ratio d₁d₂/d, and their block gains the curvature (a₁ − a₂)(a₁ − a₂)ᵀ/d.
 */
import { Doubles, Vectors } from '../../../numerics/kernel/arrays'
import { less, plus } from '../../../numerics/kernel/lanes'
import { schur, stride } from './border'
import { cells, exponents, firstHops, hopRatesAt, hops, hopsAt, links, owner, shares, slopes, twins } from './program'

/** By link: how much of its gradient enters its user's row, which is all of it but for a hop. */
export let hopWeights = Doubles.none()
/** By hop's link: how much of its gradient enters the right-hand side, and later its change along the step. */
let pulls = Doubles.none()
/** By first hop's link: d, and 0 on a direct subcarrier. */
let ratioSums = Doubles.none()
/** [twin][cell][place]: a₁ − a₂. */
let differences = Vectors.none()

export function layOutHops(): void {
  hopWeights = Doubles.allocate(links)
  hopWeights.fill(1, links)
  pulls = Doubles.zeros(links)
  ratioSums = Doubles.zeros(links)
  differences = Vectors.zeros(2 * twins * cells * cells)
}

/** The hops' part in the users' rows. */
export function eliminateHops(slackRatios: Doubles, dual: Doubles, primal: Doubles): void {
  for (let hop = 0, row = hopsAt; hop < hops; hop++, row += 2) {
    const first = firstHops[hop]
    const user = owner[first]
    const sum = slackRatios[row] + slackRatios[row + 1]
    const rateResidual = dual[hopRatesAt + hop]
    const residualDifference = (primal[row] - primal[row + 1]) / sum
    const firstWeight = slackRatios[row + 1] / sum
    const secondWeight = slackRatios[row] / sum
    const jointRatio = slackRatios[row] * firstWeight
    schur[user * stride + user] += jointRatio
    primal[user] += firstWeight * primal[row] + secondWeight * primal[row + 1] - jointRatio * rateResidual
    ratioSums[first] = sum
    hopWeights[first] = firstWeight
    hopWeights[first + cells] = secondWeight
    pulls[first] = firstWeight * rateResidual + residualDifference
    pulls[first + cells] = secondWeight * rateResidual - residualDifference
  }
}

/** Their part in a twin's block and right-hand side. */
export function addHops(twin: i32, block: Vectors, side: Vectors, cells: i32): void {
  const order = 2 * cells
  for (let cell = 0; cell < cells; cell++) {
    const first = 2 * twin * order + cell
    const second = first + cells
    const sum = ratioSums.gather(first, first + order)
    const isRelayed = f64x2.ne(sum, f64x2.splat(0))
    if (!v128.any_true(isRelayed)) continue
    const firstSlope = v128.and(slopes.gather(first, first + order), isRelayed)
    const secondSlope = v128.and(slopes.gather(second, second + order), isRelayed)
    const firstPull = pulls.gather(first, first + order)
    const secondPull = pulls.gather(second, second + order)
    const difference = differences.from((twin * cells + cell) * order)
    const at = (twin * order + cell) * cells
    for (let i = 0; i < cells; i++) {
      const later = at + cells * cells + i
      const firstGradient = f64x2.mul(firstSlope, f64x2.sub(exponents[at + i], shares[at + i]))
      const secondGradient = f64x2.mul(secondSlope, f64x2.sub(exponents[later], shares[later]))
      difference[i] = firstGradient
      difference[cells + i] = f64x2.neg(secondGradient)
      side[i] = plus(side[i], firstGradient, firstPull)
      side[cells + i] = plus(side[cells + i], secondGradient, secondPull)
    }
    for (let i = 0; i < order; i++) {
      const scaled = v128.and(f64x2.div(difference[i], sum), isRelayed)
      const row = block.from(i * order)
      for (let j = 0; j <= i; j++) row[j] = plus(row[j], scaled, difference[j])
    }
  }
}

/** Notes how a twin's hops change along its step in the log powers. */
export function followStep(twin: i32, step: Vectors, cells: i32): void {
  const order = 2 * cells
  for (let cell = 0; cell < cells; cell++) {
    const first = 2 * twin * order + cell
    const difference = differences.from((twin * cells + cell) * order)
    let firstChange = f64x2.splat(0)
    let secondChange = firstChange
    for (let i = 0; i < cells; i++) {
      firstChange = plus(firstChange, difference[i], step[i])
      secondChange = less(secondChange, difference[cells + i], step[cells + i])
    }
    pulls.scatter(first, first + order, firstChange)
    pulls.scatter(first + cells, first + cells + order, secondChange)
  }
}

/** The steps of z and of the hops' multipliers. */
export function recoverHops(slackRatios: Doubles, dual: Doubles, primal: Doubles): void {
  for (let hop = 0, row = hopsAt; hop < hops; hop++, row += 2) {
    const first = firstHops[hop]
    const firstResidual = primal[row] - pulls[first]
    const secondResidual = primal[row + 1] - pulls[first + cells]
    const multiplierSum = primal[owner[first]] + dual[hopRatesAt + hop]
    primal[row] = (firstResidual - secondResidual + slackRatios[row + 1] * multiplierSum) / ratioSums[first]
    primal[row + 1] = (secondResidual - firstResidual + slackRatios[row] * multiplierSum) / ratioSums[first]
    dual[hopRatesAt + hop] =
      hopWeights[first] * (slackRatios[row] * multiplierSum - firstResidual) -
      hopWeights[first + cells] * secondResidual
  }
}
