import type { Curve, Datum } from '../figure'
import { contains, middleOf, type Point, type Rect } from './canvas'
import { isDrawn } from './marks'
import type { Scene } from './scene'

/** Something that the pointer or the keyboard can choose: a datum of a curve, or a cell of a heat map. */
export interface Target {
  curve?: Curve
  datum: Datum & { value?: number | null }
  at: Point
  box?: Rect
}

/** In font sizes. */
const REACH = 5

/** What is visible, in rows: one for each curve, or for each row of a heat map from the top. */
export function targetsOf({ curves, cells, layout }: Scene): Target[][] {
  const rows: Target[][] = curves.map(({ curve, spots }) =>
    spots
      .filter(({ x, y, box }) => isDrawn({ y }) && (box || contains(layout.plot, [x, y])))
      .map(({ mark, x, y, box }) => ({ curve, datum: mark.datum, at: [x, Math.max(y, layout.plot.top)], box }))
  )
  for (const y of [...new Set(cells.map(({ cell }) => cell.y))].sort((a, b) => b - a)) {
    const row = cells.filter(({ cell }) => cell.y === y).sort((a, b) => a.cell.x - b.cell.x)
    rows.push(row.map(({ cell, box }) => ({ datum: cell, box, at: middleOf(box) })))
  }
  return rows.filter((row) => row.length > 0)
}

/** The row and column of the nearest target within reach. Of curves that coincide, the first wins. */
export function nearestTarget(rows: Target[][], [x, y]: Point, fontSize: number): [row: number, column: number] | null {
  let nearest: [number, number] | null = null
  let least = REACH * fontSize
  rows.forEach((targets, row) =>
    targets.forEach(({ at, box }, column) => {
      const { left, right, top, bottom } = box ?? { left: at[0], right: at[0], top: at[1], bottom: at[1] }
      const distance = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom))
      // A bar of no height must not win over the bar that it sits on.
      const handicap = box && bottom - top < 0.5 ? fontSize : 0
      if (distance + handicap < least - 0.01) [least, nearest] = [distance + handicap, [row, column]]
    })
  )
  return nearest
}
