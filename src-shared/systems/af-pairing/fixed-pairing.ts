import type { Scheme } from '../system'
import { bestRoute, hopsOf } from './hops'
import { RULES, type AfData } from './problem-data'
import { solutionOf, waterFillRoutes } from './routes'

/** The problem of `optimal.ts` with l = k. The relay with the largest equivalent gain is best at any power. */
export const fixedPairing: Scheme<AfData> = {
  id: 'fixed-pairing',
  label: 'Fixed pairing',
  summary: 'Subcarrier k is paired with k, with the best relays and powers.',
  version: 1,
  rules: { ...RULES, pairing: false },
  boundsProtocol: true,
  solve({ data: { power }, gains }) {
    const hops = hopsOf(gains)
    const routes = hops[0].first.map((_, k) => bestRoute(hops, k, k))
    return solutionOf(hops, waterFillRoutes(hops, routes, power), power)
  }
}
