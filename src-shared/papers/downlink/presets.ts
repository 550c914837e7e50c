import type { Settings } from '../../parameters'
import { aboutFigures } from '../claim'
import type { Preset } from '../preset'
import {
  aheadOnOneDraw,
  allThreeAtOnce,
  closeAtLowPower,
  directAtHighPower,
  equalPowerAtHighPower,
  farAheadAtHighPower,
  heaviestUserTakesAll,
  neverBehind,
  relaysCooperate,
  SMALLER_STEP,
  subgradientIsOptimal,
  WEAKER_CHANNEL
} from './claims'

const POWERS = { parameter: 'powerDbw', from: 0, to: 60, step: 5 }
const PAPER_POWERS = { parameter: 'powerDbw', values: [35, 60] }

/** The size of the paper's worked example. Its draw is not published, so the users are redrawn. */
const SMALL: Settings = {
  carriers: 32,
  destinations: [{ shape: 'box', x: 0, y: -20, width: 20, height: 20, count: 4 }]
}

export const presets: Preset[] = [
  {
    id: 'downlink-power',
    summary: 'What reusing slot 2 gains over the reference protocol, from 0 to 60 dBW.',
    study: {
      name: 'Downlink: rate against power',
      sweep: [POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 500
    },
    claims: [...aboutFigures([12], neverBehind), ...aboutFigures([12, 13], closeAtLowPower, farAheadAtHighPower)]
  },
  {
    id: 'downlink-single-draw',
    summary: 'One draw with 4 users and 32 subcarriers, to see each subcarrier’s user, mode and power.',
    study: {
      name: 'Downlink: one draw',
      scenario: SMALL,
      sweep: [PAPER_POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 1
    },
    claims: [neverBehind]
  },
  {
    id: 'downlink-weights',
    summary: 'With weights 0.4, 0.2, 0.2 and 0.2, the heaviest user takes over as the power rises.',
    study: {
      name: 'Downlink: unequal weights',
      notes: 'The paper shows one draw at 60 dBW. The sweep and the number of draws are ours.',
      scenario: { ...SMALL, weights: [0.4, 0.2, 0.2, 0.2] },
      sweep: [POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 500
    },
    claims: aboutFigures([11], heaviestUserTakesAll, directAtHighPower, equalPowerAtHighPower, allThreeAtOnce)
  },
  {
    id: 'downlink-subgradient',
    summary: 'The paper’s subgradient search beside the exact optimum, with its price traces.',
    study: {
      name: 'Downlink: the paper’s algorithm',
      sweep: [{ parameter: 'powerDbw', values: [20, 25, 30, 35, 60] }],
      schemes: [
        'proposed',
        'proposed-subgradient',
        { name: SMALLER_STEP, scheme: 'proposed-subgradient', options: { step: 1e-5 } }
      ],
      realizations: 500
    },
    claims: [subgradientIsOptimal]
  },
  {
    id: 'downlink-protocols',
    summary: 'What relays, their cooperation and the choice of mode each add. Not in the paper.',
    study: {
      name: 'Downlink: five protocols',
      sweep: [POWERS],
      schemes: ['proposed', 'reference', 'fr', 'direct', 'single-relay'],
      realizations: 500
    }
  },
  {
    id: 'downlink-pairing',
    summary: 'What subcarrier pairing gains on a flat channel and on a selective one. Not in the paper.',
    study: {
      name: 'Downlink: subcarrier pairing',
      notes: 'The taps have equal power. One tap gives a flat channel, on which pairing can gain nothing.',
      scenario: { decay: 0 },
      sweep: [
        { parameter: 'powerDbw', from: 0, to: 40, step: 5 },
        { parameter: 'taps', values: [1, 6] }
      ],
      schemes: ['paired', 'proposed', 'paired-reference', 'reference'],
      realizations: 200
    },
    opensWith: 'gain'
  },
  {
    id: 'downlink-typical-draw',
    summary: 'Many draws of the size of the paper’s single one, to see how often its observations hold.',
    isForClaims: true,
    study: {
      name: 'Downlink: a typical draw',
      scenario: SMALL,
      sweep: [PAPER_POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 500
    },
    claims: [
      ...aboutFigures([6], aheadOnOneDraw(35, 0)),
      ...aboutFigures([7], relaysCooperate(35, ['proposed', 'reference'])),
      ...aboutFigures([9], aheadOnOneDraw(60, 25), directAtHighPower, equalPowerAtHighPower),
      ...aboutFigures([10], relaysCooperate(60, ['reference']))
    ]
  },
  {
    id: WEAKER_CHANNEL,
    summary: 'The two protocols with every gain 18.06 dB lower: our guess at the paper’s channel.',
    isForClaims: true,
    study: {
      name: 'Downlink: a weaker channel',
      notes: 'A factor 1/√K in the FFT would divide each gain by K = 64. Raising the noise does the same.',
      scenario: { noiseDbw: -11.94 },
      sweep: [PAPER_POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 500
    }
  },
  {
    id: 'downlink-example',
    summary: 'The draw of our Figs. 4 to 11, picked because it shows what the paper describes of its own.',
    isForClaims: true,
    study: {
      name: 'Downlink: a draw like the paper’s',
      notes:
        'The seed is the first whose draw shows all of the following. Each panel of Figs. 5 and 8 has at least three dots. ' +
        'At 35 dBW the proposed protocol relays most subcarriers but not all, and under both protocols two relays each send ' +
        'over a tenth of some subcarrier’s relay power. At 60 dBW with unequal weights, every subcarrier goes directly to ' +
        'the heaviest user. Such draws are rare, and no verdict rests on this one.',
      scenario: SMALL,
      sweep: [PAPER_POWERS],
      schemes: ['proposed', 'reference'],
      realizations: 1,
      seed: 1373
    }
  }
]
