import { networkParameters } from '../../channels/parameters'
import { numberOf, point, type Parameter, type Settings } from '../../parameters'

export type MinPowerData = { rate: number }

export const RATE_UNIT = 'bits per OFDM symbol'

export const parameters: Parameter[] = [
  {
    kind: 'number',
    key: 'rate',
    group: 'problem',
    label: 'Target rate',
    unit: RATE_UNIT,
    default: 100,
    min: 0,
    max: 1e6,
    help: 'The sum rate to reach. Each use of a subcarrier gives ½log₂(1 + SNR).'
  },
  ...networkParameters({
    lengthUnit: 'km',
    sources: { entry: 'source', places: [point(0, 0)], maxNodes: 1 },
    relays: { entry: 'relay', places: [point(0.5, 0)], maxNodes: 1 },
    destinations: { entry: 'destination', places: [point(1, 0)], maxNodes: 1 },
    siteDistance: 2,
    counts: [],
    carriers: 64,
    taps: 6,
    decay: 1,
    noise: { value: -50, unit: 'dBm' },
    ours: ['carriers', 'taps', 'decay', 'referenceDistance', 'exponent', 'shadowingDb']
  })
]

export function dataOf(scenario: Settings): MinPowerData {
  return { rate: numberOf(scenario, 'rate') }
}
