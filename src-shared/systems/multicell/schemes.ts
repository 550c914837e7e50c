import type { Size } from '../../channels/gains'
import { formatCount } from '../../limits'
import { loadHighs } from '../../numerics/highs'
import type { Rules, Scheme } from '../system'
import { METHODS } from './methods'
import { networkOf } from './network'
import type { MulticellData } from './problem-data'
import type { Protocol } from './protocols'

const PROTOCOLS: Record<Protocol, { label: string; summary: string; rules: Rules }> = {
  hse: { label: 'HSE', summary: 'The source reuses slot 2 where it does not relay.', rules: {} },
  lse: { label: 'LSE', summary: 'Slot 2 stays idle in direct mode.', rules: { idleSecondSlot: true } },
  fr: { label: 'FR', summary: 'Every subcarrier is relayed.', rules: { only: 'relay' } },
  direct: {
    label: 'No relays',
    summary: 'The source sends in both slots, and no relay is used.',
    rules: { only: 'direct' }
  }
}

/** One cell's assignment has a variable for each user and subcarrier. Past this, one trial takes many minutes. */
const MAX_VARIABLES = 100_000

function refuse({ sources, destinations, carriers }: Size): string | null {
  const variables = (destinations / sources) * carriers
  if (variables <= MAX_VARIABLES) return null
  return `users per cell × subcarriers is ${formatCount(variables)}, past the limit of ${formatCount(MAX_VARIABLES)}`
}

function scheme(protocol: Protocol, name: keyof typeof METHODS): Scheme<MulticellData> {
  const method = METHODS[name]
  return {
    id: `${protocol}-${name}`,
    label: `${PROTOCOLS[protocol].label}, ${method.label}`,
    summary: `${PROTOCOLS[protocol].summary} ${method.summary}`,
    version: method.version ?? 1,
    rules: PROTOCOLS[protocol].rules,
    options: method.options,
    prepare: loadHighs,
    boundsProtocol: method.boundsProtocol,
    refuse: (size) => method.refuse?.(size) ?? refuse(size),
    solve(problem, options) {
      const network = networkOf(problem, protocol)
      const solution = method.solve(problem, network, options)
      return { ...solution, note: [...network.exclusionNotes, solution.note].filter(Boolean).join('; ') || undefined }
    }
  }
}

const PAPERS_PROTOCOLS = ['hse', 'lse', 'fr'] as const
const OTHER_METHODS = ['uniform', 'refined', 'milp', 'dr'] as const

/** The schemes that the presets use come first, and so get the most distinct colours. */
export const schemes: Scheme<MulticellData>[] = [
  ...PAPERS_PROTOCOLS.map((protocol) => scheme(protocol, 'rr')),
  ...PAPERS_PROTOCOLS.flatMap((protocol) => OTHER_METHODS.map((name) => scheme(protocol, name))),
  ...PAPERS_PROTOCOLS.map((protocol) => scheme(protocol, 'certified')),
  ...(['certified', 'rr', ...OTHER_METHODS] as const).map((name) => scheme('direct', name))
]
