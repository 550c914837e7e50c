import { MOST_PAIRED_CARRIERS } from '../../numerics/dual-decomposition/pairing'
import { GAP_TOLERANCE } from '../certificate'
import type { System } from '../system'
import { bestRelay } from './best-relay'
import { diagnostics } from './diagnostics'
import { distributed } from './distributed'
import { equalFixed, equalPower } from './equal-power'
import { exhaustive } from './exhaustive'
import { fixedPairing } from './fixed-pairing'
import { model, paper } from './model'
import { optimal } from './optimal'
import { dataOf, parameters, RATE_UNIT, RULES, type AfData } from './problem-data'
import { score } from './score'

export const afPairing: System<AfData> = {
  id: 'af-pairing',
  label: 'Amplify-and-forward with pairing',
  paper,
  model,
  parameters,
  dataKeys: [{ key: 'power' }],
  schemes: [optimal, exhaustive, distributed, bestRelay, equalPower, fixedPairing, equalFixed],
  metrics: [
    { key: 'objective', label: 'Sum spectral efficiency', unit: RATE_UNIT, better: 'higher' },
    { key: 'trueRate', label: 'Sum spectral efficiency at the true SNR', unit: RATE_UNIT, better: 'higher' },
    { key: 'relativePrice', label: 'Price over K/(2P ln 2)', unit: '' },
    { key: 'rounds', label: 'Rounds', unit: '', better: 'lower' },
    { key: 'messages', label: 'Messages', unit: '', better: 'lower' },
    { key: 'collisions', label: 'Collisions', unit: '', better: 'lower' },
    { key: 'latency', label: 'Latency', unit: 'ms', better: 'lower' }
  ],
  rules: RULES,
  rateUnit: RATE_UNIT,
  hasDirectLink: false,
  maxCarriers: MOST_PAIRED_CARRIERS,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources, destinations }) =>
    sources === 1 && destinations === 1
      ? null
      : `af-pairing has one source and one destination, not ${sources} and ${destinations}`,
  dataOf,
  score,
  diagnostics
}
