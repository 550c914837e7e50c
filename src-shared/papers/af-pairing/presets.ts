import { point } from '../../parameters'
import { aboutFigures } from '../claim'
import type { Preset } from '../preset'
import {
  beatsBestRelay,
  bothStepsAreBest,
  distributedIsOptimal,
  equalFixedIsWorst,
  equalsExhaustive,
  pairingMattersInTheMiddle,
  powerMattersNearTheEnds,
  priceNearItsLimit,
  settlesInTwentyRounds
} from './claims'

const POWERS = { parameter: 'carrierPowerDbw', from: 5, to: 15, step: 1 }
const ONE_RELAY = { relays: [point(0.5, 0)] }
const POWER_AND_PAIRING = ['optimal', 'equal-power', 'fixed-pairing', 'equal-fixed']

export const presets: Preset[] = [
  {
    id: 'af-power',
    summary: 'Two relays: choosing a relay for each pair, against the best single relay.',
    study: {
      name: 'AF pairing: two relays',
      sweep: [POWERS],
      schemes: ['optimal', 'best-relay', 'equal-fixed'],
      realizations: 1000
    },
    claims: aboutFigures([7], beatsBestRelay)
  },
  {
    id: 'af-single-relay',
    summary: 'One relay at the midpoint: what pairing and power allocation add, from 5 to 15 dB.',
    study: {
      name: 'AF pairing: one relay',
      scenario: ONE_RELAY,
      sweep: [POWERS],
      schemes: POWER_AND_PAIRING,
      realizations: 1000
    },
    claims: aboutFigures([4], equalFixedIsWorst)
  },
  {
    id: 'af-position',
    summary: 'Whether power allocation or pairing matters more, as one relay moves along the link.',
    study: {
      name: 'AF pairing: relay position',
      scenario: ONE_RELAY,
      sweep: [
        { parameter: 'relays.0.x', label: 'Relay position', values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9] }
      ],
      schemes: POWER_AND_PAIRING,
      realizations: 1000
    },
    claims: aboutFigures([6], powerMattersNearTheEnds, pairingMattersInTheMiddle, equalFixedIsWorst, bothStepsAreBest)
  },
  {
    id: 'af-exhaustive',
    summary: 'One relay and 2 to 7 subcarriers: the optimal scheme against exhaustive search.',
    study: {
      name: 'AF pairing: exhaustive search, one relay',
      scenario: { ...ONE_RELAY, carrierPowerDbw: 10 },
      sweep: [{ parameter: 'carriers', from: 2, to: 7, step: 1 }],
      schemes: ['optimal', 'exhaustive'],
      realizations: 1000
    },
    claims: aboutFigures([5], equalsExhaustive)
  },
  {
    id: 'af-exhaustive-relays',
    summary: 'Two relays and 2 to 6 subcarriers: the optimal scheme against exhaustive search.',
    study: {
      name: 'AF pairing: exhaustive search, two relays',
      scenario: { carrierPowerDbw: 10 },
      sweep: [{ parameter: 'carriers', from: 2, to: 6, step: 1 }],
      schemes: ['optimal', 'exhaustive'],
      realizations: 200
    },
    claims: aboutFigures([8], equalsExhaustive)
  },
  {
    id: 'af-distributed',
    summary: 'How the distributed scheme converges, and what it costs in rounds, messages and time.',
    study: {
      name: 'AF pairing: the distributed scheme',
      sweep: [{ parameter: 'carrierPowerDbw', values: [5, 10, 15] }],
      schemes: ['optimal', 'distributed'],
      realizations: 200
    },
    claims: [...aboutFigures([9], settlesInTwentyRounds), ...aboutFigures([10], distributedIsOptimal)]
  },
  {
    id: 'af-high-snr',
    summary: 'The price and the true rate far below and above the paper’s powers. Not in the paper.',
    study: {
      name: 'AF pairing: low and high SNR',
      sweep: [{ parameter: 'carrierPowerDbw', from: -10, to: 40, step: 5 }],
      schemes: ['optimal'],
      realizations: 1000
    },
    claims: [priceNearItsLimit]
  },
  {
    id: 'af-duality-gap',
    summary: 'The draw of our Fig. 3: two subcarriers, with a duality gap at one power and none at another.',
    isForClaims: true,
    study: {
      name: 'AF pairing: a duality gap',
      notes:
        'Of the seeds 1 to 1,000 and the whole powers from −20 to 15 dB, this seed at −1 dB has the widest gap. No verdict rests on it.',
      scenario: { carriers: 2 },
      sweep: [{ parameter: 'carrierPowerDbw', values: [-3, -1] }],
      schemes: ['optimal', 'fixed-pairing'],
      realizations: 1,
      seed: 452
    }
  }
]
