import type { Scheme } from '../system'
import { bestRoute, hopsOf } from './hops'
import { fillRoutes, solutionOf } from './routes'
import { RULES, type AfTerms } from './terms'

export const fixedPairing: Scheme<AfTerms> = {
  id: 'fixed-pairing',
  label: 'Fixed pairing',
  summary: 'Subcarrier k is paired with k, with the best relays and powers.',
  version: 1,
  rules: { ...RULES, pairing: false },
  solve({ terms: { power }, gains }) {
    const hops = hopsOf(gains)
    const routes = hops[0].first.map((_, k) => bestRoute(hops, k, k))
    return solutionOf(hops, fillRoutes(hops, routes, power), power)
  }
}
