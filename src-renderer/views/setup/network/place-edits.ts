import { ROLES, type Position, type Role } from '../../../../src-shared/channels/geometry'
import { sliceNodes } from '../../../../src-shared/channels/layout'
import { listOf, nodeCount, placesOf, type Place, type Settings } from '../../../../src-shared/parameters'
import { tidy } from '../../../../src-shared/study/quantity'
import type { Study } from '../../../../src-shared/study/study'
import type { System } from '../../../../src-shared/systems/system'
import { halfSize } from '../../../components/map/map-items'
import { snap } from '../../../components/map/map-view'

const allPlaces = (scenario: Settings): Place[] => ROLES.flatMap((role) => placesOf(scenario, role))

/** A round length of about a tenth of the network's size. */
export function spacing(scenario: Settings): number {
  const spans = (['x', 'y'] as const).map((axis) => {
    const values = allPlaces(scenario).map((place) => place[axis])
    return Math.max(...values) - Math.min(...values)
  })
  return Number((Math.max(...spans) / 10).toPrecision(1)) || 1
}

/** Adds a copy of the last place, beside it and on no other. */
export function withPlaceAdded(scenario: Settings, role: Role): Place[] {
  const places = placesOf(scenario, role)
  const last = places[places.length - 1]
  const step = Math.max(2 * halfSize(last)[0] + spacing(scenario), 1e-6 * Math.abs(last.x))
  let x = tidy(last.x + step)
  while (allPlaces(scenario).some((place) => place.x === x && place.y === last.y)) x = tidy(x + step)
  return [...places, { ...last, x }]
}

/** Keeps the centre, and the size and count where both shapes have them. */
export function reshaped(place: Place, shape: Place['shape'], scenario: Settings): Place {
  const { x, y } = place
  const half = Math.max(...halfSize(place)) || spacing(scenario)
  const count = nodeCount([place])
  if (shape === 'point') return { shape, x, y }
  if (shape === 'hexagon') return { shape, x, y, radius: half, minDistance: 0, count }
  return shape === 'box'
    ? { shape, x, y, width: 2 * half, height: 2 * half, count }
    : { shape, x, y, radius: half, count }
}

/** Axes name a place by its index, so those of later places follow them, and the removed place's axes go. */
export function withoutPlace({ scenario, sweep }: Study, role: Role, index: number): Pick<Study, 'scenario' | 'sweep'> {
  return {
    scenario: { ...scenario, [role]: placesOf(scenario, role).toSpliced(index, 1) },
    sweep: sweep.flatMap((axis) => {
      const [key, at, field] = axis.parameter.split('.')
      if (key !== role || at === '*' || Number(at) < index) return [axis]
      return Number(at) === index ? [] : [{ ...axis, parameter: `${key}.${Number(at) - 1}.${field}` }]
    })
  }
}

/** Adds a copy of the last cell, one site distance from its neighbours and as near the middle as there is room. */
export function withCellAdded({ parameters }: System, scenario: Settings): Settings {
  const sources = placesOf(scenario, 'sources')
  const cells = nodeCount(sources)
  const last = sources[sources.length - 1]
  const [x, y] = freeSite(sources, 20 * spacing(scenario))
  const added = { ...scenario }
  for (const role of ROLES) {
    const places = placesOf(scenario, role)
    const count = Math.ceil(nodeCount(places) / cells)
    const copies = sliceNodes(places, nodeCount(places) - count, count)
    added[role] = [
      ...places,
      ...copies.map((place) => ({ ...place, x: tidy(place.x + x - last.x), y: tidy(place.y + y - last.y) }))
    ]
  }
  for (const parameter of parameters) {
    if (parameter.kind !== 'list' || parameter.entry !== 'cell') continue
    const values = listOf(scenario, parameter.key)
    added[parameter.key] = [...values, ...values.slice(-1)]
  }
  return added
}

/** On the hexagonal grid that the first two sites span. */
function freeSite(sites: readonly Place[], loneDistance: number): Position {
  const [first, second = first] = sites
  const distance = Math.hypot(second.x - first.x, second.y - first.y) || loneDistance
  const bearing = Math.atan2(second.y - first.y, second.x - first.x)
  const distancesFrom = ([x, y]: Position): number[] => sites.map((site) => Math.hypot(site.x - x, site.y - y))
  const angles = [0, 1, 2, 3, 4, 5].map((side) => bearing + (side * Math.PI) / 3)
  const [nearest] = sites
    .flatMap(({ x, y }) =>
      angles.map((angle): Position => [x + distance * Math.cos(angle), y + distance * Math.sin(angle)])
    )
    .filter((site) => Math.min(...distancesFrom(site)) > 0.49 * distance)
    .sort((a, b) => Math.hypot(...distancesFrom(a)) - Math.hypot(...distancesFrom(b)))
  const step = 10 ** (Math.floor(Math.log10(distance)) - 3)
  return nearest.map((length) => snap(length, step)) as Position
}
