import { LIMITS } from '../../limits'
import type { System } from '../system'
import { GAP_TOLERANCE } from './branching/mode-tree'
import { direct } from './schemes/direct'
import { dualSubgradient } from './schemes/dual-subgradient'
import { heuristic } from './schemes/heuristic'
import { iterative } from './schemes/iterative'
import { model, paper } from './model'
import { alwaysRelayed, optimal, reference, singleRelay } from './schemes/optimal'
import { parameters, RATE_UNIT, dataOf, type PerNodeData } from './problem-data'
import { score } from './score'

export const perNode: System<PerNodeData> = {
  id: 'per-node',
  label: 'Per-node budgets',
  paper,
  model,
  parameters,
  dataKeys: [{ key: 'sourcePower' }, { key: 'relayPowers', per: 'relays' }],
  schemes: [optimal, dualSubgradient, iterative, heuristic, direct, reference, alwaysRelayed, singleRelay],
  metrics: [
    { key: 'objective', label: 'Sum rate', unit: RATE_UNIT, better: 'higher' },
    { key: 'energyPerBit', label: 'Energy per bit', unit: 'J/bit', better: 'lower' },
    { key: 'relayedShare', label: 'Share of subcarriers relayed', unit: '' },
    { key: 'cooperativeShare', label: 'Share of subcarriers with several relays', unit: '' },
    { key: 'iterations', label: 'Iterations', unit: '', better: 'lower' },
    {
      key: 'budgetEnergyPerBit',
      label: 'Budgeted energy per bit',
      unit: 'J/bit',
      better: 'lower',
      isStoredRounded: true
    }
  ],
  rules: {},
  rateUnit: RATE_UNIT,
  hasDirectLink: true,
  maxCarriers: LIMITS.carriers,
  gapTolerance: GAP_TOLERANCE,
  refuseSize: ({ sources, destinations }) =>
    sources === 1 && destinations === 1
      ? null
      : `per-node has one source and one destination, not ${sources} and ${destinations}`,
  dataOf,
  score
}
