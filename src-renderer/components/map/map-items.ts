import type { Position, Positions, Role } from '../../../src-shared/channels/geometry'
import { nodeCount, placesOf, point } from '../../../src-shared/parameters'
import type { Place, PlacesParameter, Settings } from '../../../src-shared/parameters'
import type { Axis } from '../../../src-shared/study/study'
import { axisValues } from '../../../src-shared/study/sweep'
import type { System } from '../../../src-shared/systems/system'
import { capitalised } from '../typed-numbers'
import { snap } from './map-view'

/** A node or region as the map draws it. */
export interface MapItem {
  role: Role
  index: number
  /** "Relay 2", "User region". */
  name: string
  /** "R2", "U1–8". */
  tag: string
  /** A swept number stands at its middle value. */
  place: Place
  /** The values of each of its swept numbers, which cannot be dragged. */
  swept: Partial<Record<string, number[]>>
}

export function placeParameters({ parameters }: System): PlacesParameter[] {
  return parameters.filter((parameter) => parameter.kind === 'places')
}

/** The axis that sets the number at `path`, by itself or with `*`. */
export function axisOver(sweep: readonly Axis[], path: string): Axis | undefined {
  return sweep.find(({ parameter }) => parameter === path || parameter === path.replace(/\.\d+/, '.*'))
}

export function placesIn(scenario: Settings, role: Role, positions?: Positions): Place[] {
  return positions ? positions[role].map(([x, y]) => point(x, y)) : placesOf(scenario, role)
}

export function mapItems({ key: role, entry }: PlacesParameter, places: Place[], sweep: readonly Axis[]): MapItem[] {
  const isAlone = nodeCount(places) === 1
  let nodesBefore = 0
  return places.map((place, index) => {
    const [first, last] = [nodesBefore + 1, (nodesBefore += nodeCount([place]))]
    const swept = Object.keys(place).flatMap((field) => {
      const values = sweptValues(axisOver(sweep, `${role}.${index}.${field}`))
      return values.length > 0 ? [[field, values] as const] : []
    })
    return {
      role,
      index,
      name:
        capitalised(entry) + (place.shape === 'point' ? '' : ' region') + (places.length > 1 ? ` ${index + 1}` : ''),
      tag: entry[0].toUpperCase() + (isAlone ? '' : first === last ? first : `${first}–${last}`),
      place: { ...place, ...Object.fromEntries(swept.map(([field, values]) => [field, values[values.length >> 1]])) },
      swept: Object.fromEntries(swept)
    }
  })
}

/** None where a draft's axis is not valid yet. */
export function sweptValues(axis: Axis | undefined): number[] {
  try {
    return axis ? axisValues(axis) : []
  } catch {
    return []
  }
}

export function halfSize(place: Place): Position {
  if (place.shape === 'point') return [0, 0]
  if (place.shape === 'hexagon') return [(place.radius * Math.sqrt(3)) / 2, place.radius]
  return place.shape === 'box' ? [place.width / 2, place.height / 2] : [place.radius, place.radius]
}

/** Where the sweep takes its centre. */
export function sweptCentres({ place, swept }: MapItem): Position[] {
  if (!swept.x && !swept.y) return []
  return (swept.x ?? [place.x]).flatMap((x) => (swept.y ?? [place.y]).map((y): Position => [x, y]))
}

/** Points that a view must hold to show the item whole. */
export function extremes(item: MapItem): Position[] {
  const [dx, dy] = halfSize(item.place)
  const centres: Position[] = [[item.place.x, item.place.y], ...sweptCentres(item)]
  return centres.flatMap(([x, y]): Position[] => [
    [x - dx, y - dy],
    [x + dx, y + dy]
  ])
}

export type Grip = 'move' | 'resize'

/** The numbers that change when a grip is pulled by (dx, dy). A region grows about its centre. */
export function pulled(
  { place, swept }: MapItem,
  grip: Grip,
  [dx, dy]: Position,
  step: number
): Record<string, number> {
  const shifts: Record<string, number> =
    grip === 'move' ? { x: dx, y: dy } : place.shape === 'box' ? { width: 2 * dx, height: 2 * dy } : { radius: dx + dy }
  const least = grip === 'move' ? -Infinity : step
  return Object.fromEntries(
    Object.entries(place)
      .filter(([field]) => Math.abs(shifts[field]) >= step / 2 && !swept[field])
      .map(([field, value]) => [field, Math.max(least, snap(Number(value) + shifts[field], step))])
  )
}
