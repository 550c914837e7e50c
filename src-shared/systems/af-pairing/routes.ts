import { pairByRank } from '../../numerics/pairing'
import { waterFill, type Filling } from '../../numerics/water-filling'
import type { Solution } from '../problem'
import { BITS_PER_NAT, pairFloor, relativePrice, rowsOf, type Hops, type Route } from './hops'

export interface FilledRoutes extends Filling {
  routes: readonly Route[]
}

export function fillRoutes(hops: readonly Hops[], routes: readonly Route[], power: number): FilledRoutes {
  const floors = routes.map(({ relay, second }, k) => pairFloor(hops[relay], k, second))
  return { routes, ...waterFill({ floors, widths: floors.map(() => 1) }, { given: 'power', amount: power }) }
}

/** With one relay, pairing the hops by rank is optimal at every price. */
export function sortedRoutes(hops: readonly Hops[], relay: number): Route[] {
  return pairByRank(hops[relay].first, hops[relay].second).map((second) => ({ relay, second }))
}

/** For routes that are known to be the best that the scheme allows. */
export function solutionOf(hops: readonly Hops[], best: FilledRoutes, power: number): Solution {
  return {
    status: 'optimal',
    bound: best.merit * BITS_PER_NAT,
    allocation: rowsOf(hops, best.routes, best.powers),
    counters: { relativePrice: relativePrice(best.level, power, best.routes.length) }
  }
}
