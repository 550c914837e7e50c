import { LIMITS } from '../limits'
import { placesOf, UNSET, type NumberParameter, type Parameter, type Settings } from '../parameters'
import { HEXAGONAL, HEXAGONAL_CELLS, listedCount, type CountKey } from './layout'

export const UNDER_PLACES = { key: 'layout', values: ['places'] }

interface LayoutDefaults {
  unit: string
  siteDistance: number
  /** The numbers of nodes that the system lets vary. */
  counts: readonly CountKey[]
}

export function layoutParameters({ unit, siteDistance, counts }: LayoutDefaults): Parameter[] {
  // Only the places that these give enter a key.
  const length = (key: string, label: string, share: number, min: number, help: string): NumberParameter => {
    const value = Number((share * siteDistance).toPrecision(2))
    const when = { key: 'layout', values: [HEXAGONAL] }
    return {
      kind: 'number',
      group: 'geometry',
      key,
      label,
      unit,
      default: value,
      neutral: value,
      min,
      max: 1e8,
      when,
      help
    }
  }
  return [
    {
      kind: 'choice',
      key: 'layout',
      group: 'geometry',
      label: 'Layout',
      unit: '',
      default: 'places',
      neutral: 'places',
      choices: [
        { value: 'places', label: 'Listed places' },
        { value: HEXAGONAL, label: 'Hexagonal' }
      ],
      help: 'A hexagonal cell has its source at the centre, and users redrawn all over it.'
    },
    ...counts.map((key) => countParameter(key, counts.includes('cells'))),
    length(
      'siteDistance',
      'Site distance',
      1,
      1e-6,
      'Between neighbouring sources: a hexagon’s width across its sides.'
    ),
    length('relayDistance', 'Relay distance', 0.38, 1e-6, 'From a source to its relays. The first lies due north.'),
    length('minDistance', 'Least distance', 0.07, 0, 'No user is drawn nearer than this to its source.')
  ]
}

function countParameter(key: CountKey, hasCells: boolean): NumberParameter {
  const inRegion = 'With listed places, the first ones are taken, and any more are drawn in the last region.'
  const { label, max, help } = {
    cells: {
      label: 'Number of cells',
      max: LIMITS.sources,
      help: '1, 3, 7 or 19 hexagons, or the first of the listed cells.'
    },
    relaysPerCell: { label: 'Number of relays', max: LIMITS.relays, help: inRegion },
    usersPerCell: { label: hasCells ? 'Users in a cell' : 'Number of users', max: LIMITS.destinations, help: inRegion }
  }[key]
  return {
    kind: 'number',
    group: 'geometry',
    key,
    label,
    help,
    unit: '',
    default: 1,
    neutral: UNSET,
    min: 1,
    max,
    integer: true,
    fallback: (scenario) => listedCount(scenario, key),
    fewValues: (scenario) => possibleCounts(scenario, key)
  }
}

/** Undefined where there can be any number. */
function possibleCounts(scenario: Settings, key: CountKey): number[] | undefined {
  if (scenario.layout === HEXAGONAL) return key === 'cells' ? HEXAGONAL_CELLS.slice(0, 3) : undefined
  const last = placesOf(scenario, key === 'relaysPerCell' ? 'relays' : 'destinations').at(-1)
  if (key !== 'cells' && last?.shape !== 'point') return undefined
  return Array.from({ length: listedCount(scenario, key) }, (_, index) => index + 1)
}
