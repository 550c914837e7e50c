import { numberOf, type NumberParameter, type Parameter, type Settings } from '../../parameters'
import type { RoundLimits } from './alternating-optimisation'
import type { MilpLimits } from './assignment/milp'
import type { RefineLimits } from './refine/refine'
import type { BoundLimits } from './bound/certify'

const amount = { kind: 'number', group: 'option', unit: '', ours: true } as const
const count = { ...amount, integer: true, min: 1 } as const

export const ROUNDING_OPTIONS: NumberParameter[] = [
  {
    ...count,
    key: 'samples',
    label: 'Roundings',
    default: 100,
    max: 100_000,
    help: 'How many randomised roundings of each linear program are drawn. The best is kept.'
  },
  {
    ...count,
    key: 'seed',
    label: 'Solver seed',
    default: 0,
    min: 0,
    max: 0x7fff_ffff,
    help: 'Picks the solver’s own random choices. The channels do not depend on it.'
  }
]

export const ROUND_OPTIONS: NumberParameter[] = [
  {
    ...amount,
    ours: false,
    key: 'roundGainPercent',
    label: 'Least gain of a round',
    unit: '%',
    default: 1,
    min: 0,
    max: 100,
    help: 'The algorithm stops after a round of assignment and power allocation that gains no more than this.'
  },
  {
    ...count,
    key: 'roundLimit',
    label: 'Round limit',
    default: 20,
    max: 1000,
    help: 'The most rounds of assignment and power allocation.'
  },
  {
    ...amount,
    key: 'powerTolerance',
    label: 'Power tolerance',
    default: 1e-9,
    min: 1e-10,
    max: 0.1,
    help: 'In our condensation, the powers have settled when two condensations in a row each raise the objective by less than this share.'
  },
  {
    ...count,
    key: 'condensationLimit',
    label: 'Condensation limit',
    default: 500,
    max: 100_000,
    help: 'The most geometric programs in one power allocation.'
  }
]

export const START_OPTION: Parameter = {
  kind: 'choice',
  group: 'option',
  ours: true,
  unit: '',
  key: 'start',
  label: 'Start',
  default: 'assigned',
  neutral: 'assigned',
  choices: [
    { value: 'assigned', label: 'The method’s own first assignment' },
    { value: 'direct', label: 'All subcarriers direct, the same for every method' }
  ],
  help: 'The allocation at uniform power from which gains are counted. The paper leaves it open.'
}

export const CONDENSATION_OPTIONS: Parameter[] = [
  {
    kind: 'choice',
    group: 'option',
    ours: true,
    unit: '',
    key: 'condensation',
    label: 'Condensation',
    default: 'accelerated',
    neutral: 'accelerated',
    choices: [
      { value: 'accelerated', label: 'Ours, accelerated' },
      { value: 'paper', label: 'The paper’s, as printed' }
    ],
    help: 'Ours condenses 1 + SINR, with momentum, link switching and levelling of the rates. The paper’s condenses the whole received power, with none of these.'
  },
  {
    ...amount,
    ours: false,
    key: 'powerStepPercent',
    label: 'Least power step ε₁',
    unit: '%',
    default: 1,
    neutral: 1,
    min: 0,
    max: 100,
    when: { key: 'condensation', values: ['paper'] },
    help: 'The paper’s condensation stops once the powers, in W, move by no more than this share of the objective in nats.'
  }
]

export const MILP_OPTIONS: NumberParameter[] = [
  {
    ...count,
    key: 'nodeLimit',
    label: 'Node limit',
    default: 200,
    max: 10_000_000,
    help: 'The most branch-and-bound nodes for one assignment of one cell.'
  },
  {
    ...amount,
    key: 'milpGapPercent',
    label: 'MILP gap',
    unit: '%',
    default: 0.1,
    min: 0,
    max: 50,
    help: 'An assignment is accepted once it is proven to be this close to the best.'
  }
]

export const REFINE_OPTIONS: NumberParameter[] = [
  {
    ...count,
    key: 'passes',
    label: 'Annealing passes',
    default: 4,
    max: 1000,
    help: 'Each pass anneals one allocation and then allocates its powers again. The best result is kept.'
  },
  {
    ...count,
    key: 'sweeps',
    label: 'Sweeps in a pass',
    default: 600,
    max: 1_000_000,
    help: 'A sweep tries one move for each subcarrier of each cell.'
  }
]

export const BOUND_OPTIONS: NumberParameter[] = [
  {
    ...amount,
    key: 'boundTolerancePercent',
    label: 'Bound tolerance',
    unit: '%',
    default: 0.5,
    min: 0.001,
    max: 100,
    help: 'The most that ending the search early may add to the proven gap. A larger value is faster.'
  },
  {
    ...count,
    key: 'nodeLimit',
    label: 'Node limit',
    default: 100_000,
    max: 2_000_000,
    help: 'The most boxes of powers that are bounded for one subcarrier. At the limit the bound is looser, and still proven.'
  }
]

export function roundLimits(options: Settings): RoundLimits {
  return {
    minRoundGain: numberOf(options, 'roundGainPercent') / 100,
    roundLimit: numberOf(options, 'roundLimit'),
    printedStep: options.condensation === 'paper' ? numberOf(options, 'powerStepPercent') / 100 : null,
    tolerance: numberOf(options, 'powerTolerance'),
    condensationLimit: numberOf(options, 'condensationLimit')
  }
}

export function milpLimits(options: Settings): MilpLimits {
  return {
    samples: numberOf(options, 'samples'),
    nodeLimit: numberOf(options, 'nodeLimit'),
    gapTolerance: numberOf(options, 'milpGapPercent') / 100
  }
}

export function refineLimits(options: Settings): RefineLimits {
  return { ...roundLimits(options), passes: numberOf(options, 'passes'), sweeps: numberOf(options, 'sweeps') }
}

export function boundLimits(options: Settings): BoundLimits {
  return {
    ...refineLimits(options),
    capTolerance: numberOf(options, 'boundTolerancePercent') / 100,
    nodeLimit: numberOf(options, 'nodeLimit')
  }
}
