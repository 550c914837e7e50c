import { aboutFigures } from '../claim'
import type { Preset } from '../preset'
import {
  betterOnOneDraw,
  LONGER_SEARCH,
  dualIsOptimal,
  higherRate,
  lowerEnergy,
  onlyDualCooperates,
  relaysCooperate,
  savesMostAtLowPower
} from './claims'

const POWERS = { parameter: 'powerDbw', from: 10, to: 50, step: 5 }
const COMPARED = ['optimal', 'dual-subgradient', 'iterative', 'heuristic']

/** The paper's order. It takes its dual algorithm to be optimal, so the optimum is tested in that place too. */
const ORDER = [
  ['dual-subgradient', 'iterative'],
  ['optimal', 'iterative'],
  ['iterative', 'heuristic']
] as const

export const presets: Preset[] = [
  {
    id: 'per-node-power',
    summary: 'Mean rate and energy per bit against each node’s budget, for the paper’s algorithms and the optimum.',
    study: {
      name: 'Per-node budgets: rate against power',
      notes: 'The positions, the powers and the number of draws are ours.',
      sweep: [POWERS],
      schemes: [...COMPARED, 'direct'],
      realizations: 200
    },
    claims: [
      ...aboutFigures(
        [9],
        ...ORDER.map(([better, worse]) => higherRate(better, worse)),
        ...ORDER.map(([better, worse]) => lowerEnergy(better, worse)),
        savesMostAtLowPower('dual-subgradient'),
        savesMostAtLowPower('iterative')
      ),
      ...aboutFigures([5], ...ORDER.map(([better, worse]) => betterOnOneDraw(better, worse))),
      ...aboutFigures([6], relaysCooperate),
      ...aboutFigures([7, 8], onlyDualCooperates),
      dualIsOptimal
    ]
  },
  {
    id: 'per-node-single-draw',
    summary: 'The same comparison on one channel draw.',
    note: 'One draw cannot test the paper’s claims about its own. The preset per-node-power tests them on 200.',
    study: {
      name: 'Per-node budgets: one draw',
      notes: 'The paper’s draw is not published, so this is another one.',
      sweep: [POWERS],
      schemes: COMPARED,
      realizations: 1
    }
  },
  {
    id: 'per-node-allocation',
    summary: 'One draw at 20 dBW, to see each subcarrier’s mode, relays and powers under each algorithm.',
    study: {
      name: 'Per-node budgets: allocations',
      notes: 'The draw and the power are ours.',
      sweep: [{ parameter: 'powerDbw', values: [20] }],
      schemes: COMPARED,
      realizations: 1
    }
  },
  {
    id: LONGER_SEARCH.preset,
    summary: 'The dual algorithm with longer steps and 20 times the iterations, beside its defaults and the optimum.',
    isForClaims: true,
    study: {
      name: 'Per-node budgets: a longer dual search',
      sweep: [{ ...POWERS, step: 10 }],
      schemes: [
        'optimal',
        'dual-subgradient',
        { name: LONGER_SEARCH.scheme, scheme: 'dual-subgradient', options: { stepDelay: 2000, iterationLimit: 20_000 } }
      ],
      realizations: 20
    }
  }
]
