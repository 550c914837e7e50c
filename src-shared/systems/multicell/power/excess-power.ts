import { exp } from '../../../numerics/elementary'
import type { Links } from '../links'

/** Users count as equal once their rates are within this share of their cell's minimum rate. */
const RATE_TOLERANCE = 1e-4
const MAX_SWEEPS = 500
/** A cell is negligible when it adds less than this share of the objective. */
const NEGLIGIBLE_CELL = 1e-4

/** The powers may starve a whole cell for the sake of the others. It then falls silent, unless that loses anything. */
export function switchOffNegligibleCells(links: Links, power: Float64Array): void {
  const { cells, weights } = links.network
  links.cellRates(links.userRates(links.sinrs(power))).forEach((rate, cell) => {
    const value = links.objective(power)
    if (weights[cell] * rate > NEGLIGIBLE_CELL * value) return
    const silenced = power.map((share, link) => (link % cells === cell ? 0 : share))
    if (links.objective(silenced) >= value) power.set(silenced)
  })
}

/**
 * Turns each user's powers down until it has its cell's minimum rate, in place. That only lessens the
 * interference, so no minimum falls.
 */
export function equaliseRates(links: Links, power: Float64Array): void {
  const { owner, countsRate, network } = links
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const sinrs = links.sinrs(power)
    const rates = links.userRates(sinrs)
    const minima = links.cellRates(rates)
    const minimumOf = (user: number): number => minima[Math.floor(user / network.users)]
    if (rates.every((rate, user) => rate <= (1 + RATE_TOLERANCE) * minimumOf(user))) return

    // A rate is convex in the logarithm of a common factor, so Newton's step never undershoots.
    const slopes = new Float64Array(rates.length)
    sinrs.forEach((sinr, link) => (slopes[owner[link]] += (countsRate[link] * sinr) / (1 + sinr)))
    const factors = rates.map((rate, user) => (minimumOf(user) > 0 ? exp((minimumOf(user) - rate) / slopes[user]) : 0))
    for (let link = 0; link < power.length; link++) power[link] *= factors[owner[link]]
  }
}
