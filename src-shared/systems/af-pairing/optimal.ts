import { PairingSubproblem } from '../../numerics/dual-decomposition/pairing'
import { solveByDualDecomposition } from '../../numerics/dual-decomposition/solve'
import { numberOf } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Scheme } from '../system'
import { bestRoute, BITS_PER_NAT, hopsOf, relativePrice, rowsOf } from './hops'
import { AfChannels } from './pairing-channels'
import { RATE_UNIT, RULES, type AfData } from './problem-data'
import { solutionOf, sortedRoutes, waterFillRoutes } from './routes'

/**
 * max Σ ½log₂(1 + XY/(X + Y)) (bit/s/Hz) subject to Σ (p_s + p_r) ≤ P (W), with X = p_s·sr_k and Y = p_r·rd_l, over the
 * pairs (k, l), their relays and their powers: (2) for one relay and (16) for several, in Yin, Zhang, Yu, Zhang and
 * Zhang, "Centralized and distributed resource allocation in OFDM based multi-relay system", 2010.
 */
export const optimal: Scheme<AfData> = {
  id: 'optimal',
  label: 'Optimal',
  summary: 'The best pairing, relays and powers (OAS with one relay, OAM with several). Exact.',
  version: 1,
  rules: RULES,
  boundsProtocol: true,
  options: [NODE_LIMIT],
  solve({ data: { power }, gains }, settings) {
    const hops = hopsOf(gains)
    if (hops.length === 1) return solutionOf(hops, waterFillRoutes(hops, sortedRoutes(hops, 0), power), power)

    const pairing = new PairingSubproblem(new AfChannels(hops))
    const optimum = solveByDualDecomposition(pairing, { on: 'power', value: power }, numberOf(settings, NODE_LIMIT.key))
    const pairs = pairing.pairs(optimum.selection, optimum.powers)
    const routes = pairs.map(({ first, second }) => bestRoute(hops, first, second))
    const powers = pairs.map((pair) => pair.power)
    return {
      ...certificate(optimum, BITS_PER_NAT, RATE_UNIT),
      allocation: rowsOf(hops, routes, powers),
      counters: { relativePrice: relativePrice(optimum.level, power, gains.carriers) }
    }
  }
}
