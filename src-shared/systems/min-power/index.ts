import { MOST_PAIRED_CARRIERS } from '../../numerics/dual-decomposition/pairing'
import { GAP_TOLERANCE } from '../certificate'
import type { System } from '../system'
import { bisection } from './bisection'
import { alwaysRelayed, direct, fixedPairing, optimal, reference } from './exact'
import { model, paper } from './model'
import { dataOf, parameters, RATE_UNIT, type MinPowerData } from './problem-data'
import { score } from './score'

export const minPower: System<MinPowerData> = {
  id: 'min-power',
  label: 'Minimum power with pairing',
  paper,
  model,
  parameters,
  dataKeys: [{ key: 'rate' }],
  schemes: [optimal, bisection, fixedPairing, direct, reference, alwaysRelayed],
  metrics: [
    { key: 'objective', label: 'Total power', unit: 'W', better: 'lower', shownIn: 'dBm' },
    { key: 'relayedShare', label: 'Share of pairs relayed', unit: '' }
  ],
  rules: { pairing: true },
  rateUnit: RATE_UNIT,
  hasDirectLink: true,
  maxCarriers: MOST_PAIRED_CARRIERS,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources, relays, destinations }) =>
    sources === 1 && relays === 1 && destinations === 1
      ? null
      : `min-power has one source, one relay and one destination, not ${sources}, ${relays} and ${destinations}`,
  dataOf,
  score
}
