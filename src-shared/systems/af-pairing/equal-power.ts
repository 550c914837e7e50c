import { Assignment } from '../../numerics/assignment'
import type { Scheme } from '../system'
import { bestRoute, BITS_PER_NAT, hopsOf, rowOf, type Hops } from './hops'
import { sortedRoutes } from './routes'
import { RULES, type AfTerms } from './terms'

/** With the same power p on both hops, a pair's SNR is p over this: 1/a + 1/b. */
const evenFloor = ({ first, second }: Hops, k: number, l: number): number => first[k] ** 2 + second[l] ** 2

/** Each slot-1 subcarrier's partner, given the power on each hop. */
type Partners = (hops: readonly Hops[], watts: number) => ArrayLike<number>

function withEqualPower(partnersOf: Partners): Scheme<AfTerms>['solve'] {
  return ({ terms, gains }) => {
    const hops = hopsOf(gains)
    const watts = terms.power / (2 * gains.carriers)
    let nats = 0
    const allocation = Array.from(partnersOf(hops, watts), (l, k) => {
      const route = bestRoute(hops, k, l, evenFloor)
      const floor = evenFloor(hops[route.relay], k, l)
      nats += Math.log1p(watts / floor)
      return rowOf(hops.length, k, route, floor < Infinity ? [watts, watts] : [0, 0])
    })
    return { status: 'optimal', bound: nats * BITS_PER_NAT, allocation }
  }
}

const bestPartners: Partners = (hops, watts) => {
  if (hops.length === 1) return sortedRoutes(hops, 0).map((route) => route.second)
  const assignment = new Assignment(hops[0].first.length)
  const { size, values } = assignment
  for (let k = 0; k < size; k++) {
    for (let l = 0; l < size; l++) {
      let floor = Infinity
      for (const relay of hops) floor = Math.min(floor, evenFloor(relay, k, l))
      values[k * size + l] = Math.log1p(watts / floor)
    }
  }
  assignment.solve()
  return assignment.columnOf
}

export const equalPower: Scheme<AfTerms> = {
  id: 'equal-power',
  label: 'Equal power',
  summary: 'P/2K on each hop of each subcarrier, with the best pairing and relays.',
  version: 1,
  rules: RULES,
  solve: withEqualPower(bestPartners)
}

export const equalFixed: Scheme<AfTerms> = {
  id: 'equal-fixed',
  label: 'Equal power, fixed pairing',
  summary: 'P/2K on each hop, and subcarrier k paired with k through its best relay (EOS).',
  version: 1,
  rules: { ...RULES, pairing: false },
  solve: withEqualPower((hops) => hops[0].first.map((_, k) => k))
}
