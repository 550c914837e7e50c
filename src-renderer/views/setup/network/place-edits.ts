import { ROLES, type Role } from '../../../../src-shared/channels/geometry'
import { nodeCount, placesOf, type Place, type Settings } from '../../../../src-shared/parameters'
import { tidy } from '../../../../src-shared/study/quantity'
import type { Study } from '../../../../src-shared/study/study'
import { halfSize } from '../../../components/map/map-items'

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
