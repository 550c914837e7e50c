import { sum } from '../../numerics/statistics'
import { extentOf, type Canvas, type Rect } from './canvas'
import { layOutIn, LEAST_PLOT, marginsFor, type AxisName, type Layout } from './layout'
import { marksOf, type Marks } from './marks'
import type { Range } from './scale'
import { sceneWith, type Scene } from './scene'
import type { Sheet } from './sheet'

/** The room that a panel wants beside its axes and their labels, for a legend or a caption. */
export type Surround = Omit<Rect, 'left'>

export interface GridRoom {
  left: number
  right: number
  top: number
  /** Of all rows together, or else of one row's axes with their labels. */
  height: { whole: number } | { row: number }
}

/** In font sizes. */
const HEADROOM = 0.6
const COLUMN_GAP = 0.5
const MOST_ROUNDS = 6

/** Plots of one size, in line with each other. Margins only grow, so a few rounds settle them. */
export function panelGrid(
  sheet: Sheet,
  canvas: Canvas,
  room: GridRoom,
  surrounds: Surround[]
): { scenes: Scene[]; bottom: number } {
  const { panels, columns } = sheet
  const em = canvas.fontSize
  const rows = Math.ceil(panels.length / columns)
  const marks = sharedMarks(sheet)
  const rowOf = (index: number): number => Math.floor(index / columns)
  const most = (count: number, lineOf: (index: number) => number, values: number[]): number[] =>
    Array.from({ length: count }, (_, line) => Math.max(0, ...values.filter((_, index) => lineOf(index) === line)))
  const byColumn = (values: number[]): number[] => most(columns, (index) => index % columns, values)
  const byRow = (values: number[]): number[] => most(rows, rowOf, values)
  const total = (values: number[], count = values.length): number => sum(values.slice(0, count))
  const beside = byColumn(surrounds.map(({ right }) => right))
  const [above, below] = (['top', 'bottom'] as const).map((side) => byRow(surrounds.map((each) => each[side])))

  let needs = panels.map(() => ({ left: 0, right: 0, bottom: 0 }))
  for (let round = 1; ; round++) {
    const [lefts, rights] = (['left', 'right'] as const).map((side) => byColumn(needs.map((need) => need[side])))
    const bottoms = byRow(needs.map(({ bottom }) => bottom))
    const across = lefts.map((left, column) => left + rights[column] + beside[column] + COLUMN_GAP * em)
    const down = bottoms.map((bottom, row) => above[row] + HEADROOM * em + bottom + below[row])
    const width = Math.max(LEAST_PLOT * em, (room.right - room.left + COLUMN_GAP * em - total(across)) / columns)
    const height = Math.max(
      LEAST_PLOT * em,
      'row' in room.height
        ? room.height.row - HEADROOM * em - Math.max(...bottoms)
        : (room.height.whole - total(down)) / rows
    )
    const layouts = panels.map(({ figure }, index): Layout => {
      const [column, row] = [index % columns, rowOf(index)]
      const left = room.left + total(across, column) + column * width + lefts[column]
      const top = room.top + total(down, row) + row * height + above[row] + HEADROOM * em
      const plot = { left, top, right: left + width, bottom: top + height }
      const area = {
        left: left - lefts[column],
        top: top - HEADROOM * em,
        right: plot.right + rights[column],
        bottom: plot.bottom + needs[index].bottom
      }
      return layOutIn(figure, marks[index], canvas, { area, plot, unlabelled: unlabelledAxes(sheet, index) })
    })
    const wanted = layouts.map((layout) => marginsFor(layout, canvas))
    const sides = ['left', 'right', 'bottom'] as const
    if (
      round === MOST_ROUNDS ||
      wanted.every((want, index) => sides.every((side) => want[side] <= needs[index][side]))
    ) {
      const scenes = panels.map(({ figure }, index) => sceneWith(figure, marks[index], layouts[index], canvas))
      return { scenes, bottom: room.top + total(down) + rows * height }
    }
    needs = needs.map(({ left, right, bottom }, index) => ({
      left: Math.max(left, wanted[index].left),
      right: Math.max(right, wanted[index].right),
      bottom: Math.max(bottom, wanted[index].bottom)
    }))
  }
}

/** A shared axis is labelled once: under the lowest panel of a column, and left of the first of a row. */
function unlabelledAxes({ panels, columns }: Sheet, index: number): AxisName[] {
  const neighbours = { x: panels[index + columns], y: index % columns > 0 ? panels[index - 1] : undefined }
  return (['x', 'y'] as const).filter((name) => neighbours[name]?.owners[name] === panels[index].owners[name])
}

/** Panels that share an axis share the extent of their data along it. */
function sharedMarks({ panels }: Sheet): Marks[] {
  const own = panels.map(({ figure }) => marksOf(figure))
  const joint = (index: number, name: AxisName): Range =>
    extentOf(
      own
        .filter((_, other) => panels[other].owners[name] === panels[index].owners[name])
        .flatMap((marks) => marks[`${name}Extent`])
        .filter(Number.isFinite)
    )
  return own.map((marks, index) => ({ ...marks, xExtent: joint(index, 'x'), yExtent: joint(index, 'y') }))
}
