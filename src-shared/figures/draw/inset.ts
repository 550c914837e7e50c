import type { Curve, Datum, Figure } from '../figure'
import { INSET_SIZE, type Inset } from '../saved/recipe'
import { clamp, extentOf, middleOf, overlap, type Canvas, type Point, type Rect } from './canvas'
import { CORNER_ANCHORS, hiddenBy, roomIn } from './free-room'
import { xAt, yAt } from './layout'
import { boxIn } from './legend'
import { limitsOf, unwarp, warp, widened, type Range } from './scale'
import { isLine, sceneOf, type Scene } from './scene'

export interface PlacedInset {
  scene: Scene
  /** The part of the panel that it enlarges. */
  zoom: Rect
  /** From that part to the inset; null where they touch. */
  leader: [from: Point, to: Point] | null
}

const FONT_SHARE = 0.85

export const canHaveInset = ({ x, y, heat, equalAspect }: Figure): boolean =>
  !x.categories && !y.categories && !heat && !equalAspect

/** Null where its ranges hold nothing to draw. `taken` is a legend's box, which it keeps off. */
export function insetOf(parent: Scene, inset: Inset, taken: Rect | undefined): PlacedInset | null {
  const { layout, canvas } = parent
  const figure = zoomedFigure(parent, inset)
  if (!figure) return null
  const small: Canvas = {
    ...canvas,
    fontSize: FONT_SHARE * canvas.fontSize,
    measure: (text) => FONT_SHARE * canvas.measure(text)
  }
  const { plot } = layout
  const share = inset.size ?? INSET_SIZE.usual
  const size = { width: share * (plot.right - plot.left), height: share * (plot.bottom - plot.top) }
  const anchors = inset.corner ? [CORNER_ANCHORS[inset.corner]] : Object.values(CORNER_ANCHORS)
  const areas = anchors.map((anchor) => boxIn(roomIn(parent), size, anchor))

  const { x, y } = sceneOf(figure, small, areas[0]).layout
  const [left, right] = [x.min, x.max].map((value) => clamp(xAt(layout, value), plot.left, plot.right))
  const [bottom, top] = [y.min, y.max].map((value) => clamp(yAt(layout, value), plot.top, plot.bottom))
  const zoom = { left, right, top, bottom }
  const hidden = hiddenBy(parent)
  const cost = (area: Rect): number =>
    hidden(area) + [zoom, taken].filter((box) => box && overlap(box, area)).length * 1e6
  const scene = sceneOf(figure, small, areas.toSorted((a, b) => cost(a) - cost(b))[0])
  const { area, plot: frame } = scene.layout
  return { scene, zoom, leader: overlap(zoom, area) ? null : [edgeTowards(zoom, frame), edgeTowards(area, zoom)] }
}

function zoomedFigure({ figure, layout }: Scene, inset: Inset): Figure | null {
  const { min = layout.x.min, max = layout.x.max } = limitsOf({ ...figure.x, min: inset.x.min, max: inset.x.max })
  if (!canHaveInset(figure) || !(min < max)) return null
  const logs = { x: layout.x.isLog, y: layout.y.isLog }
  const values = figure.curves
    .flatMap((curve) => cropped(curve, [min, max], logs).data)
    .flatMap(({ y }) => (y !== null && Number.isFinite(warp(logs.y, y)) ? y : []))
  if (values.length === 0) return null
  const [least, most] = figure.stacked ? [layout.y.min, layout.y.max] : widened(extentOf(values), 0.08, logs.y)
  const fitted = least < most ? { min: least, max: most } : { min: null, max: null }
  return {
    ...figure,
    x: { ...figure.x, label: '', min, max },
    y: { ...figure.y, label: '', min: inset.y?.min ?? fitted.min, max: inset.y?.max ?? fitted.max },
    // The cut ends lie outside the inset, where they get no marker.
    curves: figure.curves.map((curve) => cropped(curve, widened([min, max], 0.2, logs.x), logs))
  }
}

/** The part of a curve over the range. A far-off point would be held near the axes, and so bend its line. */
function cropped(curve: Curve, [min, max]: Range, logs: { x: boolean; y: boolean }): Curve {
  const cutAt = (from: Datum, to: Datum, x: number): Datum => {
    const share = (warp(logs.x, x) - warp(logs.x, from.x)) / (warp(logs.x, to.x) - warp(logs.x, from.x))
    const [y, low, high] = (['y', 'low', 'high'] as const).map((key) => {
      const [start, end] = [from[key], to[key]].map((value) => warp(logs.y, value ?? NaN))
      const value = curve.shape === 'steps' ? start : start + share * (end - start)
      return Number.isFinite(value) ? unwarp(logs.y, value) : null
    })
    return { x, y, low, high }
  }
  const data = curve.data.flatMap((datum, index) => {
    const next = isLine(curve) ? curve.data.at(index + 1) : undefined
    const own = datum.x >= min && datum.x <= max ? [datum] : []
    if (!next) return own
    const crossed = (datum.x < next.x ? [min, max] : [max, min]).filter((x) => (x - datum.x) * (x - next.x) < 0)
    return [...own, ...crossed.map((x) => cutAt(datum, next, x))]
  })
  return { ...curve, data }
}

/** Where the line from the middle of a box to the middle of another leaves it. */
function edgeTowards(box: Rect, other: Rect): Point {
  const [[x, y], [toX, toY]] = [middleOf(box), middleOf(other)]
  const share = Math.min((box.right - x) / Math.abs(toX - x) || 0, (box.bottom - y) / Math.abs(toY - y) || 0)
  return [x + share * (toX - x), y + share * (toY - y)]
}
