import { LIMITS } from '../../limits'
import { GAP_TOLERANCE } from '../../numerics/certificate'
import type { System } from '../system'
import { alwaysRelayed, direct, proposed, reference, singleRelay } from './exact'
import { model, paper } from './model'
import { presets } from './presets'
import { score } from './score'
import { subgradient } from './subgradient'
import { parameters, RATE_UNIT, termsOf, type DownlinkTerms } from './terms'

export const downlink: System<DownlinkTerms> = {
  id: 'downlink',
  label: 'Downlink with cooperating relays',
  paper,
  model,
  parameters,
  terms: [{ key: 'power' }, { key: 'weights', per: 'destinations' }],
  schemes: [proposed, reference, alwaysRelayed, direct, singleRelay, subgradient],
  metrics: [
    { key: 'objective', label: 'Weighted sum rate', unit: RATE_UNIT, better: 'higher' },
    { key: 'relayedShare', label: 'Share of subcarriers relayed', unit: '' },
    { key: 'cooperativeShare', label: 'Share of subcarriers with several relays', unit: '' },
    { key: 'powerSpread', label: 'Largest departure from equal power', unit: '%' },
    { key: 'userRates', label: 'User rate', unit: RATE_UNIT, better: 'higher', per: 'user' }
  ],
  presets,
  rules: {},
  rateUnit: RATE_UNIT,
  hasDirectLink: true,
  maxCarriers: LIMITS.carriers,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources }) => (sources === 1 ? null : `downlink has one source, not ${sources}`),
  termsOf,
  score
}
