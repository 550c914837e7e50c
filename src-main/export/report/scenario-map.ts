import { typicalPoint } from '../../../src-shared/analysis/sweep-lines'
import { hexagonCorners } from '../../../src-shared/channels/geometry'
import type { Curve, Datum, Figure } from '../../../src-shared/figures/figure'
import { labelWithUnit } from '../../../src-shared/format'
import { nodeCount, placesOf, type Place } from '../../../src-shared/parameters'
import { canonical } from '../../../src-shared/study/identity'
import { describePoint, type Plan } from '../../../src-shared/study/plan'

const MARKERS = { sources: 'triangle', relays: 'diamond', destinations: 'circle' } as const
const ARC_STEPS = 48

/** Fixed nodes as points and regions as outlines. Imported channels have no map. */
export function scenarioMap(plan: Plan): Figure | null {
  const roles = plan.system.parameters.filter((parameter) => parameter.kind === 'places')
  const { scenario, at } = plan.points[typicalPoint(plan)]
  const placed = roles.filter(({ key }) => key in scenario)
  if (placed.length === 0) return null

  const curves = placed.flatMap(({ key, label, entry }, colour): Curve[] => {
    const places = placesOf(scenario, key)
    const fixed = places.filter(({ shape }) => shape === 'point')
    const regions = places.filter(({ shape }) => shape !== 'point')
    const tagOf = (place: Place): string =>
      entry[0].toUpperCase() + (nodeCount(places) > 1 ? nodeCount(places.slice(0, places.indexOf(place))) + 1 : '')
    const both: Curve[] = [
      {
        id: key,
        name: label,
        shape: 'points',
        style: { colour, dash: 'solid', marker: MARKERS[key] },
        data: fixed.map((place) => ({ x: place.x, y: place.y, label: tagOf(place) }))
      },
      {
        id: `${key} regions`,
        name: `${label}: ${nodeCount(regions)} drawn inside`,
        shape: 'line',
        style: {
          colour,
          dash: key === 'destinations' ? 'dashed' : key === 'relays' ? 'dotted' : 'dash-dot',
          marker: 'none'
        },
        data: regions.flatMap((place) => [...outlineOf(place), { x: place.x, y: null }])
      }
    ]
    return both.filter(({ data }) => data.length > 0)
  })
  const isMoving = plan.points.some((point) =>
    placed.some(({ key }) => canonical(point.scenario[key]) !== canonical(scenario[key]))
  )
  const axis = (label: string): Figure['x'] => ({
    label: labelWithUnit({ label, unit: placed[0].unit }),
    scale: 'linear'
  })
  return {
    title: 'Map of the scenario',
    x: axis('x'),
    y: axis('y'),
    equalAspect: true,
    curves,
    notes: isMoving ? [`The sweep changes the map. It is shown at ${describePoint(plan.axes, at)}.`] : []
  }
}

function outlineOf(place: Place): Datum[] {
  const { x, y } = place
  if (place.shape === 'box') {
    return [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1]
    ].map(([across, up]) => ({ x: x + (across * place.width) / 2, y: y + (up * place.height) / 2 }))
  }
  if (place.shape === 'hexagon') {
    const corners = hexagonCorners(place.radius)
    return [...corners, corners[0]].map(([dx, dy]) => ({ x: x + dx, y: y + dy }))
  }
  const radius = place.shape === 'disc' ? place.radius : 0
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => (2 * Math.PI * step) / ARC_STEPS).map((angle) => ({
    x: x + radius * Math.cos(angle),
    y: y + radius * Math.sin(angle)
  }))
}
