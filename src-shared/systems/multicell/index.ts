import type { System } from '../system'
import { model, paper } from './model'
import { parameters, RATE_UNIT, refuseSize, dataOf, type MulticellData } from './problem-data'
import { schemes } from './schemes'
import { score } from './score'

const rate = { unit: RATE_UNIT, better: 'higher' } as const

export const multicell: System<MulticellData> = {
  id: 'multicell',
  label: 'Multi-cell downlink with fair rates',
  paper,
  model,
  parameters,
  dataKeys: [
    { key: 'cellPowers', per: 'sources' },
    { key: 'weights', per: 'sources' }
  ],
  schemes,
  metrics: [
    { key: 'objective', label: 'Weighted sum of minimum rates', ...rate },
    { key: 'startObjective', label: 'Objective before optimisation', ...rate },
    { key: 'relayedShare', label: 'Share of subcarriers relayed', unit: '' },
    { key: 'rateSpread', label: 'Largest spread of rates in a cell', unit: '%', better: 'lower' },
    { key: 'rounds', label: 'Rounds', unit: '' },
    { key: 'leastRoundGain', label: 'Smallest gain of a round', unit: '%' },
    { key: 'milpGap', label: 'Largest MILP gap', unit: '%', better: 'lower' },
    { key: 'cellRates', label: 'Minimum rate', ...rate, per: 'cell' },
    { key: 'userRates', label: 'User rate', ...rate, per: 'user' },
    { key: 'startUserRates', label: 'User rate before optimisation', ...rate, per: 'user' },
    { key: 'ratePrices', label: 'Bound’s price of rate', unit: '', per: 'user', needsLaterSettings: true },
    { key: 'powerPrices', label: 'Bound’s price of power', unit: 'nats per W', per: 'cell', needsLaterSettings: true },
    { key: 'subcarrierCaps', label: 'Bound’s cap', unit: 'nats', per: 'subcarrier', needsLaterSettings: true }
  ],
  rules: {},
  rateUnit: RATE_UNIT,
  hasDirectLink: true,
  maxCarriers: 4096,
  gapTolerance: 1e-4,
  refuseSize,
  dataOf,
  mayHelp: ({ sources, destinations }, relay, destination) =>
    relay === Math.floor((destination * sources) / destinations),
  score
}
