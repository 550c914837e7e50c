import type { Scheme } from '../system'
import { hopsOf } from './hops'
import { RULES, type AfData } from './problem-data'
import { solutionOf, sortedRoutes, waterFillRoutes } from './routes'

/** The problem of `optimal.ts` with one relay for all subcarriers: each relay is solved alone, and the best is kept. */
export const bestRelay: Scheme<AfData> = {
  id: 'best-relay',
  label: 'Best single relay',
  summary: 'One relay for all subcarriers, with the best pairing and powers.',
  version: 1,
  rules: RULES,
  solve({ data: { power }, gains }) {
    const hops = hopsOf(gains)
    const best = hops
      .map((_, relay) => waterFillRoutes(hops, sortedRoutes(hops, relay), power))
      .reduce((best, next) => (next.objective > best.objective ? next : best))
    return solutionOf(hops, best, power)
  }
}
