import type { Replayed } from '../../analysis/replay'
import type { SubcarrierAllocation } from '../../systems/problem'
import type { Curve, CurveStyle, Figure } from '../figure'
import { carrierAxis, inCell, isInCell, isPaired, isShown, shownAxis, styleOf, titleOf } from './scope'
import { LOST_STYLE, NEUTRAL_STYLE, RELAYED_STYLE, SOURCE_STYLE, type Scope } from './scope'

/** What the true channel supports on each subcarrier, with a cross on those that lose a symbol. */
export function carrierRateFigure(scope: Scope, side: Replayed): Figure {
  const { axis, convert } = shownAxis(scope, { label: 'Rate', unit: scope.system.rateUnit })
  const rateOf = (row: number): number => convert(side.score?.rowRates[row] ?? 0)
  const isDrawn = (row: SubcarrierAllocation): boolean => isInCell(scope, row) && isShown(scope, row.first)
  function bars(mode: SubcarrierAllocation['mode'], name: string, style: CurveStyle): Curve {
    const rates = new Map<number, number>()
    side.rows.forEach((row, index) => {
      if (row.mode === mode && isDrawn(row)) rates.set(row.first, rateOf(index))
    })
    const data = scope.carriers.map((carrier) => ({ x: carrier + 1, y: rates.get(carrier) ?? 0 }))
    return { id: mode, name, shape: 'bars', style, data }
  }
  const lostRows = new Set(side.score?.delivery.lostSymbols.map(({ row }) => row))
  const lost = [...lostRows]
    .filter((row) => isDrawn(side.rows[row]))
    .map((row) => ({ x: side.rows[row].first + 1, y: rateOf(row) }))
  return {
    title: titleOf('Rates', side),
    x: carrierAxis(scope, isPaired(side) ? 'Subcarrier in slot 1' : 'Subcarrier'),
    y: axis,
    curves: [
      bars('direct', 'Direct', SOURCE_STYLE),
      bars('relay', 'Relayed', RELAYED_STYLE),
      { id: 'lost', name: 'Symbol lost', shape: 'points', style: LOST_STYLE, data: lost }
    ],
    stacked: true,
    notes: [
      isPaired(side) && 'A bar holds both slots of its pair.',
      scope.plan.study.units.rate === 'bit/s/Hz' && 'A bar is its subcarrier’s part of the whole band’s efficiency.'
    ].filter((note) => note !== false)
  }
}

export function userRateFigure(scope: Scope, side: Replayed): Figure {
  const { score, startUserRates } = side
  const { axis, convert } = shownAxis(scope, { label: 'Rate', unit: scope.system.rateUnit })
  const dataOf = (rates: readonly number[]): Curve['data'] =>
    scope.users.map((user, x) => ({ x, y: user < rates.length ? convert(rates[user]) : null }))
  const name = startUserRates ? 'After optimisation' : ''
  const style = styleOf(scope, side)
  const curves: Curve[] = [{ id: 'after', name, shape: 'bars', style, data: dataOf(score?.userRates ?? []) }]
  if (startUserRates) {
    curves.push({ id: 'before', name: 'Before', shape: 'points', style: NEUTRAL_STYLE, data: dataOf(startUserRates) })
  }
  return {
    title: titleOf('User rates', side),
    x: { label: inCell(scope, 'User'), scale: 'linear', categories: scope.users.map((user) => String(user + 1)) },
    y: axis,
    curves,
    notes: []
  }
}
