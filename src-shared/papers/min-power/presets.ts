import { aboutFigures } from '../claim'
import type { Preset } from '../preset'
import {
  bisectionIsNearlyOptimal,
  leastPowerInTheMiddle,
  moreCarriersGainMore,
  moreCarriersNeedLess,
  moreCarriersRelayMore,
  mostRelayedInTheMiddle,
  pairingSavesPower
} from './claims'

const POSITION = { parameter: 'relays.0.x', label: 'Relay position' }
const POSITIONS = { ...POSITION, values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9] }
const PROTOCOLS = ['optimal', 'fixed-pairing', 'direct']

export const presets: Preset[] = [
  {
    id: 'min-power-position',
    summary: 'The power that pairing and relaying save, as the relay moves along a 1 km link.',
    study: {
      name: 'Minimum power: relay position',
      sweep: [POSITIONS],
      schemes: PROTOCOLS,
      realizations: 1000
    },
    claims: aboutFigures([1], pairingSavesPower, leastPowerInTheMiddle, mostRelayedInTheMiddle)
  },
  {
    id: 'min-power-carriers',
    summary: 'The same rate over 16 to 128 subcarriers, with the relay at the midpoint.',
    study: {
      name: 'Minimum power: number of subcarriers',
      sweep: [{ parameter: 'carriers', values: [16, 32, 64, 128] }],
      schemes: PROTOCOLS,
      realizations: 1000
    },
    claims: aboutFigures([1], pairingSavesPower, moreCarriersNeedLess, moreCarriersGainMore)
  },
  {
    id: 'min-power-bisection',
    summary: 'The paper’s bisection beside the exact optimum, with its multiplier traces.',
    study: {
      name: 'Minimum power: the paper’s algorithm',
      sweep: [{ ...POSITION, values: [0.1, 0.3, 0.5, 0.7, 0.9] }],
      schemes: ['optimal', 'bisection'],
      realizations: 200
    },
    claims: [bisectionIsNearlyOptimal]
  },
  {
    id: 'min-power-grid',
    summary: 'The relay’s position crossed with 16, 32 and 64 subcarriers, as in the paper’s figure.',
    study: {
      name: 'Minimum power: position and subcarriers',
      notes: 'The positions and the numbers of subcarriers are ours.',
      sweep: [POSITIONS, { parameter: 'carriers', values: [16, 32, 64] }],
      schemes: PROTOCOLS,
      realizations: 1000
    },
    claims: aboutFigures([1], pairingSavesPower, moreCarriersRelayMore)
  }
]
