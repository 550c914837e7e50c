import { solveByDualDecomposition } from '../../numerics/dual-decomposition/solve'
import { numberOf } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Rules, Scheme } from '../system'
import { DownlinkCandidates } from './candidates'
import { RATE_UNIT, type DownlinkData } from './problem-data'

/**
 * max Σ_u w_u·R_u (nats per two slots) subject to Σ_k P_k ≤ P (W), with one user and mode on each subcarrier: (11) to
 * (13) of Wang and Vandendorpe, "WSR Maximized Resource Allocation in Multiple DF Relays Aided OFDMA Downlink
 * Transmission", 2011. The protocols differ only in the candidates that their rules leave to a subcarrier.
 */
function exact(id: string, label: string, summary: string, rules: Rules): Scheme<DownlinkData> {
  return {
    id,
    label,
    summary,
    version: 1,
    rules,
    boundsProtocol: true,
    options: [NODE_LIMIT],
    solve({ data, gains }, settings, shared) {
      const list = (): DownlinkCandidates => new DownlinkCandidates(gains, data.weights, rules)
      const candidates = shared?.reuse([gains, ...data.weights], list) ?? list()
      const constraint = { on: 'power', value: data.power } as const
      const optimum = solveByDualDecomposition(candidates.subproblem, constraint, numberOf(settings, NODE_LIMIT.key))
      const allocation = candidates.rows(optimum.selection, optimum.powers)
      return { ...certificate(optimum, candidates.weightScale, RATE_UNIT), allocation }
    }
  }
}

export const proposed = exact('proposed', 'Proposed', 'Both modes, and the source reuses slot 2. Exact.', {})

export const reference = exact('reference', 'Reference', 'Both modes, but slot 2 stays idle in direct mode. Exact.', {
  idleSecondSlot: true
})

export const alwaysRelayed = exact('fr', 'Always relayed', 'Every subcarrier is in relay mode. Exact.', {
  only: 'relay'
})

export const direct = exact('direct', 'Direct only', 'No relays; the source sends in both slots. Exact.', {
  only: 'direct'
})

export const singleRelay = exact('single-relay', 'Single relay', 'At most one relay on each subcarrier. Exact.', {
  singleRelay: true
})
