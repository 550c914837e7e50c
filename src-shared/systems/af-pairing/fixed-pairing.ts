import type { Scheme } from '../system'
import { bestRoute, hopsOf } from './hops'
import { RULES, type AfData } from './problem-data'
import { fillRoutes, solutionOf } from './routes'

export const fixedPairing: Scheme<AfData> = {
  id: 'fixed-pairing',
  label: 'Fixed pairing',
  summary: 'Subcarrier k is paired with k, with the best relays and powers.',
  version: 1,
  rules: { ...RULES, pairing: false },
  solve({ data: { power }, gains }) {
    const hops = hopsOf(gains)
    const routes = hops[0].first.map((_, k) => bestRoute(hops, k, k))
    return solutionOf(hops, fillRoutes(hops, routes, power), power)
  }
}
