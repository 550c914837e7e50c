import type { Scheme } from '../system'
import { hopsOf } from './hops'
import { RULES, type AfData } from './problem-data'
import { fillRoutes, solutionOf, sortedRoutes } from './routes'

export const bestRelay: Scheme<AfData> = {
  id: 'best-relay',
  label: 'Best single relay',
  summary: 'One relay for all subcarriers, with the best pairing and powers.',
  version: 1,
  rules: RULES,
  solve({ data: { power }, gains }) {
    const hops = hopsOf(gains)
    const best = hops
      .map((_, relay) => fillRoutes(hops, sortedRoutes(hops, relay), power))
      .reduce((best, next) => (next.merit > best.merit ? next : best))
    return solutionOf(hops, best, power)
  }
}
