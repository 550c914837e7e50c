import type { Replayed } from '../../analysis/replay'
import type { Size } from '../../channels/gains'
import type { ShownScheme } from '../../study/results'
import type { System } from '../../systems/system'
import { extentOf } from '../draw/canvas'
import type { Curve, Figure } from '../figure'
import { modeFigures, pairingFigure, powerFigures } from './allocation'
import { objectivesFigure, traceFigures } from './convergence'
import { dualFigure } from './dual'
import { gainFigures } from './gains'
import { carrierRateFigure, userRateFigure } from './outcome'
import type { Scope } from './scope'

export const PANELS = [
  'power',
  'modes',
  'pairing',
  'gains',
  'rates',
  'users',
  'dual',
  'convergence',
  'objectives',
  'audit'
] as const
export type Panel = (typeof PANELS)[number]

export function panelsFor(system: System, { destinations }: Size, schemes: readonly ShownScheme[]): Panel[] {
  const applies: Partial<Record<Panel, boolean>> = {
    pairing: [system, ...schemes].some(({ rules }) => rules.pairing),
    users: destinations > 1,
    dual: system.diagnostics?.dualOfPairing !== undefined,
    objectives: schemes.length > 1
  }
  return PANELS.filter((panel) => applies[panel] ?? true)
}

/** A column of figures for each side, or one column where the sides share their figures. */
export function panelFigures(panel: Panel, scope: Scope, sides: Replayed[]): Figure[][] {
  if (panel === 'gains') return [gainFigures(scope)]
  if (panel === 'dual') return [[dualFigure(scope, sides)]]
  if (panel === 'objectives') return [[objectivesFigure(scope, sides)]]
  const powers = panel === 'power' ? powerFigures(scope, sides) : []
  const columns = sides.map((side, index) => {
    if (panel === 'convergence') return traceFigures(scope, side)
    if (panel === 'audit' || side.rows.length === 0) return []
    if (panel === 'power') return [powers[index]]
    if (panel === 'modes') return modeFigures(scope, side)
    if (panel === 'pairing') return [pairingFigure(scope, side)]
    if (!side.score) return []
    return [panel === 'rates' ? carrierRateFigure(scope, side) : userRateFigure(scope, side)]
  })
  const all = columns.flat()
  const used = usedCurves(all)
  const spans = all.map((figure): Span => ({ y: figure.y, heights: heightExtent(figure) }))
  return columns.map((column) => column.map((figure) => withSharedRange(withOnly(used, figure), spans)))
}

/** The ids of the curves that any side needs. The sides keep one legend, so that their axes line up. */
function usedCurves(figures: Figure[]): Set<string> {
  const isUsed = ({ stacked }: Figure, { shape, data }: Curve): boolean =>
    data.some(({ y }) => !stacked || shape !== 'bars' || y !== 0)
  return new Set(
    figures.flatMap((figure) => figure.curves.filter((curve) => isUsed(figure, curve)).map(({ id }) => id))
  )
}

const withOnly = (used: Set<string>, figure: Figure): Figure =>
  used.size > 0 ? { ...figure, curves: figure.curves.filter(({ id }) => used.has(id)) } : figure

/** A figure's vertical axis, and its least and greatest height, if it has any. */
interface Span {
  y: Figure['y']
  heights: number[]
}

/** Figures of one quantity get one vertical range, so that heights compare across them. */
function withSharedRange(figure: Figure, spans: Span[]): Figure {
  const { label, categories, max } = figure.y
  const alike = spans.filter(({ y }) => y.label === label)
  const heights = alike.flatMap((span) => span.heights)
  if (alike.length < 2 || categories || max !== undefined || heights.length === 0) return figure
  const [least, most] = extentOf(heights)
  if (least > 0 && alike.some(({ y }) => y.scale === 'log')) {
    return { ...figure, y: { label, scale: 'log', min: least / 1.5, max: most * 1.5 } }
  }
  const room = Math.max(most - least, 1e-6 * Math.abs(most)) / 20
  const y = room > 0 ? { min: least === 0 ? 0 : least - room, max: most + room } : {}
  return { ...figure, y: { label, scale: 'linear', ...y } }
}

function heightExtent({ curves, stacked }: Figure): number[] {
  const tops = new Map<number, number>()
  const heights: number[] = []
  for (const { shape, data } of curves) {
    if (shape === 'bars') heights.push(0)
    const isStacked = stacked && shape === 'bars'
    for (const { x, y } of data) {
      if (y === null) continue
      const top = isStacked ? (tops.get(x) ?? 0) + y : y
      if (isStacked) tops.set(x, top)
      heights.push(top)
    }
  }
  return heights.length > 0 ? extentOf(heights) : []
}
