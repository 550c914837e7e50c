import type { Position } from '../../../src-shared/channels/geometry'
import { halfSize, type MapItem } from './map-items'
import { toPixels, type MapView } from './map-view'

/** A node's name on the map, centred on `at`, in pixels. */
interface Tag {
  text: string
  at: Position
}

/** In pixels. */
interface Box {
  at: Position
  half: Position
}

const MARK_RADIUS = 7
const LETTER_WIDTH = 7
const TAG_HEIGHT = 12
/** Above, left, right, below. */
const SIDES: Position[] = [
  [0, -1],
  [-1, 0],
  [1, 0],
  [0, 1]
]
/** A role with more places than this would be hidden by its tags. */
const MOST_TAGS = 16

const overlap = (a: Box, b: Box, gap: number): boolean =>
  [0, 1].every((axis) => Math.abs(a.at[axis] - b.at[axis]) < a.half[axis] + b.half[axis] + gap)

/** Puts each tag on the first side where it is clear of other nodes and tags, and leaves it out where there is none. */
export function placeTags(items: readonly MapItem[], view: MapView): Tag[] {
  const boxes = items.map(({ place }): Box => {
    const [dx, dy] = halfSize(place).map((length) => Math.max(MARK_RADIUS, length * view.scale))
    return { at: toPixels(view, [place.x, place.y]), half: [dx, dy] }
  })
  const crowded = new Set(items.filter(({ index }) => index === MOST_TAGS).map(({ role }) => role))
  const hexagons = items.filter(({ place }) => place.shape === 'hexagon').length
  const tags: (Tag & Box)[] = []
  for (const [index, { tag, swept, role, place }] of items.entries()) {
    // Hexagons tile, so a tag beside one would lie in another.
    if (crowded.has(role) || (place.shape === 'hexagon' && hexagons > 1)) continue
    const fields = Object.keys(swept).join(', ')
    const text = fields ? `${tag} (${fields} swept)` : tag
    const half: Position = [(LETTER_WIDTH * text.length) / 2, TAG_HEIGHT / 2]
    const own = boxes[index]
    const marks = boxes.filter((_, other) => other !== index && items[other].place.shape === 'point')
    const candidates = SIDES.map((side) => {
      const [x, y] = side.map((sign, axis) => own.at[axis] + sign * (own.half[axis] + half[axis] + 3))
      return { text, half, at: [x, y] as Position }
    }).filter((box) => !tags.some((other) => overlap(box, other, 1)))
    // A tag close to another node would read as that node's.
    const clearBy = (gap: number): (Tag & Box) | undefined =>
      candidates.find((box) => !marks.some((mark) => overlap(box, mark, gap)))
    const chosen = clearBy(6) ?? clearBy(0)
    if (chosen) tags.push(chosen)
  }
  return tags
}
