import { LIMITS } from '../../limits'
import { GAP_TOLERANCE } from '../certificate'
import type { System } from '../system'
import { diagnostics } from './diagnostics'
import { alwaysRelayed, direct, proposed, reference, singleRelay } from './exact'
import { model, paper } from './model'
import { paired, pairedReference } from './paired'
import { dataOf, parameters, RATE_UNIT, type DownlinkData } from './problem-data'
import { score } from './score'
import { subgradient } from './subgradient'

export const downlink: System<DownlinkData> = {
  id: 'downlink',
  label: 'Downlink with cooperating relays',
  paper,
  model,
  parameters,
  dataKeys: [{ key: 'power' }, { key: 'weights', per: 'destinations' }],
  schemes: [proposed, reference, alwaysRelayed, direct, singleRelay, subgradient, paired, pairedReference],
  metrics: [
    { key: 'objective', label: 'Weighted sum rate', unit: RATE_UNIT, better: 'higher' },
    { key: 'relayedShare', label: 'Share of subcarriers relayed', unit: '' },
    { key: 'cooperativeShare', label: 'Share of subcarriers with several relays', unit: '' },
    { key: 'powerSpread', label: 'Largest departure from equal power', unit: '%' },
    { key: 'userRates', label: 'User rate', unit: RATE_UNIT, better: 'higher', per: 'user' }
  ],
  rules: {},
  rateUnit: RATE_UNIT,
  hasDirectLink: true,
  maxCarriers: LIMITS.carriers,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources }) => (sources === 1 ? null : `downlink has one source, not ${sources}`),
  dataOf,
  score,
  diagnostics
}
