import type { Size } from '../../channels/gains'
import { formatCount } from '../../limits'
import { MOST_PAIRED_CARRIERS, PairingSubproblem } from '../../numerics/dual-decomposition/pairing'
import { solveByDualDecomposition } from '../../numerics/dual-decomposition/solve'
import { numberOf } from '../../parameters'
import { certificate, NODE_LIMIT } from '../certificate'
import type { Rules, Scheme } from '../system'
import { DownlinkCandidates } from './candidates'
import { PairedChannels } from './paired-channels'
import { RATE_UNIT, type DownlinkData } from './problem-data'

/** Of K²·U·N, the gains that must be compared before the search can start. */
const MOST_RELAYED_LINKS = 1e9

function refuse({ carriers, destinations, relays }: Size): string | null {
  if (carriers > MOST_PAIRED_CARRIERS) {
    return `pairing takes at most ${formatCount(MOST_PAIRED_CARRIERS)} subcarriers, not ${formatCount(carriers)}`
  }
  const links = carriers * carriers * destinations * relays
  return links > MOST_RELAYED_LINKS
    ? `pairing would compare K²·U·N = ${formatCount(links)} links, past its limit of ${formatCount(MOST_RELAYED_LINKS)}; use fewer subcarriers, users or relays`
    : null
}

/**
 * The problem of `exact.ts` where a symbol heard on subcarrier k may be forwarded on any subcarrier l, and each direct
 * symbol goes to its own user. The paper leaves this as future work.
 */
function withPairing(id: string, label: string, summary: string, unpairedRules: Rules): Scheme<DownlinkData> {
  return {
    id,
    label,
    summary,
    version: 1,
    rules: { ...unpairedRules, pairing: true },
    boundsProtocol: true,
    options: [NODE_LIMIT],
    refuse,
    solve({ data, gains }, settings, shared) {
      const budget = { on: 'power', value: data.power } as const
      const nodeLimit = numberOf(settings, NODE_LIMIT.key)
      const list = (): [DownlinkCandidates, PairedChannels] => {
        const unpaired = new DownlinkCandidates(gains, data.weights, unpairedRules)
        const { sets, userWeights } = unpaired
        return [unpaired, new PairedChannels(gains, sets, userWeights, unpairedRules.idleSecondSlot ?? false)]
      }
      const [candidates, channels] = shared?.reuse([gains, ...data.weights], list) ?? list()
      const pairing = new PairingSubproblem(channels)
      const paired = solveByDualDecomposition(pairing, budget, nodeLimit)

      // The search ends within a tolerance, or at the node limit. Even then, pairing must never lose to no pairing.
      const unpaired = solveByDualDecomposition(candidates.subproblem, budget, nodeLimit)
      const objective = Math.max(paired.objective, unpaired.objective)
      const allocation =
        paired.objective > unpaired.objective * (1 + 1e-13)
          ? pairing.pairs(paired.selection, paired.powers).map((pair) => channels.rowOf(pair))
          : candidates.rows(unpaired.selection, unpaired.powers)
      return { ...certificate({ ...paired, objective }, candidates.weightScale, RATE_UNIT), allocation }
    }
  }
}

export const paired = withPairing(
  'paired',
  'Proposed, with pairing',
  'Relays may forward on another subcarrier, and each direct symbol has its own user. Exact.',
  {}
)

export const pairedReference = withPairing(
  'paired-reference',
  'Reference, with pairing',
  'Relays may forward on another subcarrier; slot 2 stays idle in direct mode. Exact.',
  { idleSecondSlot: true }
)
