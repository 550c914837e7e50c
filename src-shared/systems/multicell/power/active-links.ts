// In log powers a link can only approach 0, and can never leave it. So links are switched off and on here.
import type { Links } from '../links'
import type { Prices } from './geometric-program'

/** Shares of an average link's rate: below the first a link is switched off, and it restarts at most at the second. */
const LINK_RATE = { vanishing: 1e-3, restart: 1e-2 }
/** A cell whose rates all vanish is switched off at this share of the best cell's rates, before it underflows. */
const NEGLIGIBLE = 1e-30
/** Prices hold only for small changes, so a link restarts at this share of the SINR that they ask for. */
const RESTART_DAMPING = 0.1

/** Sets the SINR to 0 for each link that carries next to nothing and whose power is still falling. */
export function switchOffVanishingLinks(
  links: Links,
  sinrs: Float64Array,
  power: Float64Array,
  previous: Float64Array
): void {
  const average = averageLinkRates(links, sinrs)
  const least = average.map((rate) => Math.max(LINK_RATE.vanishing * rate, NEGLIGIBLE * Math.max(...average)))
  for (let link = 0; link < power.length; link++) {
    if (power[link] < previous[link] && sinrs[link] < least[link % least.length]) sinrs[link] = 0
  }
  links.limitToWeakerHop(sinrs)
}

/** The powers with a little on each idle link whose rate is worth more than it costs, or null if there is none. */
export function switchOnProfitableLinks(links: Links, power: Float64Array, prices: Prices): Float64Array | null {
  const { gains, owner, countsRate, network } = links
  const { cells } = network
  const noise = links.interferencePlusNoise(power)
  const sinrs = links.sinrs(power)
  const average = averageLinkRates(links, sinrs)
  const powerPerSinr = (link: number): number => noise[link] / links.ownGain(link)
  const costPerSinr = (link: number): number => {
    const cell = link % cells
    let cost = prices.power[cell]
    for (let victim = link - cell; victim < link - cell + cells; victim++) {
      if (victim !== link) cost += (prices.noise[victim] * gains[victim * cells + cell]) / noise[victim]
    }
    return cost * powerPerSinr(link)
  }

  let reactivated: Float64Array | null = null
  for (let link = 0; link < power.length; link++) {
    if (sinrs[link] > 0 || !countsRate[link]) continue
    const hops = countsRate[link + cells] === 0 ? [link, link + cells] : [link]
    const waterFillingSinr = prices.rate[owner[link]] / hops.reduce((sum, hop) => sum + costPerSinr(hop), 0) - 1
    const sinr = Math.min(RESTART_DAMPING * waterFillingSinr, LINK_RATE.restart * average[link % cells])
    if (!(sinr > 0)) continue
    reactivated ??= power.slice()
    for (const hop of hops) reactivated[hop] = Math.min(1, sinr * powerPerSinr(hop))
  }
  return reactivated
}

/** By cell, if its minimum rate were spread evenly over a user's fair share of the links. */
function averageLinkRates(links: Links, sinrs: Float64Array): number[] {
  const { users, carriers } = links.network
  return links.cellRatesAt(sinrs).map((rate) => (rate * users) / (2 * carriers))
}
