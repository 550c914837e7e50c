import type { Size } from '../../channels/gains'
import { networkParameters } from '../../channels/parameters'
import { listPerNode, numberOf, point, type Parameter, type Settings } from '../../parameters'
import { fromDb } from '../../units'

export type PerNodeData = { sourcePower: number; relayPowers: readonly number[] }

export const RATE_UNIT = 'bits per two slots'

export const parameters: Parameter[] = [
  {
    kind: 'number',
    key: 'powerDbw',
    group: 'problem',
    label: 'Power per node',
    unit: 'dBW',
    default: 20,
    min: -150,
    max: 150,
    isPowerDb: true,
    ours: true,
    help: 'The budget of the source, and of each relay, over both slots and all subcarriers.'
  },
  {
    kind: 'list',
    key: 'relayOffsetsDb',
    group: 'problem',
    label: 'Relay budget offsets',
    entry: 'relay',
    unit: 'dB',
    default: [],
    min: -150,
    max: 150,
    help: 'Each relay’s budget relative to the source’s. Leave empty to give every node the same budget.'
  },
  ...networkParameters({
    lengthUnit: 'm',
    sources: { entry: 'source', places: [point(0, 0)], maxNodes: 1 },
    relays: { entry: 'relay', places: [-6, -4, -2, 2, 4, 6].map((x) => point(x, -7)) },
    destinations: { entry: 'destination', places: [point(0, -15)], maxNodes: 1 },
    siteDistance: 40,
    counts: ['relaysPerCell'],
    carriers: 256,
    taps: 6,
    decay: 3,
    noise: { value: -30, unit: 'dBW' },
    ours: ['relays', 'destinations', 'carriers', 'taps', 'decay', 'noiseDbw', 'exponent', 'shadowingDb']
  })
]

export function dataOf(scenario: Settings, { relays }: Size): PerNodeData {
  const powerDbw = numberOf(scenario, 'powerDbw')
  const offsetsDb = listPerNode(scenario, 'relayOffsetsDb', { count: relays, nodes: 'relays', fallback: 0 })
  return { sourcePower: fromDb(powerDbw), relayPowers: offsetsDb.map((offsetDb) => fromDb(powerDbw + offsetDb)) }
}
