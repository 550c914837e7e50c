import type { Size } from '../../channels/gains'
import { networkParameters } from '../../channels/parameters'
import { listPerNode, numberOf, point, type Parameter, type Settings } from '../../parameters'
import { fromDb } from '../../units'

export type DownlinkData = { power: number; weights: readonly number[] }

export const RATE_UNIT = 'nats per two slots'

export const parameters: Parameter[] = [
  {
    kind: 'number',
    key: 'powerDbw',
    group: 'problem',
    label: 'Total power',
    unit: 'dBW',
    default: 35,
    min: -150,
    max: 150,
    isPowerDb: true,
    help: 'One budget for the source and all relays, over both slots and all subcarriers.'
  },
  {
    kind: 'list',
    key: 'weights',
    group: 'problem',
    label: 'Weights',
    entry: 'user',
    unit: '',
    default: [],
    min: 0,
    max: 1e6,
    help: 'One weight for each user. Leave empty to give each of U users 1/U.'
  },
  ...networkParameters({
    lengthUnit: 'm',
    sources: { entry: 'source', places: [point(0, 0)], maxNodes: 1 },
    relays: { entry: 'relay', places: [-15, -5, 5, 15].map((x) => point(x, -5)) },
    destinations: { entry: 'user', places: [{ shape: 'box', x: 0, y: -20, width: 20, height: 20, count: 8 }] },
    siteDistance: 60,
    counts: ['relaysPerCell', 'usersPerCell'],
    carriers: 64,
    taps: 6,
    decay: 3,
    noise: { value: -30, unit: 'dBW' },
    ours: []
  })
]

export function dataOf(scenario: Settings, { destinations }: Size): DownlinkData {
  return {
    power: fromDb(numberOf(scenario, 'powerDbw')),
    weights: listPerNode(scenario, 'weights', { count: destinations, nodes: 'users', fallback: 1 / destinations })
  }
}
