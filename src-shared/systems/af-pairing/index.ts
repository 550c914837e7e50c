import { GAP_TOLERANCE } from '../../numerics/certificate'
import { MOST_PAIRED_CARRIERS } from '../../numerics/pairing'
import type { System } from '../system'
import { bestRelay } from './best-relay'
import { distributed } from './distributed'
import { equalFixed, equalPower } from './equal-power'
import { exhaustive } from './exhaustive'
import { fixedPairing } from './fixed-pairing'
import { model, paper } from './model'
import { optimal } from './optimal'
import { presets } from './presets'
import { score } from './score'
import { parameters, RATE_UNIT, RULES, termsOf, type AfTerms } from './terms'

export const afPairing: System<AfTerms> = {
  id: 'af-pairing',
  label: 'Amplify-and-forward with pairing',
  paper,
  model,
  parameters,
  terms: [{ key: 'power' }],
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
  presets,
  rules: RULES,
  rateUnit: RATE_UNIT,
  hasDirectLink: false,
  maxCarriers: MOST_PAIRED_CARRIERS,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources, destinations }) =>
    sources === 1 && destinations === 1
      ? null
      : `af-pairing has one source and one destination, not ${sources} and ${destinations}`,
  termsOf,
  score
}
