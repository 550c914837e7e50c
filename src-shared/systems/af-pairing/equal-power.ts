import { bestPermutation } from '../../numerics/assignment'
import { log1p } from '../../numerics/elementary'
import type { Scheme } from '../system'
import { bestRoute, BITS_PER_NAT, hopsOf, rowOf, type Hops } from './hops'
import { RULES, type AfData } from './problem-data'
import { sortedRoutes } from './routes'

/** With the same power p on both hops, a pair's SNR is p over this: 1/a + 1/b. */
const equalPowerThreshold = ({ first, second }: Hops, k: number, l: number): number =>
  first[k] * first[k] + second[l] * second[l]

/** Each slot-1 subcarrier's partner, given the power on each hop. */
type Partners = (hops: readonly Hops[], watts: number) => ArrayLike<number>

/** The problem of `optimal.ts` with p_s = p_r = P/2K, which leaves only the pairing and the relays to choose. */
function withEqualPower(partnersOf: Partners): Scheme<AfData>['solve'] {
  return ({ data, gains }) => {
    const hops = hopsOf(gains)
    const watts = data.power / (2 * gains.carriers)
    let nats = 0
    const allocation = Array.from(partnersOf(hops, watts), (l, k) => {
      const route = bestRoute(hops, k, l, equalPowerThreshold)
      const threshold = equalPowerThreshold(hops[route.relay], k, l)
      nats += log1p(watts / threshold)
      return rowOf(hops.length, k, route, threshold < Infinity ? [watts, watts] : [0, 0])
    })
    return { status: 'optimal', bound: nats * BITS_PER_NAT, allocation }
  }
}

const bestPartners: Partners = (hops, watts) => {
  if (hops.length === 1) return sortedRoutes(hops, 0).map((route) => route.second)
  return bestPermutation(hops[0].first.length, (k, l) => {
    let threshold = Infinity
    for (const relay of hops) threshold = Math.min(threshold, equalPowerThreshold(relay, k, l))
    return log1p(watts / threshold)
  })
}

export const equalPower: Scheme<AfData> = {
  id: 'equal-power',
  label: 'Equal power',
  summary: 'P/2K on each hop of each subcarrier, with the best pairing and relays.',
  version: 1,
  rules: RULES,
  solve: withEqualPower(bestPartners)
}

export const equalFixed: Scheme<AfData> = {
  id: 'equal-fixed',
  label: 'Equal power, fixed pairing',
  summary: 'P/2K on each hop, and subcarrier k paired with k through its best relay (EOS).',
  version: 1,
  rules: { ...RULES, pairing: false },
  solve: withEqualPower((hops) => hops[0].first.map((_, k) => k))
}
