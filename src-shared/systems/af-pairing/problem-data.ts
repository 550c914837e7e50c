import type { Size } from '../../channels/gains'
import { networkParameters } from '../../channels/parameters'
import { numberOf, point, type Parameter, type Settings } from '../../parameters'
import { fromDb } from '../../units'
import type { Rules } from '../system'

export type AfData = { power: number }

export const RATE_UNIT = 'bit/s/Hz'

export const RULES: Rules = { only: 'relay', pairing: true, singleRelay: true }

export const parameters: Parameter[] = [
  {
    kind: 'number',
    key: 'carrierPowerDbw',
    group: 'problem',
    label: 'Power per subcarrier',
    unit: 'dBW',
    default: 15,
    min: -150,
    max: 150,
    isPowerDb: true,
    isPerCarrier: true,
    help: 'The total budget of the source and all relays, divided by the number of subcarriers.'
  },
  ...networkParameters({
    lengthUnit: '',
    sources: { entry: 'source', places: [point(0, 0)], maxNodes: 1 },
    relays: { entry: 'relay', places: [{ shape: 'disc', x: 0.5, y: 0, radius: 0.1, count: 2 }] },
    destinations: { entry: 'destination', places: [point(1, 0)], maxNodes: 1 },
    links: ['sr', 'rd'],
    siteDistance: 2,
    counts: ['relaysPerCell'],
    carriers: 16,
    taps: 3,
    decay: 1,
    noise: { value: 0, unit: 'dBW' },
    ours: ['relays', 'destinations', 'decay']
  })
]

export function dataOf(scenario: Settings, { carriers }: Size): AfData {
  return { power: carriers * fromDb(numberOf(scenario, 'carrierPowerDbw')) }
}
