import type { Replayed } from '../../analysis/replay'
import type { Size } from '../../channels/gains'
import type { ShownScheme } from '../../study/results'
import type { System } from '../../systems/system'
import type { Curve, Figure } from '../figure'
import { schemeStyle } from '../style'
import { modeFigure, pairingFigure, powerFigures } from './allocation'
import { gainFigure } from './gains'
import { carrierRateFigure, traceFigures, userRateFigure } from './outcome'
import type { Scope } from './scope'

export const PANELS = ['power', 'modes', 'pairing', 'gains', 'rates', 'users', 'convergence', 'audit'] as const
export type Panel = (typeof PANELS)[number]

export function panelsFor({ rules }: System, { destinations }: Size): Panel[] {
  return PANELS.filter((panel) => (panel !== 'pairing' || rules.pairing) && (panel !== 'users' || destinations > 1))
}

/** A column of figures for each side, or one column for the gains, which the sides share. */
export function panelFigures(panel: Panel, scope: Scope, sides: Replayed[], schemes: ShownScheme[]): Figure[][] {
  if (panel === 'gains') return [[gainFigure(scope)]]
  const powers = panel === 'power' ? powerFigures(scope, sides) : []
  const columns = sides.map((side, index) => {
    const style = schemeStyle(scope.system, schemes, side.report.scheme.name)
    if (panel === 'convergence') return traceFigures(side, style)
    if (panel === 'audit' || side.rows.length === 0) return []
    if (panel === 'power') return [powers[index]]
    if (panel === 'modes') return [modeFigure(scope, side)]
    if (panel === 'pairing') return [pairingFigure(scope, side)]
    if (!side.score) return []
    return [panel === 'rates' ? carrierRateFigure(scope, side) : userRateFigure(scope, side, style)]
  })
  const all = columns.flat()
  return columns.map((column) => column.map((figure) => withSharedRange(withoutUnused(figure, all), all)))
}

/** Leaves out the curves that no side needs. The sides keep one legend, so that their axes line up. */
function withoutUnused(figure: Figure, all: Figure[]): Figure {
  const isUsed = ({ data }: Curve): boolean => data.some(({ y }) => !figure.stacked || y !== 0)
  const used = new Set(all.flatMap(({ curves }) => curves.filter(isUsed).map(({ id }) => id)))
  return used.size > 0 ? { ...figure, curves: figure.curves.filter(({ id }) => used.has(id)) } : figure
}

/** Figures of one quantity get one vertical range, so that heights compare across them. */
function withSharedRange(figure: Figure, all: Figure[]): Figure {
  const { label, categories, max } = figure.y
  const alike = all.filter(({ y }) => y.label === label)
  const heights = alike.flatMap(heightsOf)
  if (alike.length < 2 || categories || max !== undefined || heights.length === 0) return figure
  const least = heights.reduce((a, b) => Math.min(a, b))
  const most = heights.reduce((a, b) => Math.max(a, b))
  if (least > 0 && alike.some(({ y }) => y.scale === 'log')) {
    return { ...figure, y: { label, scale: 'log', min: least / 1.5, max: most * 1.5 } }
  }
  const room = Math.max(most - least, 1e-6 * Math.abs(most)) / 20
  const y = room > 0 ? { min: least === 0 ? 0 : least - room, max: most + room } : {}
  return { ...figure, y: { label, scale: 'linear', ...y } }
}

function heightsOf({ curves, stacked }: Figure): number[] {
  const tops = new Map<number, number>()
  return curves.flatMap(({ shape, data }) => [
    ...(shape === 'bars' ? [0] : []),
    ...data.flatMap(({ x, y }) => {
      if (y === null || !stacked) return y ?? []
      const top = (tops.get(x) ?? 0) + y
      tops.set(x, top)
      return top
    })
  ])
}
