import type { Size } from '../../channels/gains'
import { networkParameters } from '../../channels/parameters'
import { plural } from '../../format'
import { listPerNode, numberOf, point, type Parameter, type Place, type Settings } from '../../parameters'
import { toWatts } from '../../units'

export type MulticellData = { cellPowers: readonly number[]; weights: readonly number[] }

export const RATE_UNIT = 'nats per two slots'

const SOURCE_X = 100 * Math.sqrt(3)

const userBox = (x: number, y: number): Place => ({ shape: 'box', x, y, width: 70, height: 75, count: 8 })

export const parameters: Parameter[] = [
  {
    kind: 'number',
    key: 'powerDbm',
    group: 'problem',
    label: 'Power per cell',
    unit: 'dBm',
    default: 20,
    min: -120,
    max: 120,
    isPowerDb: true,
    help: 'Each cell’s budget for its source and its relay, over both slots and all subcarriers.'
  },
  {
    kind: 'list',
    key: 'cellOffsetsDb',
    group: 'problem',
    label: 'Power offsets',
    entry: 'cell',
    unit: 'dB',
    default: [],
    min: -100,
    max: 100,
    help: 'Added to the power of each cell. Leave empty to give all cells the same budget.'
  },
  {
    kind: 'list',
    key: 'weights',
    group: 'problem',
    label: 'Weights',
    entry: 'cell',
    unit: '',
    default: [],
    min: 0,
    max: 1e6,
    help: 'The weight of each cell’s minimum rate. Leave empty to give each cell 1.'
  },
  ...networkParameters({
    lengthUnit: 'm',
    sources: {
      entry: 'source',
      places: [point(-SOURCE_X, -100), point(SOURCE_X, -100), point(0, 200)],
      help: 'One source for each cell.'
    },
    relays: {
      entry: 'relay',
      places: [point(-SOURCE_X, -60), point(SOURCE_X, -60), point(0, 160)],
      help: 'One relay for each cell, in the order of the sources.'
    },
    destinations: {
      entry: 'user',
      places: [userBox(-90, -37.5), userBox(90, -37.5), userBox(0, 102.5)],
      help: 'The users of cell 1, then those of cell 2, and so on. Every cell has the same number.'
    },
    siteDistance: 500,
    counts: ['cells', 'usersPerCell'],
    carriers: 32,
    taps: 8,
    decay: 3,
    noise: { value: -70, unit: 'dBm' },
    ours: ['destinations']
  })
]

export function dataOf(scenario: Settings, { sources }: Size): MulticellData {
  const perCell = (key: string, fallback: number): number[] =>
    listPerNode(scenario, key, { count: sources, nodes: 'cells', fallback })
  return {
    cellPowers: perCell('cellOffsetsDb', 0).map((offset) => toWatts(numberOf(scenario, 'powerDbm') + offset, 'dBm')),
    weights: perCell('weights', 1)
  }
}

export function refuseSize({ sources, relays, destinations, carriers }: Size): string | null {
  if (relays !== sources) {
    return `each cell has one source and one relay, but there are ${plural(sources, 'source')} and ${plural(relays, 'relay')}`
  }
  if (destinations % sources !== 0) {
    return `${plural(destinations, 'user')} cannot be shared equally among ${plural(sources, 'cell')}`
  }
  const users = destinations / sources
  if (users <= carriers) return null
  return `a cell has more users (${users}) than subcarriers (${carriers}), so some user gets none and every minimum rate is 0`
}
