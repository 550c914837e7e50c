import { labelsOf } from '../../analysis/metrics'
import { sweptNode } from '../../analysis/sweep-lines'
import { placesOf } from '../../parameters'
import type { Plan } from '../../study/plan'
import { clamp } from '../draw/canvas'
import type { Curve, Figure } from '../figure'

const MARKER_OF = { sources: 'square', relays: 'triangle', destinations: 'circle' } as const

/** The nodes that stay put, for a heat map over one node's position. A region is marked at its centre. */
export function nodeMarks(plan: Plan): Pick<Figure, 'curves' | 'notes'> {
  const moved = sweptNode(plan.study)
  if (!moved) return { curves: [], notes: [] }
  const outside: { label: string }[] = []
  const curves = plan.system.parameters.flatMap<Curve>((parameter) => {
    if (parameter.kind !== 'places') return []
    const { key, entry } = parameter
    const places = placesOf(plan.points[0].scenario, key)
    const data = places.flatMap((place, index) => {
      if (moved === `${key}.${index}` || moved === `${key}.*`) return []
      const label = entry + (place.shape === 'point' ? '' : ' region') + (places.length > 1 ? ` ${index + 1}` : '')
      const [x, y] = plan.axes.map(({ path, values }) => cellPlace(values, path.endsWith('x') ? place.x : place.y))
      if (!Number.isNaN(x + y)) return { x, y, label: label[0].toUpperCase() + label.slice(1) }
      outside.push({ label })
      return []
    })
    const style = { colour: 1, dash: 'solid', marker: MARKER_OF[key] } as const
    return data.length > 0 ? { id: `nodes ${key}`, name: '', shape: 'points', style, data } : []
  })
  return { curves, notes: outside.length > 0 ? [`Outside the map: ${labelsOf(outside)}.`] : [] }
}

/** Where a coordinate lies among the cells, which stand at 0, 1, 2, … and reach halfway to the next; NaN past them. */
function cellPlace(values: readonly number[], coordinate: number): number {
  if (values.length === 1) return coordinate === values[0] ? 0 : NaN
  const below = values.findLastIndex((value) => value <= coordinate)
  const cell = clamp(below, 0, values.length - 2)
  const place = cell + (coordinate - values[cell]) / (values[cell + 1] - values[cell])
  return place >= -0.5 && place <= values.length - 0.5 ? place : NaN
}
