import type { Preset } from '../system'

const powerSweep = [{ parameter: 'powerDbw', from: 10, to: 50, step: 5 }]

export const presets: Preset[] = [
  {
    id: 'per-node-power',
    summary: 'Mean sum rate and energy per bit against each node’s budget, for the paper’s algorithms and the optimum.',
    study: {
      name: 'Per-node budgets: rate against power',
      sweep: powerSweep,
      schemes: ['optimal', 'dual-subgradient', 'iterative', 'heuristic', 'direct'],
      realizations: 200
    }
  }
]
