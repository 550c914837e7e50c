// From a scenario's layout and numbers of nodes to its lists of places.
import { FieldError } from '../errors'
import { formatNumber, plural } from '../format'
import { cos, sin } from '../numerics/elementary'
import { isSet, listOf, nodeCount, numberOf, placesOf, point, UNSET } from '../parameters'
import type { Parameter, Place, Settings } from '../parameters'
import type { Position, Role } from './geometry'

export const HEXAGONAL = 'hexagonal'
export const HEXAGONAL_CELLS = [1, 3, 7, 19]

/** The settings that choose a number of nodes, each with what one of them is called in a list of weights or offsets. */
const COUNTED = { cells: 'cell', relaysPerCell: 'relay', usersPerCell: 'user' } as const
export type CountKey = keyof typeof COUNTED

export const COUNT_KEYS = { sources: 'cells', relays: 'relaysPerCell', destinations: 'usersPerCell' } as const

/** With these, the lists of places hold as they stand. */
export const AS_LISTED: Settings = { layout: 'places', cells: UNSET, relaysPerCell: UNSET, usersPerCell: UNSET }

/** What the lists of places hold. */
export function listedCount(scenario: Settings, key: CountKey): number {
  const cells = nodeCount(placesOf(scenario, 'sources'))
  if (key === 'cells') return cells
  return Math.ceil(nodeCount(placesOf(scenario, key === 'relaysPerCell' ? 'relays' : 'destinations')) / cells)
}

const countOf = (scenario: Settings, key: CountKey): number =>
  isSet(scenario, key) ? numberOf(scenario, key) : listedCount(scenario, key)

/** The same scenario with every place listed. Keys are made of this, so one network has one key however it is given. */
export function laidOut(parameters: readonly Parameter[], scenario: Settings): Settings {
  const counts = (Object.keys(COUNTED) as CountKey[]).filter((key) => isSet(scenario, key))
  const isHexagonal = scenario.layout === HEXAGONAL
  if (!isHexagonal && counts.length === 0) return scenario
  const listed: Settings = { ...scenario, ...(isHexagonal ? hexagonalPlaces(scenario) : firstPlaces(scenario)) }
  for (const parameter of parameters) {
    const { key } = parameter
    if (key in AS_LISTED) listed[key] = AS_LISTED[key]
    const count = counts.find((counted) => parameter.kind === 'list' && parameter.entry === COUNTED[counted])
    if (count) listed[key] = listOf(scenario, key).slice(0, numberOf(scenario, count))
  }
  return listed
}

/** The places of `count` nodes, from this node on. */
export function sliceNodes(places: readonly Place[], first: number, count: number): Place[] {
  let before = 0
  return places.flatMap((place): Place[] => {
    const [from, to] = [before, (before += nodeCount([place]))]
    const taken = Math.min(to, first + count) - Math.max(from, first)
    return taken <= 0 ? [] : [place.shape === 'point' ? place : { ...place, count: taken }]
  })
}

/** The first of the listed cells, and in each the first of its nodes. */
function firstPlaces(scenario: Settings): Record<Role, Place[]> {
  const [cells, listedCells] = [countOf(scenario, 'cells'), listedCount(scenario, 'cells')]
  if (cells > listedCells) {
    const message = `is ${cells}, but the places hold ${plural(listedCells, 'cell')}; add more, or choose the hexagonal layout`
    throw new FieldError('scenario.cells', message)
  }
  function inEachCell(role: Role): Place[] {
    const key = COUNT_KEYS[role]
    const places = placesOf(scenario, role)
    const listed = nodeCount(places) / listedCells
    if (!Number.isInteger(listed)) {
      const nodes = plural(nodeCount(places), COUNTED[key])
      throw new FieldError(`scenario.${role}`, `${nodes} cannot be shared equally among ${plural(listedCells, 'cell')}`)
    }
    return Array.from({ length: cells }, (_, cell) =>
      resized(sliceNodes(places, cell * listed, listed), countOf(scenario, key), key)
    ).flat()
  }
  return {
    sources: sliceNodes(placesOf(scenario, 'sources'), 0, cells),
    relays: inEachCell('relays'),
    destinations: inEachCell('destinations')
  }
}

/** More nodes than are listed are drawn in the last place, which must be a region. */
function resized(places: Place[], count: number, key: CountKey): Place[] {
  const listed = nodeCount(places)
  if (count <= listed) return sliceNodes(places, 0, count)
  const last = places[places.length - 1]
  if (last.shape !== 'point') return places.with(-1, { ...last, count: last.count + count - listed })
  const message = `is ${count}, but the places hold ${plural(listed, COUNTED[key])}; add more, or make the last a region`
  throw new FieldError(`scenario.${key}`, message)
}

/** Each cell has its source at the centre, its relays evenly on a circle from due north, and its users all over. */
function hexagonalPlaces(scenario: Settings): Record<Role, Place[]> {
  const [cells, relays, count] = (['cells', 'relaysPerCell', 'usersPerCell'] as const).map((key) =>
    countOf(scenario, key)
  )
  const [siteDistance, relayDistance, minDistance] = ['siteDistance', 'relayDistance', 'minDistance'].map((key) =>
    numberOf(scenario, key)
  )
  const radius = siteDistance / Math.sqrt(3)
  if (!HEXAGONAL_CELLS.includes(cells)) {
    throw new FieldError('scenario.cells', `must be 1, 3, 7 or 19 in a hexagonal layout, not ${cells}`)
  }
  if (relayDistance > radius) {
    throw new FieldError('scenario.relayDistance', `must be at most the cell’s radius, ${formatNumber(radius)}`)
  }
  if (minDistance >= siteDistance / 2) {
    const message = `must be less than half the site distance, ${formatNumber(siteDistance / 2)}`
    throw new FieldError('scenario.minDistance', message)
  }
  const around = Array.from({ length: relays }, (_, relay) => Math.PI / 2 + (2 * Math.PI * relay) / relays)
  // Rounding keeps a node that lies on an axis at exactly 0.
  const at = (x: number, y: number): Position => [x, y].map((length) => roundedAt(length, siteDistance)) as Position
  const sites = hexagonalSites(cells).map(([x, y]) => at(x * siteDistance, y * siteDistance))
  return {
    sources: sites.map((site) => point(...site)),
    relays: sites.flatMap(([x, y]) =>
      around.map((angle) => point(...at(x + relayDistance * cos(angle), y + relayDistance * sin(angle))))
    ),
    destinations: sites.map(([x, y]) => ({ shape: 'hexagon', x, y, radius, minDistance, count }))
  }
}

const roundedAt = (length: number, scale: number): number =>
  Math.abs(length) < 1e-12 * scale ? 0 : Number(length.toPrecision(12))

/** At a site distance of 1: the centre, then ring after ring anticlockwise, so that the first three touch each other. */
function hexagonalSites(cells: number): Position[] {
  const corner = (side: number): Position => [cos((side * Math.PI) / 3), sin((side * Math.PI) / 3)]
  const sites: Position[] = [[0, 0]]
  for (let ring = 1; sites.length < cells; ring++) {
    for (let side = 0; side < 6; side++) {
      const [[x, y], [dx, dy]] = [corner(side), corner(side + 2)]
      for (let step = 0; step < ring; step++) sites.push([ring * x + step * dx, ring * y + step * dy])
    }
  }
  return sites.slice(0, cells)
}
