import { pairByRank } from '../../numerics/dual-decomposition/pairing'
import { maximiseRate, type PowerAllocation } from '../../numerics/water-filling'
import type { Solution } from '../problem'
import { BITS_PER_NAT, pairThreshold, relativePrice, rowsOf, type Hops, type Route } from './hops'

export interface RoutesWithPowers extends PowerAllocation {
  routes: readonly Route[]
}

/** The best powers for a fixed pairing and fixed relays, under a budget in W. */
export function waterFillRoutes(hops: readonly Hops[], routes: readonly Route[], power: number): RoutesWithPowers {
  const thresholds = routes.map(({ relay, second }, k) => pairThreshold(hops[relay], k, second))
  return { routes, ...maximiseRate({ thresholds, weights: thresholds.map(() => 1) }, power) }
}

/** With one relay, pairing the hops by rank is optimal at every price. */
export function sortedRoutes(hops: readonly Hops[], relay: number): Route[] {
  return pairByRank(hops[relay].first, hops[relay].second).map((second) => ({ relay, second }))
}

/** For routes that are known to be the best that the scheme allows. */
export function solutionOf(hops: readonly Hops[], best: RoutesWithPowers, power: number): Solution {
  return {
    status: 'optimal',
    bound: best.objective * BITS_PER_NAT,
    allocation: rowsOf(hops, best.routes, best.powers),
    counters: { relativePrice: relativePrice(best.level, power, best.routes.length) }
  }
}
