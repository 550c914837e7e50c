import { optimise } from '../../numerics/branching'
import { Pairing } from '../../numerics/pairing'
import { numberOf } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Scheme } from '../system'
import { bestRoute, BITS_PER_NAT, hopsOf, pairFloor, relativePrice, rowsOf, type Hops } from './hops'
import { RATE_UNIT, RULES, type AfData } from './problem-data'
import { fillRoutes, solutionOf, sortedRoutes } from './routes'

export const optimal: Scheme<AfData> = {
  id: 'optimal',
  label: 'Optimal',
  summary: 'The best pairing, relays and powers (OAS with one relay, OAM with several). Exact.',
  version: 1,
  rules: RULES,
  options: [NODE_LIMIT],
  solve({ data: { power }, gains }, settings) {
    const hops = hopsOf(gains)
    if (hops.length === 1) return solutionOf(hops, fillRoutes(hops, sortedRoutes(hops, 0), power), power)

    const noDirectLink = hops[0].first.map(() => Infinity)
    const pairing = new Pairing(lowestFloors(hops, gains.carriers), noDirectLink)
    const optimum = optimise(pairing, { given: 'power', amount: power }, numberOf(settings, NODE_LIMIT.key))
    const pairs = pairing.pairs(optimum.plan, optimum.powers)
    const routes = pairs.map(({ first, second }) => bestRoute(hops, first, second))
    const powers = pairs.map((pair) => pair.power)
    return {
      ...certificate(optimum, BITS_PER_NAT, RATE_UNIT),
      allocation: rowsOf(hops, routes, powers),
      counters: { relativePrice: relativePrice(optimum.level, power, gains.carriers) }
    }
  }
}

/** Each pair's floor with its best relay, [k][l]. */
function lowestFloors(hops: readonly Hops[], carriers: number): Float64Array {
  const floors = new Float64Array(carriers * carriers).fill(Infinity)
  for (const relay of hops) for (let k = 0; k < carriers; k++) lowerRow(floors, relay, k)
  return floors
}

function lowerRow(floors: Float64Array, relay: Hops, k: number): void {
  const carriers = relay.second.length
  for (let l = 0, at = k * carriers; l < carriers; l++, at++) {
    const floor = pairFloor(relay, k, l)
    if (floor < floors[at]) floors[at] = floor
  }
}
