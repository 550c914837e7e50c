import type { Preset } from '../preset'
import {
  betterOnEveryDraw,
  dualIsOptimal,
  higherRate,
  lowerEnergy,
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
      ...ORDER.map(([better, worse]) => higherRate(better, worse)),
      ...ORDER.map(([better, worse]) => lowerEnergy(better, worse)),
      savesMostAtLowPower('dual-subgradient'),
      savesMostAtLowPower('iterative'),
      dualIsOptimal,
      relaysCooperate
    ]
  },
  {
    id: 'per-node-single-draw',
    summary: 'The same comparison on one channel draw.',
    study: {
      name: 'Per-node budgets: one draw',
      notes: 'The paper’s draw is not published, so this is another one.',
      sweep: [POWERS],
      schemes: COMPARED,
      realizations: 1
    },
    claims: ORDER.map(([better, worse]) => betterOnEveryDraw(better, worse))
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
  }
]
