import { FieldError } from '../errors'
import { formatNumber } from '../format'
import { cos, hypot, sin } from '../numerics/elementary'
import { Random } from '../numerics/random'
import { nodeCount, numberOf, placesOf, type Place, type Settings } from '../parameters'
import type { Link, Size } from './gains'

export type Position = [x: number, y: number]

type Hexagon = Extract<Place, { shape: 'hexagon' }>

export const ROLES = ['sources', 'relays', 'destinations'] as const
export type Role = (typeof ROLES)[number]
export type Positions = Record<Role, Position[]>

export const LINK_ROLES: Record<Link, [from: Role, to: Role]> = {
  sd: ['sources', 'destinations'],
  sr: ['sources', 'relays'],
  rd: ['relays', 'destinations']
}

/** The first word of a stream's key says what it is for, so that no two purposes share numbers. */
export const STREAMS = { position: 1, fading: 2, largeScale: 3, estimate: 4, lineOfSight: 5 } as const

export function sizeOf(scenario: Settings): Size {
  const [sources, relays, destinations] = ROLES.map((role) => nodeCount(placesOf(scenario, role)))
  return { sources, relays, destinations, carriers: numberOf(scenario, 'carriers') }
}

/** Each node has its own stream, so adding or moving one leaves the others where they were. */
export function drawPositions(scenario: Settings, seed: number, realization: number): Positions {
  const [sources, relays, destinations] = ROLES.map((role, roleIndex) => {
    const positions: Position[] = []
    for (const place of placesOf(scenario, role)) {
      for (let left = nodeCount([place]); left > 0; left--) {
        positions.push(drawIn(place, new Random(STREAMS.position, seed, realization, roleIndex, positions.length)))
      }
    }
    return positions
  })
  return { sources, relays, destinations }
}

function drawIn(place: Place, random: Random): Position {
  if (place.shape === 'point') return [place.x, place.y]
  if (place.shape === 'box') {
    return [place.x + (random.uniform() - 0.5) * place.width, place.y + (random.uniform() - 0.5) * place.height]
  }
  if (place.shape === 'hexagon') return drawInHexagon(place, random)
  const radius = place.radius * Math.sqrt(random.uniform())
  const angle = 2 * Math.PI * random.uniform()
  return [place.x + radius * cos(angle), place.y + radius * sin(angle)]
}

const halfWidthOf = (hexagon: Hexagon): number => (hexagon.radius * Math.sqrt(3)) / 2

/** By rejection from the enclosing box. About 7% of that is left at the least, so it soon ends. */
function drawInHexagon(hexagon: Hexagon, random: Random): Position {
  const { x, y, radius } = hexagon
  const least = Math.min(hexagon.minDistance, halfWidthOf(hexagon))
  for (;;) {
    const [across, up] = [2 * random.uniform() - 1, 2 * random.uniform() - 1]
    const [dx, dy] = [across * halfWidthOf(hexagon), up * radius]
    if (Math.abs(up) <= 1 - Math.abs(across) / 2 && hypot(dx, dy) >= least) return [x + dx, y + dy]
  }
}

/** The corners, from the centre. */
export function hexagonCorners(radius: number): Position[] {
  return [0, 1, 2, 3, 4, 5].map((side) => [radius * sin((side * Math.PI) / 3), radius * cos((side * Math.PI) / 3)])
}

export function checkHexagons(scenario: Settings): void {
  for (const role of ROLES) {
    placesOf(scenario, role).forEach((place, index) => {
      if (place.shape !== 'hexagon' || place.minDistance <= halfWidthOf(place)) return
      const message = `must be at most ${formatNumber(halfWidthOf(place))}, the distance from the hexagon’s centre to its sides`
      throw new FieldError(`scenario.${role}.${index}.minDistance`, message)
    })
  }
}

/** A sweep leaves such a point out. */
export class SameSpotError extends FieldError {}

/** Two fixed ends of a link on one spot would have an infinite gain. */
export function checkSeparation(scenario: Settings, links: readonly Link[]): void {
  const isFixed = (place: Place): boolean =>
    place.shape === 'point' || (place.shape === 'box' ? place.width + place.height : place.radius) === 0
  for (const link of links) {
    const [from, to] = LINK_ROLES[link]
    for (const sender of placesOf(scenario, from).filter(isFixed)) {
      if (placesOf(scenario, to).some((place) => isFixed(place) && place.x === sender.x && place.y === sender.y)) {
        const message = `one lies on one of the ${from}, at (${sender.x}, ${sender.y}); move them apart`
        throw new SameSpotError(`scenario.${to}`, message)
      }
    }
  }
}
